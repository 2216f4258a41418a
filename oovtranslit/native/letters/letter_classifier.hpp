// The sums of a linear classifier over the letter n-grams of a word. See names/classifier.py.
#pragma once
#include "word.hpp"
#include "word_trie.hpp"

namespace oovtranslit::letters {

// Appends the trie's row for each of the word's `letter_features` that it has.
inline void find_letter_features(const WordTrie& features, const Word& word, size_t longest_ngram,
                                 std::vector<uint32_t>& rows) {
  auto add = [&](uint32_t node) {
    if (node != kNone && features.nodes[node].row != kNone)
      rows.push_back(features.nodes[node].row);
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

// Adds the weights of each word's features to its row of `sums`. Both have `classes` columns.
inline void add_letter_features(const WordTrie& features, View<float> weights, size_t classes,
                                const std::vector<Word>& words, size_t longest_ngram,
                                float* __restrict sums) {
  std::vector<uint32_t> rows;
  for (const Word& word : words) {
    rows.clear();
    find_letter_features(features, word, longest_ngram, rows);
    for (size_t row : rows) {
      require((row + 1) * classes <= weights.size, "a feature has no weights");
      __builtin_prefetch(&weights[row * classes]);
    }
    for (size_t row : rows)
      for (size_t at = 0; at < classes; ++at) sums[at] += weights[row * classes + at];
    sums += classes;
  }
}

}  // namespace oovtranslit::letters
