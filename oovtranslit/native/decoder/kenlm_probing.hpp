// KenLM's probing layout: a hash table for the vocabulary, and one for each order above the first.
#pragma once
#include <optional>

#include "kenlm_parts.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Open addressing with linear probing. A slot is a 64-bit key, or 0 if it is free, and a value.
class ProbingTable {
 public:
  static constexpr size_t kKeyBytes = 8;

  ProbingTable(Bytes slots, size_t slot_bytes, uint64_t entries)
      : slots_(slots),
        slot_bytes_(slot_bytes),
        size_(slot_bytes ? slots.size() / slot_bytes : 0),
        is_dense_(entries > size_ / 4) {
    require(size_ > 0, "a hash table has no slots");
  }

  std::optional<uint64_t> find(uint64_t wanted) const {
    uint64_t slot = wanted % size_;
    for (uint64_t probes = 0; key(slot) != 0; ++probes, slot = after(slot)) {
      if (key(slot) == wanted) return slot;
      expect(probes < size_, "a hash table has no free slot");
      // A damaged stretch has no free slots, and would slow every search that starts in it.
      if (probes == kLongSearch) {
        check_place(slot);
        expect(key(slot) != key(after(slot)), "a hash table repeats its entries");
      }
    }
    check_gap(slot);
    return std::nullopt;
  }

  template <class T>
  T value(uint64_t slot, size_t index = 0) const {
    return slots_.at<T>(slot * slot_bytes_ + kKeyBytes + index * sizeof(T));
  }

  // Calls `check_value` with some of the used slots.
  template <class Check>
  void check(Check check_value) const {
    spot_check(size_, [&](uint64_t slot) {
      if (key(slot) == 0) return check_gap(slot);
      check_place(slot);
      check_value(slot);
    });
  }

 private:
  static constexpr uint64_t kLongSearch = 256;  // in slots; rare in a sound table

  uint64_t key(uint64_t slot) const { return slots_.at<uint64_t>(slot * slot_bytes_); }
  uint64_t after(uint64_t slot) const { return slot + 1 == size_ ? 0 : slot + 1; }

  // A search for a used slot's key must get there without meeting a free slot.
  void check_place(uint64_t slot) const {
    uint64_t at = key(slot) % size_;
    for (uint64_t probes = 0; probes < kLongSearch && at != slot; ++probes, at = after(at))
      expect(key(at) != 0, "an entry is out of place in its hash table");
  }

  // A hole of zeros, as an interrupted copy leaves, would pass for free slots.
  void check_gap(uint64_t slot) const {
    for (uint64_t probes = 0; is_dense_ && key(slot) == 0; ++probes, slot = after(slot))
      expect(probes < kLongSearch, "a stretch of it is blank");
  }

  Bytes slots_;
  size_t slot_bytes_;
  uint64_t size_;
  bool is_dense_;  // then kLongSearch free slots in a row have a chance below 1e-30
};

// An n-gram's value is its log-probability, then below the highest order its back-off weight, and
// perhaps a rest cost, which is not used here.
class ProbingLayout {
 public:
  using Place = uint64_t;  // the hash of the words so far

  ProbingLayout(ProbingTable vocabulary, uint32_t word_count, Bytes unigrams, size_t unigram_bytes,
                std::vector<ProbingTable> tables)
      : vocabulary_(vocabulary),
        word_count_(word_count),
        unigrams_(unigrams),
        unigram_bytes_(unigram_bytes),
        tables_(std::move(tables)) {}

  size_t order() const { return tables_.size() + 1; }
  uint32_t word_count() const { return word_count_; }

  // 0 for an unknown word.
  uint32_t id(Text word) const {
    const auto slot = vocabulary_.find(murmur_hash(word));
    return slot ? id_at(*slot) : 0;
  }

  KenlmNgram unigram(uint32_t word, Place& place) const {
    place = word;
    const uint64_t offset = uint64_t(word) * unigram_bytes_;
    return unpack(unigrams_.at<float>(offset), unigrams_.at<float>(offset + sizeof(float)));
  }

  // Puts `word` before the n-gram at `place`, if the model has that. Level 0 holds the bigrams.
  bool lengthen(size_t level, uint32_t word, Place& place, KenlmNgram& ngram) const {
    place = (place * kPlaceFactor) ^ ((uint64_t(word) + 1) * kWordFactor);
    const auto slot = tables_[level].find(place);
    if (slot) ngram = ngram_at(level, *slot);
    return slot.has_value();
  }

  void check() const {
    vocabulary_.check([&](uint64_t slot) { id_at(slot); });
    for (size_t level = 0; level < tables_.size(); ++level)
      tables_[level].check([&](uint64_t slot) { ngram_at(level, slot); });
  }

 private:
  static constexpr uint64_t kPlaceFactor = 8978948897894561157u;
  static constexpr uint64_t kWordFactor = 17894857484156487943u;

  // A log-probability is never positive, so its sign is free to mark that longer n-grams exist.
  static KenlmNgram unpack(float marked, float backoff) {
    return {-std::abs(marked), backoff, !std::signbit(marked)};
  }

  KenlmNgram ngram_at(size_t level, uint64_t slot) const {
    const ProbingTable& table = tables_[level];
    if (level + 1 == tables_.size()) return {table.value<float>(slot), 0, false};
    return unpack(table.value<float>(slot), table.value<float>(slot, 1));
  }

  uint32_t id_at(uint64_t slot) const {
    const uint32_t id = vocabulary_.value<uint32_t>(slot);
    expect(id < word_count_, "a word's number is outside the vocabulary");
    return id;
  }

  ProbingTable vocabulary_;
  uint32_t word_count_;
  Bytes unigrams_;
  size_t unigram_bytes_;
  std::vector<ProbingTable> tables_;
};

}  // namespace oovtranslit::decoder
