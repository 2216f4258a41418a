// What both layouts of a binary KenLM model are made of. smt/kenlm_file.py finds the parts.
//
// Logarithms have base 10 here, as in the file.
#pragma once
#include "mapped_bytes.hpp"

namespace oovtranslit::decoder {

using namespace common;

// An n-gram is found from its last word backwards, one earlier word at a time.
struct KenlmNgram {
  float logprob, backoff;
  bool has_longer;  // whether some n-gram has this one after its first word

  KenlmNgram() = default;
  KenlmNgram(float stored_logprob, float stored_backoff, bool longer)
      : logprob(stored_logprob == kImpossible ? kLeastLogprob : stored_logprob),
        backoff(stored_backoff),
        has_longer(longer) {
    constexpr float kBeyondAnyModel = 1e6f;
    expect(std::abs(logprob) < kBeyondAnyModel && std::abs(backoff) < kBeyondAnyModel,
           "a score is not a log-probability");
  }

  // A back-off weight of minus zero says that no later word depends on this n-gram.
  bool is_context() const { return backoff != 0 || !std::signbit(backoff); }
};

// The vocabulary holds each word as its MurmurHash64A (Appleby's public algorithm), with seed 0.
inline uint64_t murmur_hash(Text word) {
  constexpr uint64_t kFactor = 0xc6a4a7935bd1e995;
  const auto fold = [](uint64_t value) { return value ^ (value >> 47); };
  uint64_t hash = word.size() * kFactor;
  while (!word.empty()) {
    uint64_t block = 0;
    const size_t size = std::min(word.size(), sizeof block);
    std::memcpy(&block, word.data(), size);
    word.remove_prefix(size);
    hash = (hash ^ (size == sizeof block ? fold(block * kFactor) * kFactor : block)) * kFactor;
  }
  return fold(fold(hash) * kFactor);
}

// Calls `check` with a few evenly spaced runs of the indices below `count`, or with all if they
// are few. That finds gross damage before any decoding, and leaves most of a large file unread.
template <class Check>
void spot_check(uint64_t count, Check check) {
  constexpr uint64_t kRuns = 16, kRunLength = 1024;
  const uint64_t stride = std::max(count / kRuns + 1, kRunLength);
  for (uint64_t first = 0; first < count; first += stride)
    for (uint64_t at = first; at < std::min(first + kRunLength, count); ++at) check(at);
}

}  // namespace oovtranslit::decoder
