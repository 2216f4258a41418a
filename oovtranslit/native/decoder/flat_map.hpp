// A read-only hash table in a compiled file, from 64-bit hashes to values of 8 bytes.
//
// It probes linearly, and its keys are in rising order. So it can be written from front to back
// without being in memory, and a search for an absent key ends early.
#pragma once
#include "compiled_file.hpp"

namespace oovtranslit::decoder {

using namespace common;

constexpr uint64_t kFreeSlot = UINT64_MAX;

// The first slot that a key may have. Slots beyond `homes` take the overflow.
inline uint64_t home_slot(uint64_t key, uint64_t homes) { return (__uint128_t(key) * homes) >> 64; }

template <class Value>
class FlatMap {
 public:
  FlatMap() = default;
  FlatMap(const CompiledFile& file, uint64_t offset, uint64_t homes)
      : slots_{&file, offset}, homes_(homes) {}

  // Null if the key is absent.
  const Value* find(uint64_t key) const {
    for (uint64_t at = home_slot(key, homes_);; ++at)
      if (const Slot& slot = slots_[at]; slot.key >= key)
        return slot.key == key && key != kFreeSlot ? &slot.value : nullptr;
  }

 private:
  struct Slot {
    uint64_t key;
    Value value;
  };
  static_assert(sizeof(Slot) == sizeof(Keyed));

  CompiledArray<Slot> slots_;
  uint64_t homes_ = 0;
};

// Takes `count` distinct keys in rising order. Nothing else may write to the file until `finish`.
class FlatMapWriter {
 public:
  const uint64_t offset, homes;

  FlatMapWriter(CompiledFileWriter& file, uint64_t count)
      : offset(file.align(64)), homes(count * 2 + 1), file_(file) {}

  void add(Keyed slot) {
    fill_up_to(home_slot(slot.key, homes));
    file_.put(slot);
    ++written_;
  }

  // Every search must meet a free slot at last.
  void finish() { fill_up_to(std::max(homes, written_) + 1); }

 private:
  void fill_up_to(uint64_t end) {
    for (; written_ < end; ++written_) file_.put(Keyed{kFreeSlot, 0});
  }

  CompiledFileWriter& file_;
  uint64_t written_ = 0;
};

}  // namespace oovtranslit::decoder
