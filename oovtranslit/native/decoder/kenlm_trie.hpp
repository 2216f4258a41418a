// KenLM's trie layout: for each order, a sorted array of records that are packed bit by bit.
#pragma once
#include "kenlm_parts.hpp"

namespace oovtranslit::decoder {

using namespace common;

// The first index from `first` up to `end` for which `is_before` fails. It ends on any data.
template <class IsBefore>
uint64_t bisect(uint64_t first, uint64_t end, IsBefore is_before) {
  for (uint64_t count = end - first; count > 0;) {
    const uint64_t half = count / 2;
    const bool before = is_before(first + half);
    first += before ? half + 1 : 0;
    count = before ? count - half - 1 : half;
  }
  return first;
}

// The n-grams of one order above the first. A record holds the n-gram's first word, its scores, and
// a pointer to the first of its longer n-grams; the next record's pointer ends that range. The
// highest order has neither back-off weights nor pointers.
struct TrieLevel {
  Bytes records;
  uint64_t count;
  unsigned word_bits, logprob_bits, backoff_bits, pointer_bits;
  Bytes logprob_values, backoff_values;  // if quantised, the scores that the records choose from
  Bytes pointer_starts;  // if compressed, the first record for each value of a pointer's high bits

  uint64_t word(uint64_t record) const { return records.bits(start(record), word_bits); }

  KenlmNgram ngram(uint64_t record, bool has_longer) const {
    const uint64_t scores = start(record) + word_bits;
    if (!logprob_values.size())  // floats, the first without its sign
      return {-float_at(scores, logprob_bits), float_at(scores + logprob_bits, backoff_bits),
              has_longer};
    return {logprob_values.element<float>(records.bits(scores + backoff_bits, logprob_bits)),
            backoff_bits ? backoff_values.element<float>(records.bits(scores, backoff_bits)) : 0,
            has_longer};
  }

  uint64_t pointer(uint64_t record) const {
    const uint64_t low = records.bits(start(record + 1) - pointer_bits, pointer_bits);
    if (!pointer_starts.size()) return low;
    const auto has_begun = [&](uint64_t at) {
      return pointer_starts.element<uint64_t>(at) <= record;
    };
    const uint64_t high = bisect(1, pointer_starts.size() / sizeof(uint64_t), has_begun) - 1;
    return high << pointer_bits | low;
  }

 private:
  uint64_t start(uint64_t record) const {
    return record * (word_bits + logprob_bits + backoff_bits + pointer_bits);
  }

  float float_at(uint64_t first, unsigned bits) const {
    const uint32_t pattern = records.bits(first, bits);
    float value;
    std::memcpy(&value, &pattern, sizeof value);
    return value;
  }
};

class TrieLayout {
 public:
  struct Place {
    uint64_t first, end;  // the records of the longer n-grams, on the next level
  };

  // `vocabulary` holds the sorted hashes of the words from number 1 on. Word 0 is <unk>.
  TrieLayout(Bytes vocabulary, Bytes unigrams, std::vector<TrieLevel> levels)
      : vocabulary_(vocabulary), unigrams_(unigrams), levels_(std::move(levels)) {}

  size_t order() const { return levels_.size() + 1; }
  uint32_t word_count() const { return vocabulary_.size() / sizeof(uint64_t) + 1; }

  // 0 for an unknown word.
  uint32_t id(Text word) const {
    const uint64_t hash = murmur_hash(word);
    const uint64_t id = bisect(1, word_count(), [&](uint64_t at) { return hash_of(at) < hash; });
    return id < word_count() && hash_of(id) == hash ? id : 0;
  }

  KenlmNgram unigram(uint32_t word, Place& place) const {
    const auto entry = unigrams_.element<Unigram>(word);
    place = range(0, entry.pointer, unigrams_.element<Unigram>(uint64_t(word) + 1).pointer);
    return {entry.logprob, entry.backoff, place.first < place.end};
  }

  // Puts `word` before the n-gram at `place`, if the model has that. Level 0 holds the bigrams.
  bool lengthen(size_t level, uint32_t word, Place& place, KenlmNgram& ngram) const {
    const TrieLevel& records = levels_[level];
    const uint64_t record =
        bisect(place.first, place.end, [&](uint64_t at) { return records.word(at) < word; });
    if (record == place.end) {
      // The words of a range rise, so word 0 comes last only in a hole of zeros.
      expect(place.end - place.first < 2 || records.word(record - 1), "a stretch of it is blank");
      return false;
    }
    if (records.word(record) != word) return false;
    ngram = ngram_at(level, record, place);
    return true;
  }

  void check() const {
    spot_check(word_count(), [&](uint32_t id) {
      expect(id < 2 || hash_of(id - 1) <= hash_of(id), "the vocabulary is out of order");
    });
    Place place;
    for (size_t level = 0; level < levels_.size(); ++level)
      spot_check(levels_[level].count, [&](uint64_t record) {
        expect(levels_[level].word(record) < word_count(),
               "a word's number is outside the vocabulary");
        ngram_at(level, record, place);
      });
  }

 private:
  struct Unigram {
    float logprob, backoff;
    uint64_t pointer;
  };

  uint64_t hash_of(uint64_t id) const { return vocabulary_.element<uint64_t>(id - 1); }

  Place range(size_t level, uint64_t first, uint64_t end) const {
    expect(first <= end && end <= levels_[level].count, "a pointer leads outside its table");
    return {first, end};
  }

  KenlmNgram ngram_at(size_t level, uint64_t record, Place& longer) const {
    const TrieLevel& records = levels_[level];
    if (level + 1 == levels_.size()) return records.ngram(record, false);
    longer = range(level + 1, records.pointer(record), records.pointer(record + 1));
    return records.ngram(record, longer.first < longer.end);
  }

  Bytes vocabulary_, unigrams_;
  std::vector<TrieLevel> levels_;
};

}  // namespace oovtranslit::decoder
