// Beam search in a joint n-gram model over letter chunks, free or inside a word list.
//
// The model's words are chunks, such as ش:sh. Stack i holds the hypotheses that have read the first
// i source letters. For each stack, from left to right:
//
// 1. Keep the hypotheses that are within the beam (`Stack::drain`).
// 2. Extend each by every chunk whose source side comes next (`expand`). Inside a word list, the
//    chunk's target side must continue a listed word, and the best word that can still be reached
//    adds a look-ahead to the hypothesis' rank, though not to its probability.
// 3. Merge hypotheses that have the same text and model state, adding their probabilities, and
// raise
//    the floor below which the receiving stack accepts nothing (`Stack::add`).
//
// The last stack's hypotheses get the end-of-word score, and equal texts are summed (`finish`).
#pragma once
#include <map>
#include <memory>
#include <tuple>

#include "../common/ngram_tree.hpp"
#include "word.hpp"
#include "word_trie.hpp"

namespace oovtranslit::letters {

using namespace common;

struct Beam {
  size_t size;      // 0 turns a search off
  float width;      // hypotheses this far below the best are dropped
  float lookahead;  // log-probability per unit of a word list's prior
};

struct Spelling {
  Word text;
  float logprob;  // summed over the alignments that the beam kept
};

class JointSearch {
 public:
  // Chunk i is word kFirstWord + i of the model. Chunks are grouped by their source side, and
  // within a group sorted by falling unigram probability.
  JointSearch(NgramTree model, std::vector<WordPair> chunks)
      : model_(std::move(model)), chunks_(std::move(chunks)) {
    require(model_.vocabulary_size() == chunks_.size() + kFirstWord,
            "the chunks do not match the n-gram model");
    for (uint32_t at = 0; at < chunks_.size(); ++at) {
      const uint32_t word = at + kFirstWord;
      require(!chunks_[at].first.empty(), "a chunk has no source letter");
      const Word& letters = chunks_[at].second;
      first_letters_.push_back(letters.empty() ? 0 : WordTrie::bit_of(letters[0]));
      groups_.try_emplace(chunks_[at].first, Group{word, word}).first->second.last = word + 1;
      longest_source_ = std::max(longest_source_, chunks_[at].first.size());
    }
  }

  // Distinct, non-empty spellings in no particular order. `beam.size` must be positive, and a null
  // `trie` searches freely. Safe across threads.
  std::vector<Spelling> search(const Word& source, const Beam& beam, const WordTrie* trie) const {
    thread_local const auto owner = std::make_unique<Workspace>();
    Workspace& space = *owner;  // looked up once, not at every use
    space.reset(source.size(), model_.vocabulary_size());
    Hypothesis start{};
    start.state = model_.begin_state();
    start.previous = kNone;
    space.stacks[0].add(start, beam);
    for (size_t at = 0; at <= source.size(); ++at) {
      const size_t first = space.kept.size();
      space.stacks[at].drain(space.kept);
      prefetch(space.kept, first, trie);
      if (at == source.size()) return finish(space.kept, first, trie);
      for (size_t length = 1; length <= longest_source_ && at + length <= source.size(); ++length) {
        const auto group = groups_.find(source.substr(at, length));
        if (group == groups_.end()) continue;
        for (size_t from = first; from < space.kept.size(); ++from)
          expand(space, from, group->second, space.stacks[at + length], beam, trie);
      }
    }
    return {};
  }

