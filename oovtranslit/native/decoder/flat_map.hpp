// A read-only hash table from 64-bit hashes to small values, fit to be memory-mapped.
#pragma once
#include "../common/basics.hpp"

namespace oovtranslit::decoder {

using namespace common;

template <class Value>
struct FlatMap {
  struct Slot {
    uint64_t key;  // 0 marks a free slot
    Value value;
  };
  View<Slot> slots;

  // Null if the key is absent. `slots` must come from `build`, which leaves free slots to stop at.
  const Value* find(uint64_t key) const {
    for (size_t at = home(key, slots.size);; at = at + 1 == slots.size ? 0 : at + 1) {
      if (slots[at].key == 0) return nullptr;
      if (slots[at].key == key) return &slots[at].value;
    }
  }

  // Of several entries with one key, the last is kept.
  static std::vector<Slot> build(const std::vector<Slot>& entries) {
    std::vector<Slot> table(entries.size() * 2 + 1, Slot{});
    for (const Slot& entry : entries) {
      size_t at = home(entry.key, table.size());
      while (table[at].key != 0 && table[at].key != entry.key) at = (at + 1) % table.size();
      table[at] = entry;
    }
    return table;
  }

 private:
  static size_t home(uint64_t key, size_t size) { return (__uint128_t(key) * size) >> 64; }
};

}  // namespace oovtranslit::decoder
