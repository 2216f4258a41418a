// How a phrase lies towards the one before it, which is what lexicalised reordering models score.
//
// Word- and phrase-based models look at the two phrases alone. Hierarchical ones (Galley and
// Manning 2008) also count a jump as monotone or as a swap if whole blocks of phrases meet so.
#pragma once
#include "../common/basics.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Every model's classes are unions of these. smt/reordering.py lists them in the same order.
enum Orientation : uint8_t {
  kMonotone,
  kSwap,
  kJumpLeft,
  kJumpRight,
  kBlockMonotone,  // a jump to the right, but for a hierarchical model
  kBlockSwap,      // a jump to the left, but for a hierarchical model
  kOrientations
};

// Source positions. The end is one past the last word; a sentence starts after the range {0, 0}.
struct Range {
  uint32_t start, end;
};

inline Orientation phrase_orientation(Range before, Range next) {
  if (next.start >= before.end) return next.start == before.end ? kMonotone : kJumpRight;
  return next.end == before.start ? kSwap : kJumpLeft;
}

// Seen from the earlier phrase, whose neighbour's block is not known yet. Like Moses, this assumes
// that a gap beside the earlier phrase will become part of that block. `done` has a byte for each
// source word, which is 0 until the word is translated.
inline Orientation forward_orientation(Range before, Range next, const std::string& done) {
  const Orientation plain = phrase_orientation(before, next);
  if (plain == kJumpRight && !done[before.end]) return kBlockMonotone;
  return plain == kJumpLeft && !done[before.start - 1] ? kBlockSwap : plain;
}

// Stacks of blocks, as in a shift-reduce parser: each phrase is pushed, and merges with the top
// block for as long as the two touch. Equal stacks get equal numbers, and 0 is the empty one.
class BlockStacks {
 public:
  uint32_t push(uint32_t stack, Range block) {
    for (; stack != 0; stack = tops_[stack].below) {
      const Range top = tops_[stack].block;
      if (top.end != block.start && block.end != top.start) break;
      block = {std::min(top.start, block.start), std::max(top.end, block.end)};
    }
    const uint64_t hash = combine(combine(combine(0, stack), block.start), block.end);
    const uint32_t pushed = numbers_.find_or_add(hash, tops_.size());
    if (pushed == tops_.size()) tops_.push_back({block, stack});
    return pushed;
  }

  // Seen from the later phrase. `before` is the last phrase that was pushed onto `stack`.
  Orientation backward_orientation(uint32_t stack, Range before, Range next) const {
    const Orientation plain = phrase_orientation(before, next);
    const Range top = tops_[stack].block;
    if (plain == kJumpRight && next.start == top.end) return kBlockMonotone;
    return plain == kJumpLeft && next.end == top.start ? kBlockSwap : plain;
  }

 private:
  struct Top {
    Range block;
    uint32_t below;
  };

  std::vector<Top> tops_{{{0, 0}, 0}};
  HashIndex numbers_;
};

}  // namespace oovtranslit::decoder