  // The likeliest chunks that spell `source` as `target`; empty if there are none.
  std::vector<WordPair> align(const Word& source, const Word& target) const {
    struct Path {
      float logprob;
      std::vector<WordPair> chunks;
    };
    std::map<std::tuple<size_t, size_t, uint32_t>, Path> paths;
    paths[{0, 0, model_.begin_state()}] = {0, {}};
    Path best{kImpossible, {}};
    for (const auto& [place, path] : paths) {  // new entries always sort after the current one
      auto [i, j, state] = place;
      for (uint32_t at = 0; at < chunks_.size(); ++at) {
        const auto& [from, to] = chunks_[at];
        if (source.compare(i, from.size(), from) || target.compare(j, to.size(), to)) continue;
        uint32_t next = state;
        Path longer{path.logprob + model_.score(next, at + kFirstWord), path.chunks};
        longer.chunks.push_back(chunks_[at]);
        auto [slot, fresh] = paths.try_emplace({i + from.size(), j + to.size(), next}, longer);
        if (!fresh && longer.logprob > slot->second.logprob) slot->second = longer;
      }
      if (i < source.size() || j < target.size()) continue;
      const float total = path.logprob + model_.score(state, kEndWord);
      if (total > best.logprob) best = {total, path.chunks};
    }
    return best.chunks;
  }

 private:
  static constexpr size_t kUsualLongestWord = 24;

  // The model's words for the chunks with one source side. `last` is one past the end.
  struct Group {
    uint32_t first, last;
  };
  struct Hypothesis {
    uint32_t state, node;  // in the model, and in the trie
    uint64_t text_hash;
    float logprob, rank;      // rank adds the look-ahead
    uint32_t previous, word;  // an index into Workspace::kept, and the chunk that led here
  };

  // The hypotheses that have read the same source letters. `floor` only ever rises.
  struct Stack {
    std::vector<Hypothesis> waiting;
    std::vector<float> best_ranks;  // a min-heap, as large as the beam
    HashIndex index;
    float floor;

    void add(const Hypothesis& fresh, const Beam& beam) {
      const uint32_t at = index.find_or_add(combine(fresh.text_hash, fresh.state), waiting.size());
      if (at < waiting.size()) {
        const float sum = log_add(waiting[at].logprob, fresh.logprob);
        waiting[at].rank += sum - waiting[at].logprob;
        waiting[at].logprob = sum;
        return;
      }
      waiting.push_back(fresh);
      floor = std::max(floor, fresh.rank - beam.width);
      if (best_ranks.size() < beam.size) {
        best_ranks.push_back(fresh.rank);
        std::push_heap(best_ranks.begin(), best_ranks.end(), std::greater<>());
      } else {
        replace_worst(fresh.rank);
        floor = std::max(floor, best_ranks[0]);
      }
    }

    // One sift down the heap, where the standard library would need a pop and a push.
    void replace_worst(float rank) {
      if (rank <= best_ranks[0]) return;
      size_t at = 0;
      for (size_t child = 1; child < best_ranks.size(); at = child, child = 2 * child + 1) {
        child += child + 1 < best_ranks.size() && best_ranks[child + 1] < best_ranks[child];
        if (best_ranks[child] >= rank) break;
        best_ranks[at] = best_ranks[child];
      }
      best_ranks[at] = rank;
    }

    // Best first, so that expanding them raises the next stack's floor early.
    void drain(std::vector<Hypothesis>& kept) {
      const size_t first = kept.size();
      for (const Hypothesis& hypothesis : waiting)
        if (hypothesis.rank >= floor) kept.push_back(hypothesis);
      std::sort(kept.begin() + first, kept.end(),
                [](const Hypothesis& a, const Hypothesis& b) { return a.rank > b.rank; });
      waiting.clear();
      index.clear();
    }
  };

  struct Workspace {
    std::vector<Stack> stacks;
    std::vector<Hypothesis> kept;
    std::vector<uint64_t> seen_in;  // the expansion that last met each word at a higher order
    uint64_t expansion = 0;

    void reset(size_t letters, size_t words) {
      if (stacks.size() <= letters) stacks.resize(letters + 1);
      if (seen_in.size() < words) seen_in.resize(words);
      for (size_t at = 0; at <= letters; ++at) {
        stacks[at].best_ranks.clear();
        stacks[at].floor = kImpossible;
      }
      kept.clear();
    }
  };

