// Counts the consonants that a Latin spelling loses or invents. See names/letter_traces.py.
#pragma once
#include <cstdint>
#include <vector>

#include "bits.hpp"
#include "word.hpp"

namespace oovtranslit::letters {

// A set of the letters from a to z has a bit for each.
inline uint32_t letter_set(const Word& word) {
  uint32_t set = 0;
  for (char32_t letter : word)
    if (letter - U'a' < 26) set |= 1u << (letter - U'a');
  return set;
}

// How many of the `needed` sets have no letter in `set`.
inline uint32_t count_lost(uint32_t set, const std::vector<uint32_t>& needed) {
  uint32_t lost = 0;
  for (uint32_t own : needed) lost += !(set & own);
  return lost;
}

}  // namespace oovtranslit::letters
