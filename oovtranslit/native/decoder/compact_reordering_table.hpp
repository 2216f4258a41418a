// A reordering table as processLexicalTableMin writes it: the index, the codes of the scores, and
// a bit string of scores for each key.
#pragma once
#include "compact_index.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Borrows the file's bytes. Safe across threads. Any call may throw UnreadableTable.
class CompactReorderingTable {
 public:
  CompactReorderingTable(std::string name, Bytes file) : name_(std::move(name)) {
    naming_damage(name_, kBinariser, [&] {
      Cursor cursor(file);
      index_ = CompactIndex(cursor);
      codes_ = ScoreCodes(cursor, cursor.number<uint64_t>());
      rows_ = StringList(cursor, 8);
      expect(rows_.size() == index_.size(), "its index has the wrong length");
      std::vector<float> scores(width());
      for (const auto& [key, place] : index_.sample()) {
        BitReader reader(rows_[place]);
        codes_.read(reader, scores.data(), width());
        lists_targets_ = key.find(kAfterPhrase) != key.rfind(kAfterPhrase);
      }
    });
  }

  size_t width() const { return codes_.width(); }
  bool lists_targets() const { return lists_targets_; }

  // Reads the first `count` scores of the phrases, if the table has them. `target` may be null.
  bool find(Text source, const Text* target, float* scores, size_t count) const {
    std::string key = std::string(source).append(kAfterPhrase);
    if (target) key.append(*target).append(kAfterPhrase);
    return naming_damage(name_, kBinariser, [&] {
      const std::optional<uint64_t> place = index_.find(key);
      if (!place) return false;
      BitReader reader(rows_[*place]);
      codes_.read(reader, scores, count);
      return true;
    });
  }

 private:
  static constexpr const char* kBinariser = "processLexicalTableMin";

  std::string name_;
  CompactIndex index_;
  ScoreCodes codes_;
  StringList rows_;
  bool lists_targets_ = false;
};

}  // namespace oovtranslit::decoder