  // The model and the list are far larger than the cache, so ask for all that comes next at once.
  void prefetch(const std::vector<Hypothesis>& kept, size_t first, const WordTrie* trie) const {
    for (size_t at = first; at < kept.size(); ++at) {
      const NgramTree::Context& context = model_.contexts[kept[at].state];
      __builtin_prefetch(model_.arcs.data() + context.first_child);
      __builtin_prefetch(model_.arcs.data() + model_.contexts[context.suffix].first_child);
      if (trie) __builtin_prefetch(trie->nodes.data + trie->nodes[kept[at].node].first_child);
    }
  }

  // Scores a whole group of chunks in one walk down the back-off chain.
  void expand(Workspace& space, uint32_t from, Group group, Stack& stack, const Beam& beam,
              const WordTrie* trie) const {
    const Hypothesis origin = space.kept[from];
    const uint64_t expansion = ++space.expansion;
    // Deep in a trie few letters can follow, so one test spares most walks.
    const uint64_t possible = trie ? trie->next_letters(origin.node) : ~uint64_t(0);
    float backoff = 0;
    for (uint32_t state = origin.state; origin.rank + backoff >= stack.floor;) {
      const NgramTree::Arc* end = model_.children_end(state);
      for (auto* arc = model_.children_from(state, group.first);
           arc != end && arc->word < group.last; ++arc) {
        const float step = backoff + arc->logprob;
        const bool hopeless = origin.rank + step < stack.floor;
        if (hopeless && state == 0) break;  // unigrams are sorted, so the rest are worse
        if (first_letters_[arc->word] & ~possible) continue;
        const bool seen_at_higher_order =
            std::exchange(space.seen_in[arc->word], expansion) == expansion;
        if (seen_at_higher_order || hopeless) continue;
        const Word& letters = chunks_[arc->word - kFirstWord].second;
        Hypothesis next = origin;
        next.state = arc->next;
        next.logprob += step;
        next.rank += step;
        next.previous = from;
        next.word = arc->word;
        if (trie) {
          if ((next.node = trie->walk(origin.node, letters)) == kNone) continue;
          next.rank += beam.lookahead *
                       (trie->nodes[next.node].best_prior - trie->nodes[origin.node].best_prior);
          if (next.rank < stack.floor) continue;
        }
        for (char32_t letter : letters) next.text_hash = combine(next.text_hash, letter);
        stack.add(next, beam);
      }
      if (state == 0) break;
      backoff += model_.contexts[state].backoff;
      state = model_.contexts[state].suffix;
    }
  }

  std::vector<Spelling> finish(const std::vector<Hypothesis>& kept, size_t first,
                               const WordTrie* trie) const {
    thread_local HashIndex index;
    index.clear();
    std::vector<Spelling> found;
    for (size_t last = first; last < kept.size(); ++last) {
      Hypothesis hypothesis = kept[last];
      if (!hypothesis.text_hash || (trie && !trie->nodes[hypothesis.node].own_prior)) continue;
      const float logprob = hypothesis.logprob + model_.score(hypothesis.state, kEndWord);
      const uint32_t at = index.find_or_add(hypothesis.text_hash, found.size());
      if (at < found.size()) {
        found[at].logprob = log_add(found[at].logprob, logprob);
        continue;
      }
      Word text;
      text.reserve(kUsualLongestWord);
      for (; hypothesis.previous != kNone; hypothesis = kept[hypothesis.previous]) {
        const Word& letters = chunks_[hypothesis.word - kFirstWord].second;
        for (size_t k = letters.size(); k--;) text.push_back(letters[k]);
      }
      std::reverse(text.begin(), text.end());
      found.push_back({std::move(text), logprob});
    }
    return found;
  }

  NgramTree model_;
  std::vector<WordPair> chunks_;
  std::vector<uint64_t> first_letters_ = std::vector<uint64_t>(kFirstWord);  // by word
  std::map<Word, Group> groups_;
  size_t longest_source_ = 0;
};

}  // namespace oovtranslit::letters
