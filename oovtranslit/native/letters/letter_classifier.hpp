// The sums of a linear classifier over the letter n-grams of a word. See names/classifier.py.
#pragma once
#include "word.hpp"
#include "word_trie.hpp"

namespace oovtranslit::letters {

// Adds a row of `weights` to `sums` for each of `letter_features` that the trie has. `weights`
// needs `classes` values for each of the trie's rows.
inline void add_letter_features(const WordTrie& features, View<float> weights, size_t classes,
                                const Word& word, size_t longest_ngram, float* sums) {
  auto add = [&](uint32_t node) {
    if (node == kNone || features.nodes[node].row == kNone) return;
    const size_t first = features.nodes[node].row * classes;
    require(first + classes <= weights.size, "a feature has no weights");
    for (size_t at = 0; at < classes; ++at) sums[at] += weights[first + at];
  };
  const Word marked = U'^' + word + U'$';
  if (marked.size() > longest_ngram) add(features.walk(0, marked));
  for (size_t start = 0; start < marked.size(); ++start) {
    const size_t end = std::min(start + longest_ngram, marked.size());
    uint32_t node = 0;
    for (size_t at = start; at < end && node != kNone; ++at)
      add(node = features.step(node, marked[at]));
  }
}

}  // namespace oovtranslit::letters
