// An n-gram model laid out for a search that asks for a whole group of words at once.
//
// A state is the offset of its record in one array: a `Context`, then the best `Arc` of each group
// that may follow, in the order of the groups, then the other arcs. A rare context thus lies in one
// cache line, and a common one finds a group without a search. Logarithms are natural.
#pragma once
#include <cstring>
#include <tuple>

#include "../common/ngram_tree.hpp"
#include "bits.hpp"

namespace oovtranslit::letters {

using namespace common;

// Which group each word of a model is in. Give the common groups the low numbers.
struct Groups {
  std::vector<uint32_t> of_word;
  uint32_t count = 0;

  // One of 64, never falling as the number rises. The first groups have one each.
  uint32_t slot(uint32_t group) const {
    constexpr uint32_t kOwn = 44, kShared = 64 - kOwn;
    return group < kOwn ? group : kOwn + uint64_t(group - kOwn) * kShared / (count - kOwn);
  }
};

// Borrows its records from `compile`, and trusts them. Safe across threads.
class GroupedNgrams {
 public:
  struct Context {
    uint64_t slots;   // a bit for each group that has an arc here
    uint32_t suffix;  // the state to back off to, or kNone
    float backoff;
    float end_logprob;  // of kEndWord, which has no arcs
    uint32_t group_count;
  };
  struct Arc {
    uint32_t word;
    float logprob;
    uint32_t next;
    uint32_t to_worse;  // how many arcs further on the group's next best is; 0 after its last
  };
  struct Group {
    uint32_t number;
    uint64_t bit;
  };

  static std::vector<uint64_t> compile(const NgramTree& tree, const Groups& groups) {
    require(tree.vocabulary_size() == groups.of_word.size(),
            "the vocabulary does not match the n-gram model");
    auto has_arc = [](const NgramTree::Arc& arc) {
      return arc.word != kBeginWord && arc.word != kEndWord;
    };
    // Only the states that `NgramTree::Arc::next` can name get a record.
    std::vector<uint32_t> offsets(tree.arcs.size());
    size_t size = kRoot;
    for (uint32_t state = 0; state < tree.arcs.size(); ++state) {
      if (tree.arcs[state].next != state) continue;
      offsets[state] = size;
      const size_t arcs =
          std::count_if(tree.children_from(state, 0), tree.children_end(state), has_arc);
      size += (sizeof(Context) + arcs * sizeof(Arc)) / sizeof(uint64_t);
    }
    require(size < kNone, "the n-gram model is too large");

    std::vector<uint64_t> records(size);
    records[0] = offsets[tree.begin_state()];
    std::vector<Arc> arcs;
    for (uint32_t state = 0; state < tree.arcs.size(); ++state) {
      if (tree.arcs[state].next != state) continue;
      arcs.clear();
      for (auto* arc = tree.children_from(state, 0); arc != tree.children_end(state); ++arc)
        if (has_arc(*arc)) arcs.push_back({arc->word, arc->logprob, offsets[arc->next], 0});
      const NgramTree::Context& own = tree.contexts[state];
      uint32_t after_end = state;
      Context context{0, state ? offsets[tree.arcs[own.suffix].next] : kNone, own.backoff,
                      tree.score(after_end, kEndWord), 0};
      write_record(context, arcs, groups, &records[offsets[state]]);
    }
    return records;
  }

  GroupedNgrams(View<uint64_t> records, Groups groups)
      : records_(records), groups_(std::move(groups)) {
    for (uint32_t number = 0; number < groups_.count; ++number)
      bits_.push_back(uint64_t(1) << groups_.slot(number));
  }

  uint32_t begin_state() const { return records_[0]; }
  size_t vocabulary_size() const { return groups_.of_word.size(); }
  Group group_of(uint32_t word) const {
    return {groups_.of_word[word], bits_[groups_.of_word[word]]};
  }
  const Context& context(uint32_t state) const {
    return *reinterpret_cast<const Context*>(&records_[state]);
  }

  // The group's best arc in this very context, or null.
  const Arc* best_arc(const Context& context, Group group) const {
    if (!(context.slots & group.bit)) return nullptr;
    const Arc* first = reinterpret_cast<const Arc*>(&context + 1);
    // Where groups share slots, the arc may stand further on.
    for (size_t at = count_bits(context.slots & (group.bit - 1)); at < context.group_count; ++at) {
      const uint32_t number = groups_.of_word[first[at].word];
      if (number >= group.number) return number == group.number ? first + at : nullptr;
    }
    return nullptr;
  }
  static const Arc* next_best(const Arc* arc) {
    return arc->to_worse ? arc + arc->to_worse : nullptr;
  }

  // Returns ln P(word | state) and advances `state`. `word` is neither kBeginWord nor kEndWord.
  float score(uint32_t& state, uint32_t word) const {
    const Group group = group_of(word);
    float backoff = 0;
    for (;; backoff += context(state).backoff, state = context(state).suffix) {
      for (const Arc* arc = best_arc(context(state), group); arc; arc = next_best(arc)) {
        if (arc->word != word) continue;
        state = arc->next;
        return backoff + arc->logprob;
      }
    }
  }

 private:
  static constexpr uint32_t kRoot = 1;  // the begin state's number stands before it

  static void write_record(Context context, std::vector<Arc>& arcs, const Groups& groups,
                           uint64_t* record) {
    auto group = [&](size_t at) { return groups.of_word[arcs[at].word]; };
    std::sort(arcs.begin(), arcs.end(), [&](const Arc& a, const Arc& b) {
      return std::tuple(groups.of_word[a.word], -a.logprob, a.word) <
             std::tuple(groups.of_word[b.word], -b.logprob, b.word);
    });
    for (size_t at = 0; at < arcs.size(); ++at) {
      context.group_count += at == 0 || group(at) != group(at - 1);
      context.slots |= uint64_t(1) << groups.slot(group(at));
    }
    std::memcpy(record, &context, sizeof context);
    char* places = reinterpret_cast<char*>(record) + sizeof context;
    for (size_t at = 0, best = 0, other = context.group_count; at < arcs.size(); ++at) {
      const size_t place = at == 0 || group(at) != group(at - 1) ? best++ : other++;
      if (at + 1 < arcs.size() && group(at + 1) == group(at)) arcs[at].to_worse = other - place;
      std::memcpy(places + place * sizeof(Arc), &arcs[at], sizeof(Arc));
    }
  }

  View<uint64_t> records_;
  Groups groups_;
  std::vector<uint64_t> bits_;  // by group
};

}  // namespace oovtranslit::letters
