// Array views, hashing and a reusable hash index.
#pragma once
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace oovtranslit::common {

constexpr uint32_t kNone = 0xffffffff;
constexpr float kImpossible = -std::numeric_limits<float>::infinity();

// Reaches Python as a ValueError.
inline void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

// Borrows its elements: their owner must outlive it. Indices are not checked.
template <class T>
struct View {
  const T* data = nullptr;
  size_t size = 0;
  const T& operator[](size_t index) const { return data[index]; }
  const T* begin() const { return data; }
  const T* end() const { return data + size; }
};

template <class T>
View<T> view(const std::vector<T>& values) {
  return {values.data(), values.size()};
}

// Hashes are stored in caches: a change here needs a new cache version.
inline uint64_t combine(uint64_t seed, uint64_t value) {
  uint64_t mixed = (seed ^ (value + 0x9e3779b97f4a7c15)) * 0xbf58476d1ce4e5b9;
  mixed = (mixed ^ (mixed >> 31)) * 0x94d049bb133111eb;
  return mixed ^ (mixed >> 29);
}

inline uint64_t hash_text(std::string_view text) {
  uint64_t hash = text.size();
  for (unsigned char byte : text) hash = combine(hash, byte);
  return hash;
}

// ln(exp(a) + exp(b)). At least one of the two must be finite.
inline float log_add(float a, float b) {
  return std::max(a, b) + std::log1p(std::exp(-std::abs(a - b)));
}

// Maps 64-bit hashes to positions. Clearing takes constant time, so a search can reuse it.
// Keys are not kept: two with the same hash count as one. Not safe across threads.
class HashIndex {
 public:
  void clear() {
    used_ = 0;
    if (++generation_ == 0) *this = HashIndex();
  }

  // The position stored for `hash`; `fresh` is stored and returned if there is none.
  uint32_t find_or_add(uint64_t hash, uint32_t fresh) {
    if (used_ * 2 >= slots_.size()) grow();
    const size_t mask = slots_.size() - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
      Slot& slot = slots_[at];
      if (slot.generation != generation_) {
        slot = {hash, fresh, generation_};
        ++used_;
        return fresh;
      }
      if (slot.hash == hash) return slot.position;
    }
  }

 private:
  struct Slot {
    uint64_t hash;
    uint32_t position, generation;
  };

  void grow() {
    std::vector<Slot> old(std::max<size_t>(256, slots_.size() * 2), Slot{});
    old.swap(slots_);
    used_ = 0;
    for (const Slot& slot : old)
      if (slot.generation == generation_) find_or_add(slot.hash, slot.position);
  }

  std::vector<Slot> slots_;
  size_t used_ = 0;
  uint32_t generation_ = 1;
};

}  // namespace oovtranslit::common
