// Phrase and reordering tables: compiled from Moses' text format, looked up by hash.
#pragma once
#include "fields.hpp"
#include "flat_map.hpp"

constexpr uint64_t kEmptyPhrase = 1;

template <class Iterator>
uint64_t hash_phrase(Iterator word, Iterator end) {
  uint64_t hash = kEmptyPhrase;
  for (; word != end; ++word) hash = combine(hash, hash_text(*word));
  return hash;
}

// A reordering table is keyed by both sides of a pair, and has no targets of its own.
struct Table {
  struct Rows {
    uint32_t first, count;  // none where a source only begins longer ones
  };
  struct Entry {
    uint64_t text_offset;  // the target's words, then the word alignment
    uint32_t target_size, alignment_size;
  };

  FlatMap<Rows> index;
  View<uint32_t> rows;
  View<float> scores;
  View<Entry> entries;
  View<char> text;
  size_t width;

  const float* scores_of(uint32_t row) const { return &scores[row * width]; }
  Text target(uint32_t row) const {
    return {text.data + entries[row].text_offset, entries[row].target_size};
  }
  Text alignment(uint32_t row) const {
    return {target(row).data() + entries[row].target_size, entries[row].alignment_size};
  }
};

class TableCompiler : public LineReader<TableCompiler> {
 public:
  std::vector<FlatMap<Table::Rows>::Slot> index;
  std::vector<uint32_t> rows;
  std::vector<float> scores;
  std::vector<Table::Entry> entries;
  std::vector<char> text;

  TableCompiler(size_t width, bool is_reordering) : width_(width), is_reordering_(is_reordering) {}

  void read_line(Text line) {
    split_words(line, words_);
    if (words_.empty()) return;
    using Iterator = std::vector<Text>::iterator;
    Iterator starts[4], ends[4], at = words_.begin();
    for (size_t field = 0; field < 4; ++field) {
      starts[field] = at;
      at = ends[field] = std::find(at, words_.end(), "|||");
      if (at != words_.end())
        ++at;
      else
        require(field >= 2, "expected `source ||| target ||| scores`");
    }
    require(starts[0] != ends[0], "the source phrase is empty");
    require(size_t(ends[2] - starts[2]) == width_,
            "the number of scores differs from num-features");
    for (Iterator score = starts[2]; score != ends[2]; ++score) {
      const float probability = parse_number(*score);
      require(probability >= 0, "a score is negative, but must be a probability");
      scores.push_back(floored_log(probability));
    }
    const uint64_t source = hash_phrase(starts[0], ends[0]);
    if (is_reordering_) {
      keys_.emplace_back(combine(source, hash_phrase(starts[1], ends[1])), keys_.size());
      return;
    }
    if (keys_.empty() || keys_.back().first != source)
      for (Iterator end = starts[0] + 1; end != ends[0]; ++end)
        beginnings_.push_back(hash_phrase(starts[0], end));
    keys_.emplace_back(source, keys_.size());
    const uint64_t offset = text.size();
    const uint32_t target_size = append(starts[1], ends[1]);
    entries.push_back({offset, target_size, append(starts[3], ends[3])});
  }

  void finish() {
    std::sort(beginnings_.begin(), beginnings_.end());
    beginnings_.erase(std::unique(beginnings_.begin(), beginnings_.end()), beginnings_.end());
    for (uint64_t beginning : beginnings_) index.push_back({beginning, {0, 0}});
    std::sort(keys_.begin(), keys_.end());
    for (uint32_t at = 0; at < keys_.size(); ++at) {
      if (at == 0 || keys_[at].first != keys_[at - 1].first)
        index.push_back({keys_[at].first, {at, 0}});
      ++index.back().value.count;
      rows.push_back(keys_[at].second);
    }
    index = FlatMap<Table::Rows>::build(index);
  }

 private:
  template <class Iterator>
  uint32_t append(Iterator first, Iterator last) {
    const size_t before = text.size();
    for (Iterator word = first; word != last; ++word) {
      require(word->find('|') == Text::npos, "the table has factors, which only Moses reads");
      if (word != first) text.push_back(' ');
      text.insert(text.end(), word->begin(), word->end());
    }
    return text.size() - before;
  }

  size_t width_;
  bool is_reordering_;
  std::vector<Text> words_;
  std::vector<std::pair<uint64_t, uint32_t>> keys_;
  std::vector<uint64_t> beginnings_;
};
