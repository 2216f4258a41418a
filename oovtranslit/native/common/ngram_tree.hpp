// A back-off n-gram model as an automaton. See NgramModel in smt/ngrams.py for the layout.
//
// A state is the index of an n-gram, and state 0 is the empty context. Logarithms are natural.
#pragma once
#include "basics.hpp"

namespace oovtranslit::common {

constexpr uint32_t kUnknownWord = 0, kBeginWord = 1, kEndWord = 2, kFirstWord = 3;

struct NgramTree {
  struct Arc {
    uint32_t word;
    float logprob;
    uint32_t next;  // the longest suffix of this n-gram that later words can depend on
  };
  struct Context {
    uint32_t first_child, suffix;
    float backoff;
  };

  std::vector<Arc> arcs;
  std::vector<Context> contexts;  // one more than arcs, to end the last range of children

  // Copies the arrays. Throws std::invalid_argument if they are not such a tree.
  NgramTree(View<int32_t> parent, View<int32_t> word, View<float> logprob, View<float> backoff) {
    const size_t size = parent.size;
    require(size > kFirstWord && word.size == size && logprob.size == size && backoff.size == size,
            "the n-gram arrays differ in length");
    arcs.resize(size, Arc{0, 0, 0});
    contexts.resize(size + 1, Context{uint32_t(size), 0, 0});
    size_t opened = 0;
    for (size_t at = 1; at < size; ++at) {
      require(parent[at] >= 0 && size_t(parent[at]) < at && size_t(parent[at]) + 1 >= opened &&
                  std::isfinite(logprob[at]) && std::isfinite(backoff[at]),
              "the n-grams are out of order");
      while (opened <= size_t(parent[at])) contexts[opened++].first_child = at;
      require(parent[at] ? uint32_t(word[at]) < vocabulary_size() : size_t(word[at]) == at - 1,
              "an n-gram has a word outside the vocabulary");
      arcs[at] = {uint32_t(word[at]), logprob[at], 0};
      contexts[at].backoff = backoff[at];
    }
    require(vocabulary_size() >= kFirstWord, "the vocabulary is too small");
    for (size_t at = 1; at < size; ++at) link(at, parent[at]);
  }

  uint32_t vocabulary_size() const { return contexts[1].first_child - 1; }
  uint32_t begin_state() const { return arcs[kBeginWord + 1].next; }
  const Arc* children_end(uint32_t state) const {
    return arcs.data() + contexts[state + 1].first_child;
  }

  // The first child of `state` whose word is at least `word`.
  const Arc* children_from(uint32_t state, uint32_t word) const {
    if (state == 0) return arcs.data() + word + 1;
    // A binary search without branches, which the processor could not predict.
    const Arc* first = arcs.data() + contexts[state].first_child;
    size_t count = children_end(state) - first;
    for (; count > 1; count -= count / 2) first += (first[count / 2 - 1].word < word) * (count / 2);
    return first + (count && first->word < word);
  }

  // Returns ln P(word | state) and advances `state`. `word` must be below vocabulary_size().
  float score(uint32_t& state, uint32_t word) const {
    float total = 0;
    const Arc* arc = longest_match(state, word, total);
    state = arc->next;
    return total + arc->logprob;
  }

 private:
  const Arc* longest_match(uint32_t state, uint32_t word, float& backoff) const {
    for (;; state = contexts[state].suffix) {
      const Arc* arc = children_from(state, word);
      if (state == 0 || (arc != children_end(state) && arc->word == word)) return arc;
      backoff += contexts[state].backoff;
    }
  }

  // Sets an n-gram's back-off suffix and next state. All shorter n-grams must be linked already.
  void link(uint32_t at, uint32_t parent) {
    float unused = 0;
    Context& context = contexts[at];
    if (parent)
      context.suffix = longest_match(contexts[parent].suffix, arcs[at].word, unused) - arcs.data();
    const bool matters = context.first_child < contexts[at + 1].first_child || context.backoff != 0;
    arcs[at].next = matters ? at : arcs[context.suffix].next;
  }
};

}  // namespace oovtranslit::common
