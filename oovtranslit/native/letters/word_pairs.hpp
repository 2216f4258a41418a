// Looks up which words were seen together in a name. See names/english_names.py.
#pragma once
#include "../common/basics.hpp"

namespace oovtranslit::letters {

using namespace common;

// Writes a row for each of `firsts`, with the value of its pair with each of `seconds`, or 0.
// `keys` are sorted, and each holds the 32-bit hashes of a first and a second word.
inline void find_pairs(View<uint64_t> keys, View<uint8_t> values, View<uint64_t> firsts,
                       View<uint64_t> seconds, uint8_t* found) {
  require(keys.size == values.size, "one value a pair is needed");
  for (const uint64_t& first : firsts) {
    // A beam has the same word many times.
    if (const uint64_t* same = std::find(firsts.begin(), &first, first); same != &first) {
      found = std::copy_n(found - (&first - same) * seconds.size, seconds.size, found);
      continue;
    }
    const uint64_t* begin = std::lower_bound(keys.begin(), keys.end(), first << 32);
    const uint64_t* end = std::upper_bound(begin, keys.end(), first << 32 | 0xffffffff);
    for (uint64_t second : seconds) {
      const uint64_t key = first << 32 | second, *place = std::lower_bound(begin, end, key);
      *found++ = place != end && *place == key ? values[place - keys.begin()] : 0;
    }
  }
}

}  // namespace oovtranslit::letters
