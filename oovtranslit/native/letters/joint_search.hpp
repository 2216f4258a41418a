// Beam search in a joint n-gram model over letter chunks, free or inside word lists.
//
// For each position in the source, from left to right:
//
// 1. Extend the hypotheses of the positions before by every chunk that ends here (`expand`). Inside
//    lists (`follow_lists`), the chunk's target side must continue a word of at least one, and the
//    best words that can still be reached add a look-ahead to the hypothesis' rank, though not to
//    its probability.
// 2. Keep those within the beam. Merge those that have the same text and model state, adding their
//    probabilities (`keep`).
//
// The last position's hypotheses get the end-of-word score, and equal texts are summed (`finish`).
#pragma once
#include "beam.hpp"
#include "chunk_model.hpp"

namespace oovtranslit::letters {

// The distinct texts that one or more searches found.
class Found {
 public:
  struct Spelling {
    uint32_t start, length;  // in `letters`
    float logprob;           // summed over the alignments that a beam kept; the best of any search
    float in_this_search;
  };

  std::vector<Spelling> spellings;

  void clear() {
    spellings.clear();
    letters_.clear();
    index_.clear();
  }

  void start_search() {
    for (Spelling& spelling : spellings) spelling.in_this_search = kImpossible;
  }

  // `write` appends the text backwards, and is called only for a new one.
  template <class Write>
  void add(uint64_t text_hash, float logprob, Write write) {
    const uint32_t at = index_.find_or_add(text_hash, spellings.size());
    if (at == spellings.size()) {
      const uint32_t start = letters_.size();
      write(letters_);
      std::reverse(letters_.begin() + start, letters_.end());
      spellings.push_back({start, uint32_t(letters_.size() - start), logprob, logprob});
      return;
    }
    float& sum = spellings[at].in_this_search;
    sum = sum == kImpossible ? logprob : log_add(sum, logprob);
    spellings[at].logprob = std::max(spellings[at].logprob, sum);
  }

  std::u32string_view text(size_t at) const {
    return {&letters_[spellings[at].start], spellings[at].length};
  }

 private:
  std::vector<char32_t> letters_;
  HashIndex index_;
};

// Keeps its buffers from one search to the next. Not safe across threads.
class JointSearch {
 public:
  // Adds non-empty spellings to `found`. `beam.lists` are positions in `lists`.
  void run(const ChunkModel& model, std::u32string_view source, const Beam& beam,
           const std::vector<const WordTrie*>& lists, Found& found) {
    model_ = &model;
    beam_ = &beam;
    for (size_t at = 0; at < beam.lists.size(); ++at) tries_[at] = lists[beam.lists[at]];
    if (seen_in_.size() < model.ngrams.vocabulary_size())
      seen_in_.resize(model.ngrams.vocabulary_size());
    if (beam.lists.empty())
      search<0>(source);
    else if (beam.lists.size() == 1)
      search<1>(source);
    else
      search<2>(source);
    finish(found);
  }

 private:
  // A hypothesis that has yet to follow these letters of its last chunk in the lists.
  struct Walk {
    Hypothesis hypothesis;
    std::u32string_view letters;
  };

  template <size_t kLists>
  void search(std::u32string_view source) {
    Hypothesis start{0, 0, model_->ngrams.begin_state(), kNone, 0, {0, 0}};
    for (size_t list = 0; list < kLists; ++list)
      start.rank += beam_->lookahead * tries_[list]->nodes[0].best_prior;
    kept_.assign(1, start);
    text_hashes_.assign(1, 0);
    firsts_.assign({0, 1});
    float highest = start.rank;
    for (size_t end = 1; end <= source.size(); ++end) {
      stack_.reset(*beam_, highest);
      ends_word_ = end == source.size();
      // Single letters come first: they are likelier, and so raise the floor early.
      for (size_t length = 1; length <= std::min(model_->longest_source, end); ++length) {
        const auto* group = model_->group(source.substr(end - length, length));
        for (size_t from = firsts_[end - length]; group && from < firsts_[end - length + 1];
             ++from) {
          if (kept_[from].rank >= stack_.floor()) expand<kLists>(from, *group);
          if (walks_.size() >= kWalksTogether) follow_lists<kLists>();
        }
      }
      while (!walks_.empty()) follow_lists<kLists>();
      keep();
      if (firsts_[end] < kept_.size()) highest = kept_[firsts_[end]].rank + kMostRise;
    }
  }

  // Scores a whole group of chunks in one walk down the back-off chain.
  template <size_t kLists>
  void expand(uint32_t from, GroupedNgrams::Group group) {
    const GroupedNgrams& ngrams = model_->ngrams;
    const Hypothesis origin = kept_[from];
    const uint64_t expansion = ++expansion_;
    // Deep in a trie few letters can follow, so one test spares most walks.
    uint32_t next_slots = kLists ? 0 : ~0u;
    for (size_t list = 0; list < kLists; ++list)
      if (origin.nodes[list] != kNone)
        next_slots |= tries_[list]->nodes[origin.nodes[list]].child_slots;
    float backoff = 0;
    for (uint32_t state = origin.state;
         state != kNone && origin.rank + backoff >= stack_.floor();) {
      const GroupedNgrams::Context& context = ngrams.context(state);
      for (auto* arc = ngrams.best_arc(context, group); arc; arc = ngrams.next_best(arc)) {
        const float step = backoff + arc->logprob;
        // The rest are worse. A shorter context cannot bring them back: smoothing only adds to it.
        if (origin.rank + step < stack_.floor()) break;
        const ChunkModel::Target& target = model_->target(arc->word);
        if (kLists && target.first_slot & ~next_slots) continue;
        const bool seen_at_higher_order =
            std::exchange(seen_in_[arc->word], expansion) == expansion;
        if (seen_at_higher_order) continue;
        const float logprob = origin.logprob + step;
        const Hypothesis next{logprob, origin.rank + step, arc->next,
                              from,    arc->word,          origin.nodes};
        if (!kLists) {
          stack_.add(next);
          continue;
        }
        Nodes nodes = origin.nodes;
        if (!target.letters.empty() && !start_step<kLists>(nodes, target.letters[0])) continue;
        Walk& walk = walks_.emplace_back();
        walk.hypothesis = next;
        walk.hypothesis.nodes = nodes;
        walk.letters = target.letters;
      }
      backoff += context.backoff;
      state = context.suffix;
    }
  }

