// A language model of either kind, as the search uses it. Logarithms are natural.
#pragma once
#include "arpa_model.hpp"
#include "kenlm_model.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Safe across threads.
struct LanguageModel {
  ArpaModel arpa;
  const KenlmModel* binary = nullptr;  // takes the place of `arpa`

  uint32_t id(Text word) const { return binary ? binary->id(word) : arpa.id(word); }

  // Calls `add` with the score of each word of a phrase that has nothing before it.
  template <class Add>
  void score_alone(View<uint32_t> words, Add add) const {
    if (binary) {
      KenlmModel::Context contexts[2];
      for (size_t at = 0; at < words.size; ++at)
        add(binary->score(contexts[at % 2], words[at], contexts[1 - at % 2]));
    } else {
      uint32_t state = 0;
      for (uint32_t word : words) add(arpa.score(state, word));
    }
  }
};

// Scores the words of one sentence's translations. A state is a number that stands for all that
// later scores depend on. An ARPA model is compiled to such states. A binary model's contexts are
// numbered here as they turn up, and its recent steps are kept, since a search repeats most.
class LanguageScorer {
 public:
  // `model` must outlive this object.
  explicit LanguageScorer(const LanguageModel& model) : model_(model), end_word_(model.id("</s>")) {
    if (!model.binary) return;
    recent_steps_.resize(size_t(1) << kRecentBits, {kNone, 0, 0, 0});
    number({});
  }

  uint32_t begin_state() {
    if (!model_.binary) return model_.arpa.begin_state();
    uint32_t state = 0;
    score(state, model_.id("<s>"));
    return state;
  }

  // Returns ln P(word | state) and advances `state`. `word` must come from the model's `id`.
  float score(uint32_t& state, uint32_t word) {
    if (!model_.binary) return model_.arpa.score(state, word);
    Step& step = recent_steps_[ArpaModel::key(state, word) >> (64 - kRecentBits)];
    if (step.state != state || step.word != word) step = look_up(state, word);
    state = step.next;
    return step.logprob;
  }

  float score_end(uint32_t& state) { return score(state, end_word_); }

 private:
  struct Step {
    uint32_t state, word, next;
    float logprob;
  };

  static constexpr unsigned kRecentBits = 13;

  // Not inlined, which keeps the search's inner loop small.
  [[gnu::noinline]] Step look_up(uint32_t state, uint32_t word) {
    const float logprob = model_.binary->score(contexts_[state], word, scratch_);
    return {state, word, number(scratch_), logprob};
  }

  uint32_t number(const KenlmModel::Context& context) {
    uint64_t hash = combine(0, context.length);
    for (uint32_t at = 0; at < context.length; ++at) hash = combine(hash, context.words[at]);
    const uint32_t state = numbers_.find_or_add(hash, contexts_.size());
    if (state == contexts_.size()) contexts_.push_back(context);
    return state;
  }

  const LanguageModel& model_;
  const uint32_t end_word_;
  std::vector<Step> recent_steps_;
  std::vector<KenlmModel::Context> contexts_;
  HashIndex numbers_;
  KenlmModel::Context scratch_;
};

}  // namespace oovtranslit::decoder
