// Stack decoding. Stack n holds the hypotheses that have translated n source words. In turn:
//
// 1. Pair each hypothesis of the finished stack with each span that it may take next, and queue the
//    pair for the stack that it leads to (`offer_moves`).
// 2. Estimate each of the next stack's extensions by all scores but the language models' context,
//    and choose about `pop_limit` of the best (`best_attempts`). So the costly look-ups are spent
//    on the promising ones.
// 3. Score those in full. Of hypotheses that no later step can tell apart, only the best stays in
//    the stack; the others become its rivals, for n-best lists (`extend`).
// 4. Prune the stack to `stack_size` and `beam_width`, by score plus future cost (`fill_stack`).
#pragma once
#include "coverage.hpp"

namespace oovtranslit::decoder {

using namespace common;

struct Hypothesis {
  float score, rank;  // rank adds the future cost
  uint32_t previous, coverage;
  const Option* option;  // null at the start
  uint32_t rival;        // the next hypothesis that was recombined into this one
  uint32_t blocks;       // its number in BlockStacks, if a model is hierarchical
};

class StackSearch {
 public:
  std::vector<Hypothesis> hypotheses;
  std::vector<uint32_t> stack;  // after `run`, the complete hypotheses, best first

  // The first four arguments must outlive this object. N-best lists need `keep_rivals`.
  StackSearch(const TranslationModel& model, const SearchSettings& settings,
              const TranslationOptions& options, std::vector<LanguageScorer>& languages,
              bool keep_rivals)
      : model_(model),
        settings_(settings),
        options_(options),
        languages_(languages),
        keep_rivals_(keep_rivals),
        coverages_(options, settings, model.weights[model.distortion_slot]),
        queues_(options.size + 1) {}

  // Call once. `stack` ends up empty if pruning left only dead ends.
  void run() {
    Hypothesis start{};
    start.previous = start.rival = kNone;
    hypotheses.push_back(start);
    for (LanguageScorer& language : languages_) states_.push_back(language.begin_state());
    stack = {0};
    for (uint32_t covered = 1; covered <= options_.size; ++covered) {
      for (uint32_t hypothesis : stack) offer_moves(hypothesis);
      fill_stack(covered);
    }
  }

 private:
  // A hypothesis and a span; its options are tried in their ranked order.
  struct Candidate {
    float best_estimate, score;  // `score` is up to and with the jump
    uint32_t hypothesis;
    Orientation backward;
    const Coverages::Move* move;
  };
  struct Attempt {
    uint32_t candidate, option, bucket;
  };

  static constexpr size_t kBuckets = 256;
  // The histogram reaches a little past the beam, since an estimate may be too low.
  static constexpr float kEstimateSlack = 4, kWidestHistogram = 50;

  void offer_moves(uint32_t index) {
    const Hypothesis& from = hypotheses[index];
    const Range before = from.option ? from.option->range : Range{0, 0};
    const float distortion_weight = model_.weights[model_.distortion_slot];
    const int limit =
        settings_.distortion_limit < 0 ? options_.kUnreachable - 1 : settings_.distortion_limit;
    for (const Coverages::Move& move : coverages_.moves(from.coverage)) {
      const Span& span = *move.span;
      const int distance = options_.distance(before.end, span.start);
      if (distance > limit) continue;
      const Range next{span.start, span.end};
      Orientation backward = phrase_orientation(before, next), forward = backward;
      if (model_.is_hierarchical) {
        backward = blocks_.backward_orientation(from.blocks, before, next);
        forward = forward_orientation(before, next, coverages_.done(from.coverage));
      }
      const float score = from.score - distortion_weight * distance +
                          (from.option ? from.option->phrase->forward[forward] : 0);
      queues_[move.covered].push_back(
          {score + move.future + span.ranked(backward)[0].estimate, score, index, backward, &move});
    }
  }

  void fill_stack(uint32_t covered) {
    stack.clear();
    recombined_.clear();
    const std::vector<Candidate> queue = std::move(queues_[covered]);
    best_rank_ = kImpossible;
    for (const Attempt& attempt : best_attempts(queue))
      extend(queue[attempt.candidate], attempt.option, covered == options_.size);

    const auto better = [&](uint32_t a, uint32_t b) {
      return std::pair(hypotheses[b].rank, a) < std::pair(hypotheses[a].rank, b);
    };
    if (stack.size() > settings_.stack_size) {
      std::nth_element(stack.begin(), stack.begin() + settings_.stack_size, stack.end(), better);
      stack.resize(settings_.stack_size);
    }
    std::sort(stack.begin(), stack.end(), better);
    while (!stack.empty() && hypotheses[stack.back()].rank < best_rank_ - settings_.beam_width)
      stack.pop_back();
  }