  // Asks for the nodes of the next letter. False if no list has any.
  template <size_t kLists>
  bool start_step(Nodes& nodes, char32_t letter) const {
    bool goes_on = false;
    for (size_t list = 0; list < kLists; ++list) {
      uint32_t& node = nodes[list];
      if (node == kNone || (node = tries_[list]->start_step(node, letter)) == kNone) continue;
      __builtin_prefetch(&tries_[list]->nodes[node]);
      goes_on = true;
    }
    return goes_on;
  }

  // Takes each walk one letter on. Nearly every node is a cache miss, and this way they overlap.
  template <size_t kLists>
  void follow_lists() {
    size_t unfinished = 0;
    for (const Walk& walk : walks_) {
      if (walk.hypothesis.rank < stack_.floor()) continue;
      const std::u32string_view letters = walk.letters;
      const bool is_last_letter = letters.size() <= 1;
      Nodes nodes = walk.hypothesis.nodes;
      uint32_t priors = 0;
      for (size_t list = 0; list < kLists; ++list) {
        if (!letters.empty()) nodes[list] = tries_[list]->finish_step(nodes[list], letters[0]);
        if (nodes[list] == kNone) continue;
        const WordTrie::Node& reached = tries_[list]->nodes[nodes[list]];
        priors += ends_word_ && is_last_letter ? reached.own_prior : reached.best_prior;
      }
      const float rank = walk.hypothesis.logprob + beam_->lookahead * int(priors);
      if (!priors || rank < stack_.floor()) continue;
      const Hypothesis& old = walk.hypothesis;
      if (is_last_letter)
        stack_.add({old.logprob, rank, old.state, old.previous, old.word, nodes});
      else if (start_step<kLists>(nodes, letters[1]))
        walks_[unfinished++] = {{old.logprob, rank, old.state, old.previous, old.word, nodes},
                                letters.substr(1)};
    }
    walks_.resize(unfinished);
  }

  // The model is far larger than the cache, so this asks for the contexts that come next.
  void keep() {
    const GroupedNgrams& ngrams = model_->ngrams;
    stack_.drain(drained_);
    index_.clear();
    for (const Hypothesis& fresh : drained_) {
      __builtin_prefetch(&ngrams.context(fresh.state));
      uint64_t text_hash = text_hashes_[fresh.previous];
      for (char32_t letter : model_->target(fresh.word).letters)
        text_hash = (text_hash + letter + 1) * kHashFactor;
      const uint32_t at = index_.find_or_add(combine(text_hash, fresh.state), kept_.size());
      if (at == kept_.size()) {
        kept_.push_back(fresh);
        text_hashes_.push_back(text_hash);
      } else {
        const float sum = log_add(kept_[at].logprob, fresh.logprob);
        kept_[at].rank += sum - kept_[at].logprob;
        kept_[at].logprob = sum;
      }
    }
    for (size_t at = firsts_.back(); at < kept_.size(); ++at) {
      const uint32_t suffix = ngrams.context(kept_[at].state).suffix;
      if (suffix != kNone) __builtin_prefetch(&ngrams.context(suffix));
    }
    firsts_.push_back(kept_.size());
  }

  void finish(Found& found) const {
    found.start_search();
    for (size_t last = firsts_[firsts_.size() - 2]; last < kept_.size(); ++last) {
      if (!text_hashes_[last]) continue;
      const float end = model_->ngrams.context(kept_[last].state).end_logprob;
      found.add(combine(text_hashes_[last], 0), kept_[last].logprob + end, [&](auto& backwards) {
        for (size_t at = last; kept_[at].previous != kNone; at = kept_[at].previous) {
          const std::u32string_view letters = model_->target(kept_[at].word).letters;
          for (size_t place = letters.size(); place--;) backwards.push_back(letters[place]);
        }
      });
    }
  }

  static constexpr size_t kWalksTogether = 24;
  static constexpr uint64_t kHashFactor = 0x9e3779b97f4a7c15;
  // A chunk of two letters can lift the best rank above that of the position before.
  static constexpr float kMostRise = 8;

  const ChunkModel* model_;
  const Beam* beam_;
  std::array<const WordTrie*, kMostListsInABeam> tries_;
  bool ends_word_;
  Stack stack_;
  std::vector<Walk> walks_;
  HashIndex index_;
  std::vector<Hypothesis> drained_, kept_;
  std::vector<uint64_t> text_hashes_;  // for each of `kept_`
  std::vector<size_t> firsts_;         // where each position starts in `kept_`, and the last ends
  std::vector<uint64_t> seen_in_;      // the expansion that last met each word at a higher order
  uint64_t expansion_ = 0;
};

}  // namespace oovtranslit::letters
