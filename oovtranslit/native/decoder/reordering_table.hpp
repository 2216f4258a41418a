// Lexicalised reordering tables: compiled from Moses' text format, looked up by hash.
#pragma once
#include "phrase_table.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Borrows ReorderingCompiler's arrays, and trusts them. Scores are natural logarithms.
struct ReorderingTable {
  FlatMap<uint32_t> rows;
  View<float> scores;
  size_t width;
  bool has_targets;

  static uint64_t key(uint64_t source, uint64_t target, bool has_targets) {
    return has_targets ? combine(source, target) : source;
  }

  // Takes the hashes of the two phrases. Null if the table lacks them.
  const float* find(uint64_t source, uint64_t target) const {
    const uint32_t* row = rows.find(key(source, target, has_targets));
    return row ? &scores[*row * width] : nullptr;
  }
};

// Call `feed` with the whole file, then `finish` once. Only then are the public arrays complete.
// As in Moses, a table may have more than `width` scores a line, and only the first ones count.
class ReorderingCompiler : public LineReader {
 public:
  std::vector<FlatMap<uint32_t>::Slot> rows;
  std::vector<float> scores;

  ReorderingCompiler(size_t width, bool has_targets) : width_(width), has_targets_(has_targets) {}

  void read_line(Text line) override {
    split_words(line, words_);
    if (words_.empty()) return;
    const auto fields = split_fields<3>(words_);
    const size_t scores_field = has_targets_ ? 2 : 1;
    const auto &source = fields[0], &target = fields[1], &listed = fields[scores_field];
    require(source.size && listed.size, has_targets_ ? "expected `source ||| target ||| scores`"
                                                     : "expected `source ||| scores`");
    require(listed.size >= width_, "there are too few scores for the model's type");
    if (rows.empty()) scores_in_a_line_ = listed.size;
    require(listed.size == scores_in_a_line_, "the number of scores differs from the first line's");
    for (size_t at = 0; at < width_; ++at) scores.push_back(parse_probability(listed[at]));
    const uint64_t key =
        ReorderingTable::key(hash_phrase(source), hash_phrase(target), has_targets_);
    rows.push_back({key, uint32_t(rows.size())});
  }

  void finish() { rows = FlatMap<uint32_t>::build(rows); }

 private:
  size_t width_, scores_in_a_line_ = 0;
  bool has_targets_;
  std::vector<Text> words_;
};

}  // namespace oovtranslit::decoder
