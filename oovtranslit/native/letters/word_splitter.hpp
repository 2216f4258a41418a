// Finds the ways to build a word from a prefix, a stem and a suffix. See buckwalter_tables.py.
#pragma once
#include <tuple>

#include "word_trie.hpp"

namespace oovtranslit::letters {

// A table of prefixes, stems or suffixes. It borrows its arrays, and trusts them.
struct Morphemes {
  WordTrie spellings;
  View<uint32_t> rows, row_starts;  // the table's rows, by their spelling's row in the trie
  View<uint32_t> categories;        // for each row of the table

  // The rows whose spelling ends at this node of the trie.
  View<uint32_t> rows_at(uint32_t node) const {
    if (node == kNone || spellings.nodes[node].row == kNone) return {};
    const uint32_t* start = &row_starts[spellings.nodes[node].row];
    return {rows.data + start[0], start[1] - start[0]};
  }
};

// Safe across threads.
struct WordSplitter {
  using Split = std::tuple<uint32_t, uint32_t, uint32_t>;

  Morphemes prefixes, stems, suffixes;
  View<uint8_t> compatible;  // for two categories, whether the second may come after the first
  size_t categories;

  // By the length of the prefix, then of the stem, then in the order of the tables.
  std::vector<Split> splits(std::u32string_view word) const {
    std::vector<Split> found;
    uint32_t prefix = 0;
    for (size_t start = 0; start < word.size() && prefix != kNone;
         prefix = prefixes.spellings.step(prefix, word[start++])) {
      const View<uint32_t> before = prefixes.rows_at(prefix);
      uint32_t stem = 0;
      for (size_t end = start + 1; before.size && end <= word.size(); ++end) {
        if ((stem = stems.spellings.step(stem, word[end - 1])) == kNone) break;
        const View<uint32_t> after = suffixes.rows_at(suffixes.spellings.walk(0, word.substr(end)));
        if (after.size) add_compatible(before, stems.rows_at(stem), after, found);
      }
    }
    return found;
  }

  bool combine(uint32_t prefix, uint32_t stem_category, uint32_t suffix) const {
    const uint32_t first = prefixes.categories[prefix], last = suffixes.categories[suffix];
    return allows(first, stem_category) && allows(stem_category, last) && allows(first, last);
  }

 private:
  bool allows(uint32_t first, uint32_t second) const {
    return compatible[first * categories + second];
  }

  void add_compatible(View<uint32_t> before, View<uint32_t> middle, View<uint32_t> after,
                      std::vector<Split>& found) const {
    for (uint32_t stem : middle)
      for (uint32_t prefix : before)
        for (uint32_t suffix : after)
          if (combine(prefix, stems.categories[stem], suffix))
            found.emplace_back(prefix, stem, suffix);
  }
};

}  // namespace oovtranslit::letters
