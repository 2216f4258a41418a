// Phrase and reordering tables as the model sees them, whether compiled from text or compact.
#pragma once
#include "compact_phrase_table.hpp"
#include "compact_reordering_table.hpp"
#include "reordering_table.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Compiled tables find a phrase by its hash, and compact ones by its text.
struct SourcePhrase {
  std::string text;
  uint64_t hash = kEmptyPhrase;
  size_t length = 0;

  SourcePhrase& append(Text word) {
    text.append(length++ ? " " : "").append(word);
    hash = combine(hash, hash_text(word));
    return *this;
  }
};

struct TableEntry {
  Text target;
  const float* scores = nullptr;
  Text written_links;
  std::shared_ptr<const CompactEntry> decoded;  // owns what the others view, if the file does not

  // As in a text table: `0-0 1-2`.
  std::string alignment() const {
    std::string text(written_links);
    if (!decoded) return text;
    for (const auto& [from, to] : decoded->links)
      text.append(text.empty() ? "" : " ") += std::to_string(from) + "-" + std::to_string(to);
    return text;
  }
};

// Borrows its table.
class AnyPhraseTable {
 public:
  enum Continues { kNo, kPerhaps, kYes };
  struct Match {
    bool has_entries;
    Continues continues;  // whether a source phrase of the table is this one, or begins with it
  };

  explicit AnyPhraseTable(Table compiled) : compiled_(compiled) {}
  explicit AnyPhraseTable(const CompactPhraseTable& compact) : compact_(&compact) {}

  size_t width() const { return compact_ ? compact_->width() : compiled_.width; }

  Match match(const SourcePhrase& source) const {
    if (!compact_) {
      const uint64_t* list = compiled_.index.find(source.hash);
      return {list && *list != Table::kOnlyBegins, list ? kYes : kNo};
    }
    if (compact_->entries(source.text)) return {true, kYes};
    return {false, source.length < compact_->longest_source() ? kPerhaps : kNo};
  }

  // Calls `visit` with each TableEntry of the phrase, in the table's order.
  template <class Visit>
  void for_each_entry(const SourcePhrase& source, Visit visit) const {
    if (compact_) {
      if (const auto entries = compact_->entries(source.text))
        for (const auto& own : *entries)
          visit(TableEntry{own->target, own->scores.data(), {}, own});
    } else if (const uint64_t* list = compiled_.index.find(source.hash)) {
      compiled_.for_each_entry(*list, [&](Text target, const float* scores, Text alignment) {
        visit(TableEntry{target, scores, alignment, nullptr});
      });
    }
  }

 private:
  Table compiled_{};
  const CompactPhraseTable* compact_ = nullptr;
};

// Four orientations in two directions are the most that a type of model has.
using ReorderingScores = std::array<float, 8>;

// Borrows its table, of which the first `width` scores count.
class AnyReorderingTable {
 public:
  explicit AnyReorderingTable(ReorderingTable compiled)
      : compiled_(compiled), width_(compiled.width), has_targets_(compiled.has_targets) {
    require(width_ <= ReorderingScores().size(), "no reordering model has so many scores");
  }
  AnyReorderingTable(const CompactReorderingTable& compact, size_t width, bool has_targets)
      : compact_(&compact), width_(width), has_targets_(has_targets) {
    require(width <= std::min(compact.width(), ReorderingScores().size()),
            "the table has too few scores");
  }

  std::optional<ReorderingScores> find(const SourcePhrase& source, Text target,
                                       uint64_t target_hash) const {
    ReorderingScores scores{};
    if (compact_) {
      const Text* key_target = has_targets_ ? &target : nullptr;
      if (!compact_->find(source.text, key_target, scores.data(), width_)) return {};
    } else {
      const float* found = compiled_.find(source.hash, target_hash);
      if (!found) return {};
      std::copy_n(found, width_, scores.begin());
    }
    return scores;
  }

 private:
  ReorderingTable compiled_{};
  const CompactReorderingTable* compact_ = nullptr;
  size_t width_;
  bool has_targets_;
};

}  // namespace oovtranslit::decoder
