// Phrase tables: compiled from Moses' text format, looked up by hash.
#pragma once
#include "fields.hpp"
#include "flat_map.hpp"

namespace oovtranslit::decoder {

using namespace common;

constexpr uint64_t kEmptyPhrase = 1;

template <class Words>
uint64_t hash_phrase(const Words& words) {
  uint64_t hash = kEmptyPhrase;
  for (const auto& word : words) hash = combine(hash, hash_text(word));
  return hash;
}

// Borrows TableCompiler's arrays, and trusts them. Scores are natural logarithms.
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

  // With `has_factors`, each target word is cut down to its first factor.
  TableCompiler(size_t width, bool has_factors) : width_(width), has_factors_(has_factors) {}

  void read_line(Text line) override {
    split_words(line, words_);
    if (words_.empty()) return;
    const auto [source, target, listed, alignment] = split_fields<4>(words_);
    require(listed.size, "expected `source ||| target ||| scores`");
    require(source.size, "the source phrase is empty");
    require(listed.size == width_, "the number of scores differs from num-features");
    for (Text score : listed) scores.push_back(parse_probability(score));
    const uint64_t key = hash_phrase(source);
    if (keys_.empty() || keys_.back().first != key)
      for (size_t length = 1; length < source.size; ++length)
        beginnings_.push_back(hash_phrase(View<Text>{source.data, length}));
    keys_.emplace_back(key, keys_.size());
    const uint64_t offset = text.size();
    const uint32_t target_size = append(target);
    entries.push_back({offset, target_size, append(alignment)});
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
  uint32_t append(View<Text> words) {
    const size_t before = text.size();
    for (Text word : words) {
      const Text surface = word.substr(0, word.find('|'));
      require(has_factors_ || surface == word, "the table has more factors than output-factor");
      require(!surface.empty(), "a word's first factor is empty");
      if (text.size() > before) text.push_back(' ');
      text.insert(text.end(), surface.begin(), surface.end());
    }
    return text.size() - before;
  }

  size_t width_;
  bool has_factors_;
  std::vector<Text> words_;
  std::vector<std::pair<uint64_t, uint32_t>> keys_;
  std::vector<uint64_t> beginnings_;
};

}  // namespace oovtranslit::decoder
