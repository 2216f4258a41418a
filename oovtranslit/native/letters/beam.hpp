// The hypotheses of the joint search, and how the best of them are kept.
#pragma once
#include <array>
#include <utility>

#include "../common/basics.hpp"

namespace oovtranslit::letters {

using namespace common;

constexpr size_t kMostListsInABeam = 2;

struct Beam {
  size_t size;
  float width;  // hypotheses this far below the best are dropped
  // The numbers of the word lists to search inside, together. With none, the search is free.
  std::vector<size_t> lists;
  // What each list adds to the rank of a hypothesis, for each unit of the prior of the best word
  // that it can still reach there.
  float lookahead;
};

// For each of a beam's lists, a node of its trie. It is kNone once a hypothesis has left the list.
using Nodes = std::array<uint32_t, kMostListsInABeam>;

struct Hypothesis {
  float logprob, rank;      // rank adds the look-ahead
  uint32_t state;           // in the model
  uint32_t previous, word;  // a kept hypothesis, and the chunk that led here
  Nodes nodes;
};

// Gathers the hypotheses that have read the same source letters.
//
// It counts their ranks in a histogram. Each new one then costs a few steps, where a heap would
// cost many, and the beam is kept to within one bin.
class Stack {
 public:
  // No rank should be far above `highest`.
  void reset(const Beam& beam, float highest) {
    waiting_.clear();
    counts_.fill(0);
    size_ = beam.size;
    width_ = beam.width;
    highest_ = highest;
    floor_ = kImpossible;
    best_bin_ = kBins - 1;
    last_bin_ = within_ = 0;
  }

  // Nothing below this can be kept. It only ever rises.
  float floor() const { return floor_; }

  // Only for a hypothesis that reaches the floor.
  void add(const Hypothesis& fresh) {
    waiting_.push_back(fresh);
    floor_ = std::max(floor_, fresh.rank - width_);
    const uint32_t bin = bin_of(fresh.rank);
    best_bin_ = std::min(best_bin_, bin);
    last_bin_ = std::max(last_bin_, bin);
    ++counts_[bin];
    if (++within_ < size_) return;
    while (within_ - counts_[last_bin_] >= size_) within_ -= std::exchange(counts_[last_bin_--], 0);
    if (last_bin_ + 1 < kBins) floor_ = std::max(floor_, highest_ - (last_bin_ + 1) / kBinsInANat);
  }

  // The hypotheses within the beam, the best bin first.
  void drain(std::vector<Hypothesis>& sorted) {
    uint32_t total = 0;
    for (uint32_t bin = best_bin_; bin <= last_bin_; ++bin)
      total += std::exchange(counts_[bin], total);
    sorted.resize(total);
    for (const Hypothesis& hypothesis : waiting_)
      if (const uint32_t bin = bin_of(hypothesis.rank); bin <= last_bin_)
        sorted[counts_[bin]++] = hypothesis;
    // Without a limit, hypotheses that tie would multiply with every letter.
    if (total > 2 * size_) sorted.resize(2 * size_);
    while (!sorted.empty() && sorted.back().rank < floor_) sorted.pop_back();
  }

 private:
  static constexpr uint32_t kBins = 384;
  static constexpr float kBinsInANat = 8;

  uint32_t bin_of(float rank) const {
    return uint32_t(std::min(float(kBins - 1), std::max(0.f, (highest_ - rank) * kBinsInANat)));
  }

  std::vector<Hypothesis> waiting_;
  std::array<uint32_t, kBins> counts_;
  size_t size_, within_;  // `within_` counts those up to `last_bin_`
  uint32_t best_bin_, last_bin_;
  float width_, highest_, floor_;
};

}  // namespace oovtranslit::letters
