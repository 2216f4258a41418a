// Lexicalised reordering tables: compiled from Moses' text format, looked up by hash.
#pragma once
#include "phrase_table.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Borrows ReorderingCompiler's file: rows of scores, and an index of their offsets.
// Scores are natural logarithms.
struct ReorderingTable {
  const CompiledFile* file = nullptr;
  FlatMap<uint64_t> rows;
  size_t width = 0;
  bool has_targets = false;

  ReorderingTable() = default;
  ReorderingTable(const CompiledFile& from, size_t scores, bool with_targets)
      : file(&from),
        rows(from, from.directory()[0], from.directory()[1]),
        width(scores),
        has_targets(with_targets) {}

  static uint64_t key(uint64_t source, uint64_t target, bool has_targets) {
    return has_targets ? combine(source, target) : source;
  }

  // Takes the hashes of the two phrases. Null if the table lacks them.
  const float* find(uint64_t source, uint64_t target) const {
    const uint64_t* row = rows.find(key(source, target, has_targets));
    return row ? reinterpret_cast<const float*>(file->bytes(*row, width * sizeof(float))) 
               : nullptr;
  }
};

// As in Moses, a table may have more than `width` scores a line, and only the first ones count.
class ReorderingCompiler : public Compiler {
 public:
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
    if (!scores_in_a_line_) scores_in_a_line_ = listed.size;
    require(listed.size == scores_in_a_line_, "the number of scores differs from the first line's");
    const uint64_t key =
        ReorderingTable::key(hash_phrase(source), hash_phrase(target), has_targets_);
    keys_.add({key, file_.offset()});
    for (size_t at = 0; at < width_; ++at) file_.put(parse_probability(listed[at]));
  }

 private:
  // Of several lines for the same phrases, the last counts.
  Directory write_rest() override {
    const Index index = write_index_of_highest([](uint64_t offset) { return offset; });
    return {index.offset, index.homes};
  }

  size_t width_, scores_in_a_line_ = 0;
  bool has_targets_;
};

}  // namespace oovtranslit::decoder
