// Counting the bits of a mask.
#pragma once
#include <cstdint>

namespace oovtranslit::letters {

// In a build for any x86-64 processor, the compiler's own function is a call into a library.
inline uint32_t count_bits(uint64_t bits) {
  bits -= (bits >> 1) & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
  return ((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
}

}  // namespace oovtranslit::letters
