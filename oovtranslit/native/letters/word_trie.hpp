// A word list as a trie in breadth-first order, with a row of byte-sized values for each word.
#pragma once
#include "../common/basics.hpp"

namespace oovtranslit::letters {

using namespace common;

// Borrows arrays from `build_trie`, and trusts them. Node 0 is the root. Safe across threads.
struct WordTrie {
  // What one step of a byte-sized value is worth; see _STEPS_PER_UNIT in word_lists.py.
  static constexpr float kValueUnit = 1 / 25.f;

  struct Node {
    uint32_t first_child;
    uint16_t letter;
    uint8_t best_prior;  // of all the words below, for look-ahead
    uint8_t own_prior;   // 0 where no word ends here
  };

  View<Node> nodes;  // one extra at the end closes the last range of children
  View<uint32_t> row_of_node;
  View<uint8_t> values;
  size_t columns;

  static uint64_t bit_of(char32_t letter) { return uint64_t(1) << letter % 64; }

  // The `bit_of` each child's letter. Letters share bits, so only a clear bit is certain.
  uint64_t next_letters(uint32_t node) const {
    uint64_t bits = 0;
    for (uint32_t child = nodes[node].first_child; child < nodes[node + 1].first_child; ++child)
      bits |= bit_of(nodes[child].letter);
    return bits;
  }

  // The node that `letters` lead to from `node`, or kNone.
  uint32_t walk(uint32_t node, std::u32string_view letters) const {
    for (char32_t letter : letters) {
      const Node* child = &nodes[nodes[node].first_child];
      const Node* end = &nodes[nodes[node + 1].first_child];
      while (child != end && child->letter < letter) ++child;
      if (child == end || child->letter != letter) return kNone;
      node = child - nodes.data;
    }
    return node;
  }

  // The word's row of `columns` values, or null if it is not listed.
  const uint8_t* find(std::u32string_view word) const {
    const uint32_t node = walk(0, word);
    if (node == kNone || !nodes[node].own_prior) return nullptr;
    return &values[row_of_node[node] * columns];
  }
};

// `text` holds the words in sorted order, each ended by a newline; `priors` are 1 to 255.
// Returns the nodes and `row_of_node`. Each node stands for the range of words that share its
// prefix, and a level of the trie is made by splitting those ranges at the next letter.
inline std::pair<std::vector<WordTrie::Node>, std::vector<uint32_t>> build_trie(
    View<uint16_t> text, View<uint8_t> priors) {
  std::vector<uint32_t> starts{0};
  for (size_t at = 0; at < text.size; ++at)
    if (text[at] == '\n') starts.push_back(at + 1);
  require(starts.size() == priors.size + 1, "one prior a word is needed");

  std::vector<WordTrie::Node> nodes(1, WordTrie::Node{});
  std::vector<uint32_t> rows;
  using Range = std::pair<uint32_t, uint32_t>;
  std::vector<Range> level{{0, priors.size}}, next_level;
  for (size_t depth = 0; !level.empty(); ++depth, level.swap(next_level), next_level.clear()) {
    for (auto [first, last] : level) {
      const size_t node = rows.size();
      rows.push_back(first);
      nodes[node].first_child = nodes.size();
      while (first < last) {
        const uint16_t letter = text[starts[first] + depth];
        uint32_t end = first;
        uint8_t best = 0;
        while (end < last && text[starts[end] + depth] == letter)
          best = std::max(best, priors[end++]);
        if (letter == '\n') {
          nodes[node].own_prior = best;
        } else {
          nodes.push_back({0, letter, best, 0});
          next_level.emplace_back(first, end);
        }
        first = end;
      }
    }
  }
  nodes[0].best_prior = priors.size ? *std::max_element(priors.begin(), priors.end()) : 0;
  nodes.push_back({uint32_t(nodes.size()), 0, 0, 0});
  return {std::move(nodes), std::move(rows)};
}

}  // namespace oovtranslit::letters