  // About `pop_limit` attempts with the best estimates. A histogram finds the cut-off, which
  // is much cheaper than a heap: it falls as soon as enough better attempts are known.
  const std::vector<Attempt>& best_attempts(const std::vector<Candidate>& queue) {
    float best = kImpossible;
    for (const Candidate& candidate : queue) best = std::max(best, candidate.best_estimate);
    const float scale =
        kBuckets / std::min(settings_.beam_width + kEstimateSlack, kWidestHistogram);
    std::array<uint32_t, kBuckets> counts{};
    size_t open = kBuckets, total = 0;  // the buckets before the cut-off, and their attempts
    attempts_.clear();
    for (uint32_t at = 0; at < queue.size(); ++at) {
      const Candidate& candidate = queue[at];
      if ((best - candidate.best_estimate) * scale >= open) continue;
      const auto& ranked = candidate.move->span->ranked(candidate.backward);
      const float lead = best - candidate.best_estimate + ranked[0].estimate;
      for (const Span::Choice& choice : ranked) {
        const float bucket = std::max((lead - choice.estimate) * scale, 0.f);
        if (!(bucket < open)) break;
        attempts_.push_back({at, choice.option, uint32_t(bucket)});
        ++counts[size_t(bucket)];
        ++total;
        while (total - counts[open - 1] >= settings_.pop_limit) total -= counts[--open];
      }
    }
    attempts_.erase(std::remove_if(attempts_.begin(), attempts_.end(),
                                   [&](const Attempt& attempt) { return attempt.bucket >= open; }),
                    attempts_.end());
    return attempts_;
  }

  void extend(const Candidate& candidate, uint32_t option_index, bool completes) {
    const Option& option = candidate.move->span->options[option_index];
    const Phrase& phrase = *option.phrase;
    const size_t models = languages_.size();
    float score = candidate.score + option.score + phrase.backward[candidate.backward];
    // The key hashes all that later scores can depend on.
    uint64_t key = uint64_t(candidate.move->coverage) << 32 | option.range.end;
    if (!model_.reorderings.empty()) key ^= phrase.forward_hash + (option.range.start << 16);
    uint32_t blocks = 0;
    if (model_.is_hierarchical) {
      blocks = blocks_.push(hypotheses[candidate.hypothesis].blocks, option.range);
      key = combine(combine(key, 0), blocks);
    }
    const uint32_t* word = phrase.word_ids.data();
    for (size_t at = 0; at < models; ++at) {
      LanguageScorer& language = languages_[at];
      uint32_t state = states_[candidate.hypothesis * models + at];
      float logprob = 0;
      for (uint32_t count = phrase.length; count--;) logprob += language.score(state, *word++);
      // Moses scores no sentence end after an empty phrase.
      if (completes && phrase.length) logprob += language.score_end(state);
      score += model_.weights[model_.languages[at].slot] * logprob;
      states_.push_back(state);
      key = combine(combine(key, at), state);
    }
    const float rank = score + (completes ? 0 : candidate.move->future + phrase.best_forward);
    best_rank_ = std::max(best_rank_, rank);

    const uint32_t fresh = hypotheses.size();
    const uint32_t place = recombined_.find_or_add(combine(key, 0), stack.size());
    Hypothesis hypothesis{score, rank,  candidate.hypothesis, candidate.move->coverage, &option,
                          kNone, blocks};
    if (place == stack.size()) {
      stack.push_back(fresh);
    } else {
      Hypothesis& holder = hypotheses[stack[place]];
      hypothesis.rival = holder.rival;
      if (score > holder.score) std::swap(holder, hypothesis);
      if (!keep_rivals_) {
        states_.resize(states_.size() - models);
        return;
      }
      holder.rival = fresh;
    }
    hypotheses.push_back(hypothesis);
  }

  const TranslationModel& model_;
  const SearchSettings& settings_;
  const TranslationOptions& options_;
  std::vector<LanguageScorer>& languages_;
  const bool keep_rivals_;
  Coverages coverages_;
  BlockStacks blocks_;
  std::vector<std::vector<Candidate>> queues_;
  std::vector<Attempt> attempts_;
  std::vector<uint32_t> states_;  // one for each hypothesis and language model
  HashIndex recombined_;
  float best_rank_ = kImpossible;
};

}  // namespace oovtranslit::decoder
