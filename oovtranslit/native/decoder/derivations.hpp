// The n best derivations of a finished search, with their feature scores.
#pragma once
#include <queue>
#include <unordered_set>

#include "stack_search.hpp"

namespace oovtranslit::decoder {

using namespace common;

struct Derivation {
  // Start, end, target words, whether the source is unknown, and the word alignment.
  using Segment = std::tuple<uint32_t, uint32_t, std::string, bool, std::string>;
  std::vector<Segment> segments;
  std::vector<double> features;
};

// Calls `add(slot, value)` with each reordering score of a derivation.
template <class Add>
void replay_reordering(const TranslationModel& model, const std::vector<const Option*>& steps,
                       size_t sentence_length, Add add) {
  BlockStacks stacks;
  uint32_t blocks = 0;
  std::string done(sentence_length, 0);
  const Option* previous = nullptr;
  for (const Option* option : steps) {
    const Range before = previous ? previous->range : Range{0, 0}, next = option->range;
    for (const auto& feature : model.reorderings) {
      const auto score = [&](const Option& side, const auto& direction, Orientation orientation) {
        if (direction.empty()) return;
        const auto [column, slot] = direction[orientation];
        if (const auto scores = feature.scores_of(*side.phrase)) add(slot, (*scores)[column]);
      };
      score(*option, feature.backward, stacks.backward_orientation(blocks, before, next));
      if (previous) score(*previous, feature.forward, forward_orientation(before, next, done));
    }
    blocks = stacks.push(blocks, next);
    std::fill(done.begin() + next.start, done.begin() + next.end, 1);
    previous = option;
  }
}

// The search keeps only totals, so each feature's value is worked out again from the steps.
inline Derivation replay(const TranslationModel& model, const TranslationOptions& options,
                         std::vector<LanguageScorer>& languages,
                         const std::vector<const Option*>& steps) {
  Derivation derivation{{}, std::vector<double>(model.weights.size())};
  const auto add = [&](size_t slot, float value) { derivation.features[slot] += value; };
  uint32_t end = 0;
  for (const Option* option : steps) {
    const Phrase& phrase = *option->phrase;
    derivation.segments.emplace_back(option->range.start, option->range.end, phrase.text(),
                                     phrase.origin == Phrase::kUnknown, phrase.entry.alignment());
    model.own_features(phrase, add);
    add(model.distortion_slot, -options.distance(end, option->range.start));
    size_t input_slot = model.input_slot;
    for (float score : options.input_paths[option->input_path]) add(input_slot++, score);
    end = option->range.end;
  }
  if (!model.reorderings.empty()) replay_reordering(model, steps, options.size, add);
  for (size_t at = 0; at < languages.size(); ++at) {
    LanguageScorer& language = languages[at];
    const size_t slot = model.languages[at].slot;
    uint32_t state = language.begin_state();
    for (const Option* option : steps)
      for (uint32_t k = 0, length = option->phrase->length; k < length; ++k)
        add(slot, language.score(state, option->phrase->word_ids[at * length + k]));
    if (!steps.empty() && steps.back()->phrase->length) add(slot, language.score_end(state));
  }
  return derivation;
}

// Up to `count` derivations, best first. `search` must have run, with rivals if `count` exceeds 1.
//
// A queue starts with the complete hypotheses. The best entry is followed back to the start, which
// gives a derivation. Each rival along that path then joins the queue as a detour: the same path,
// but for the rival and its own history. With `distinct`, a repeated text is passed over.
inline std::vector<Derivation> best_derivations(const TranslationModel& model,
                                                const TranslationOptions& options,
                                                std::vector<LanguageScorer>& languages,
                                                const StackSearch& search, size_t count,
                                                bool distinct) {
  constexpr size_t kTriesPerDistinct = 20;  // Moses' n-best-factor
  struct Detour {
    float score;
    uint32_t path, position, hypothesis;
    bool operator<(const Detour& other) const {
      return std::pair(score, other.hypothesis) < std::pair(other.score, hypothesis);
    }
  };
  const std::vector<Hypothesis>& all = search.hypotheses;
  std::priority_queue<Detour> detours;
  for (uint32_t last : search.stack) detours.push({all[last].score, kNone, 0, last});

  std::vector<std::vector<uint32_t>> paths;  // from the last hypothesis to the first
  std::unordered_set<std::string> seen;
  std::vector<Derivation> derivations;
  while (!detours.empty() && derivations.size() < count &&
         paths.size() < count * kTriesPerDistinct) {
    const Detour detour = detours.top();
    detours.pop();
    std::vector<uint32_t> path;
    if (detour.path != kNone)
      path.assign(paths[detour.path].begin(), paths[detour.path].begin() + detour.position);
    for (uint32_t at = detour.hypothesis; all[at].option; at = all[at].previous) path.push_back(at);
    for (uint32_t at = detour.path == kNone ? 0 : detour.position + 1; at < path.size(); ++at)
      for (uint32_t rival = all[path[at]].rival; rival != kNone; rival = all[rival].rival)
        detours.push({detour.score - all[path[at]].score + all[rival].score, uint32_t(paths.size()),
                      at, rival});

    std::vector<const Option*> steps;
    std::string text;
    for (auto at = path.rbegin(); at != path.rend(); ++at) {
      steps.push_back(all[*at].option);
      if (steps.back()->phrase->length) text.append(steps.back()->phrase->text()).push_back(' ');
    }
    paths.push_back(std::move(path));
    if (!distinct || seen.insert(text).second)
      derivations.push_back(replay(model, options, languages, steps));
  }
  return derivations;
}

}  // namespace oovtranslit::decoder
