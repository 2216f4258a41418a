// Phrase and reordering tables: compiled from Moses' text format, looked up by hash.
#pragma once
#include "fields.hpp"
#include "flat_map.hpp"

namespace oovtranslit::decoder {

using namespace common;

constexpr uint64_t kEmptyPhrase = 1;

template <class Iterator>
uint64_t hash_phrase(Iterator word, Iterator end) {
  uint64_t hash = kEmptyPhrase;
  for (; word != end; ++word) hash = combine(hash, hash_text(*word));
  return hash;
}

// Borrows TableCompiler's arrays, and trusts them. Scores are natural logarithms.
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

// Call `feed` with the whole file, then `finish` once. Only then are the public arrays complete.
// The lines need not be sorted.
class TableCompiler : public LineReader {
 public:
  std::vector<FlatMap<Table::Rows>::Slot> index;
  std::vector<uint32_t> rows;
  std::vector<float> scores;
  std::vector<Table::Entry> entries;
  std::vector<char> text;

  TableCompiler(size_t width, bool is_reordering) : width_(width), is_reordering_(is_reordering) {}

  void read_line(Text line) override {
    split_words(line, words_);
    if (words_.empty()) return;
    using Iterator = std::vector<Text>::iterator;
    Iterator starts[kFields], ends[kFields], at = words_.begin();
    for (size_t field = 0; field < kFields; ++field) {
      starts[field] = at;
      at = ends[field] = std::find(at, words_.end(), "|||");
      if (at != words_.end())
        ++at;
      else
        require(field >= kScores, "expected `source ||| target ||| scores`");
    }
    require(starts[kSource] != ends[kSource], "the source phrase is empty");
    require(size_t(ends[kScores] - starts[kScores]) == width_,
            "the number of scores differs from num-features");
    for (Iterator score = starts[kScores]; score != ends[kScores]; ++score) {
      const float probability = parse_number(*score);
      require(probability >= 0, "a score is negative, but must be a probability");
      scores.push_back(floored_log(probability));
    }
    const uint64_t source = hash_phrase(starts[kSource], ends[kSource]);
    if (is_reordering_) {
      keys_.emplace_back(combine(source, hash_phrase(starts[kTarget], ends[kTarget])),
                         keys_.size());
      return;
    }
    if (keys_.empty() || keys_.back().first != source)
      for (Iterator end = starts[kSource] + 1; end != ends[kSource]; ++end)
        beginnings_.push_back(hash_phrase(starts[kSource], end));
    keys_.emplace_back(source, keys_.size());
    const uint64_t offset = text.size();
    const uint32_t target_size = append(starts[kTarget], ends[kTarget]);
    entries.push_back({offset, target_size, append(starts[kAlignment], ends[kAlignment])});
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
  enum Field : size_t { kSource, kTarget, kScores, kAlignment, kFields };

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

}  // namespace oovtranslit::decoder
