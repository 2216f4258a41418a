// A word list as a trie, with a row of byte-sized values for each word.
#pragma once
#include "../common/basics.hpp"
#include "bits.hpp"

namespace oovtranslit::letters {

using namespace common;

// Borrows nodes from a `TrieBuilder`, and trusts them. Node 0 is the root. Safe across threads.
//
// A node's children stand together, right after their own descendants, so that the end of a word
// lies in one or two cache lines. They are sorted by `slot_of` their letters.
struct WordTrie {
  // What one step of a byte-sized value is worth; see STEPS_PER_UNIT in word_lists.py.
  static constexpr float kValueUnit = 1 / 25.f;

  struct Node {
    uint32_t first_child : 31;
    uint32_t is_last_child : 1;
    uint32_t child_slots;  // a bit for each
    uint32_t row;          // kNone where no word ends here
    uint16_t letter;
    uint8_t best_prior;  // of all the words from here on, for look-ahead
    uint8_t own_prior;   // 0 where no word ends here
  };

  View<Node> nodes;
  View<uint8_t> values;
  size_t columns;

  // One of 32. Each of a to z has its own, and most Arabic letters do.
  static uint32_t slot_of(char32_t letter) {
    if (letter - U'a' < 26) return letter - U'a';
    return letter < U'\u0400' ? 26 + letter % 6 : letter % 32;
  }

  // The child of `node` that has `letter`, or kNone.
  uint32_t step(uint32_t node, char32_t letter) const {
    return finish_step(start_step(node, letter), letter);
  }

  // Where to start looking for that child, or kNone. It reads only `node` itself.
  uint32_t start_step(uint32_t node, char32_t letter) const {
    const uint32_t bit = 1u << slot_of(letter), slots = nodes[node].child_slots;
    return slots & bit ? nodes[node].first_child + count_bits(slots & (bit - 1)) : kNone;
  }

  // Where letters share slots, the child may stand further on.
  uint32_t finish_step(uint32_t child, char32_t letter) const {
    if (child == kNone) return kNone;
    while (nodes[child].letter != letter)
      if (nodes[child++].is_last_child) return kNone;
    return child;
  }

  // The node that `letters` lead to from `node`, or kNone.
  uint32_t walk(uint32_t node, std::u32string_view letters) const {
    for (size_t at = 0; at < letters.size() && node != kNone; ++at) node = step(node, letters[at]);
    return node;
  }

  // The word's row of `columns` values, or null if it is not listed.
  const uint8_t* find(std::u32string_view word) const {
    const uint32_t node = walk(0, word);
    if (node == kNone || nodes[node].row == kNone) return nullptr;
    return &values[nodes[node].row * columns];
  }

  // `find` for each word. It goes a letter at a time across them, so that cache misses overlap.
  std::vector<const uint8_t*> find_all(const std::vector<std::u32string_view>& words) const {
    std::vector<const uint8_t*> found(words.size());
    std::vector<std::pair<uint32_t, uint32_t>> walks(words.size());  // a word, and its node
    for (uint32_t at = 0; at < walks.size(); ++at) walks[at] = {at, 0};
    for (size_t place = 0; !walks.empty(); ++place) {
      size_t unfinished = 0;
      for (auto [at, node] : walks) {
        const std::u32string_view word = words[at];
        if (place && (node = finish_step(node, word[place - 1])) == kNone) continue;
        if (place == word.size()) {
          if (nodes[node].row != kNone) found[at] = values.data + nodes[node].row * columns;
          __builtin_prefetch(found[at]);
        } else if ((node = start_step(node, word[place])) != kNone) {
          __builtin_prefetch(&nodes[node]);
          walks[unfinished++] = {at, node};
        }
      }
      walks.resize(unfinished);
    }
    return found;
  }
};

// Takes words in sorted order. A node is written as soon as no later word can pass through it.
class TrieBuilder {
 public:
  using Node = WordTrie::Node;

  explicit TrieBuilder(size_t expected_nodes) : open_(1, {leaf(0)}) {
    nodes_.reserve(expected_nodes + 1);
    nodes_.emplace_back();  // for the root
  }

  void add(std::u16string_view word, uint32_t row) {
    size_t shared = 0;
    while (shared < std::min(depth_, word.size()) &&
           open_[shared + 1].back().letter == word[shared])
      ++shared;
    require(shared < word.size() || shared == depth_, "the words are not sorted");
    close_below(shared + 1);
    depth_ = shared;
    if (open_.size() <= word.size()) open_.resize(word.size() + 1);
    for (; depth_ < word.size(); ++depth_) open_[depth_ + 1].push_back(leaf(word[depth_]));
    open_[depth_].back().row = row;
  }

  // `priors` has one for each row, from 1 to 255.
  std::vector<Node> finish(View<uint8_t> priors) {
    close_below(0);
    nodes_[0] = open_[0][0];
    // Children come before their parent, so one pass serves, with the root last.
    for (size_t at = 1; at < nodes_.size(); ++at) set_priors(nodes_[at], priors);
    set_priors(nodes_[0], priors);
    return std::move(nodes_);
  }

 private:
  static Node leaf(char16_t letter) { return {0, 0, 0, kNone, letter, 0, 0}; }

  void close_below(size_t depth) {
    for (; depth_ > depth; --depth_) {
      std::vector<Node>& children = open_[depth_];
      if (children.size() > 1)
        std::sort(children.begin(), children.end(), [](const Node& a, const Node& b) {
          return std::pair(WordTrie::slot_of(a.letter), a.letter) <
                 std::pair(WordTrie::slot_of(b.letter), b.letter);
        });
      children.back().is_last_child = true;
      Node& parent = open_[depth_ - 1].back();
      parent.first_child = nodes_.size();
      for (const Node& child : children) {
        parent.child_slots |= 1u << WordTrie::slot_of(child.letter);
        nodes_.push_back(child);
      }
      children.clear();
    }
  }

  void set_priors(Node& node, View<uint8_t> priors) {
    require(node.row == kNone || node.row < priors.size, "one prior a row is needed");
    node.best_prior = node.own_prior = node.row == kNone ? 0 : priors[node.row];
    for (size_t child = node.first_child; node.child_slots; ++child) {
      node.best_prior = std::max(node.best_prior, nodes_[child].best_prior);
      if (nodes_[child].is_last_child) break;
    }
  }

  std::vector<Node> nodes_;
  // For each depth, the children of the last word's node above it. The last is that word's own.
  std::vector<std::vector<Node>> open_;
  size_t depth_ = 0;
};

// `text` holds sorted words, each ended by a newline. Word i gets row i.
inline std::vector<WordTrie::Node> build_trie(std::u16string_view text, View<uint8_t> priors) {
  TrieBuilder builder(text.size() / 2);
  uint32_t row = 0;
  for (size_t end; (end = text.find(u'\n')) != text.npos; text.remove_prefix(end + 1))
    builder.add(text.substr(0, end), row++);
  return builder.finish(priors);
}

}  // namespace oovtranslit::letters
