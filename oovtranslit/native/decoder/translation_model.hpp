// The log-linear model, and the context-free scores of target phrases under it.
#pragma once
#include <array>
#include <memory>
#include <mutex>
#include <numeric>
#include <unordered_map>

#include "language_model.hpp"
#include "phrase_table.hpp"

namespace oovtranslit::decoder {

using namespace common;

enum Orientation : uint8_t { kMonotone, kSwap, kDiscontinuous, kOrientations };

struct Phrase {
  enum Origin { kTable, kMarkup, kUnknown };

  Origin origin;
  Text text, alignment;
  uint32_t table = 0, row = 0;
  float markup_logprob = 0;
  uint32_t length = 0;
  uint64_t pair_hash = 0, forward_hash = 0;
  std::vector<uint32_t> word_ids;  // `length` ids for each language model in turn
  float score = 0;                 // all that does not depend on the context
  float estimate = 0;              // with the language models' scores of the bare phrase
  std::array<float, kOrientations> backward{}, forward{};

  Phrase(Origin from, Text words) : origin(from), text(words) {}
  float best_forward() const { return *std::max_element(forward.begin(), forward.end()); }
};

using Phrases = std::shared_ptr<const std::vector<Phrase>>;

// A `slot` is a feature's first position in the weight vector. The vector ends with zeros for
// the features that a configuration leaves out.
//
// Slots are not checked: each feature must fit in `weights`. Add every feature before the first
// look-up, because scored phrases are memoised. After that the model is safe across threads.
struct TranslationModel {
  struct PhraseFeature {
    Table table;
    size_t slot, limit;
  };
  struct ReorderingFeature {
    Table table;
    size_t backward_slot, forward_slot;
  };
  struct LanguageFeature {
    LanguageModel model;
    size_t slot;
  };

  std::vector<float> weights;
  std::vector<PhraseFeature> tables;
  std::vector<ReorderingFeature> reorderings;
  std::vector<LanguageFeature> languages;
  size_t word_slot, phrase_slot, unknown_slot, distortion_slot, input_slot;

  // Calls `add(slot, value)` for each feature that the phrase alone decides.
  template <class Add>
  void own_features(const Phrase& phrase, Add add) const {
    const PhraseFeature& feature = tables[phrase.table];
    for (size_t at = 0; phrase.origin != Phrase::kUnknown && at < feature.table.width; ++at)
      add(feature.slot + at, phrase.origin == Phrase::kTable
                                 ? feature.table.scores_of(phrase.row)[at]
                                 : phrase.markup_logprob / feature.table.width);
    if (phrase.origin == Phrase::kUnknown) add(unknown_slot, kLeastLogprob);
    add(word_slot, -float(phrase.length));
    add(phrase_slot, 1.f);
  }

  // Calls `add(is_forward, slot, value)` for the reordering scores of one orientation.
  template <class Add>
  void reordering_features(const Phrase& phrase, size_t orientation, Add add) const {
    for (const auto& [table, backward_slot, forward_slot] : reorderings) {
      const Table::Rows* found = table.index.find(phrase.pair_hash);
      if (!found) continue;
      const float* scores = table.scores_of(table.rows[found->first + found->count - 1]);
      add(false, backward_slot + orientation, scores[orientation]);
      add(true, forward_slot + orientation, scores[table.width - kOrientations + orientation]);
    }
  }

  bool knows(uint64_t source) const {
    return std::any_of(tables.begin(), tables.end(), [&](const auto& feature) {
      const Table::Rows* rows = feature.table.index.find(source);
      return rows && rows->count;
    });
  }

  // Scores a phrase that is in no table. `source` is the hash of the words that it translates.
  Phrase score_phrase(Phrase phrase, uint64_t source) const {
    estimate(phrase, source);
    add_reordering(phrase);
    return phrase;
  }

  // A source phrase's best translations, as far as the table limit goes.
  Phrases translations(uint32_t table_index, uint64_t source, Table::Rows rows) const {
    const uint64_t key = combine(source, table_index);
    {
      std::lock_guard lock(memo_mutex_);
      if (auto known = memo_.find(key); known != memo_.end()) return known->second;
    }
    const auto& [table, slot, limit] = tables[table_index];
    std::vector<Phrase> all;
    for (uint32_t at = rows.first; at < rows.first + rows.count; ++at) {
      Phrase& phrase = all.emplace_back(Phrase::kTable, table.target(table.rows[at]));
      phrase.table = table_index;
      phrase.row = table.rows[at];
      phrase.alignment = table.alignment(phrase.row);
      estimate(phrase, source);
    }
    std::stable_sort(all.begin(), all.end(),
                     [](const Phrase& a, const Phrase& b) { return a.estimate > b.estimate; });
    if (limit && all.size() > limit) all.erase(all.begin() + limit, all.end());
    all.shrink_to_fit();
    for (Phrase& phrase : all) add_reordering(phrase);

    std::lock_guard lock(memo_mutex_);
    memo_size_ += all.size();
    if (memo_size_ > kMostMemoised) {
      memo_.clear();
      memo_size_ = 0;
    }
    return memo_[key] = std::make_shared<const std::vector<Phrase>>(std::move(all));
  }

 private:
  static constexpr size_t kMostMemoised = 100000;

  void estimate(Phrase& phrase, uint64_t source) const {
    thread_local std::vector<Text> words;
    split_words(phrase.text, words);
    phrase.length = words.size();
    phrase.pair_hash = combine(source, hash_phrase(words.begin(), words.end()));
    own_features(phrase, [&](size_t slot, float value) { phrase.score += weights[slot] * value; });
    phrase.estimate = phrase.score;
    phrase.word_ids.reserve(words.size() * languages.size());
    for (const auto& [model, slot] : languages) {
      uint32_t state = 0;
      for (Text word : words)
        phrase.estimate +=
            weights[slot] * model.score(state, phrase.word_ids.emplace_back(model.id(word)));
    }
  }

  void add_reordering(Phrase& phrase) const {
    for (size_t orientation = 0; orientation < kOrientations; ++orientation) {
      reordering_features(phrase, orientation, [&](bool is_forward, size_t slot, float value) {
        (is_forward ? phrase.forward : phrase.backward)[orientation] += weights[slot] * value;
      });
    }
    phrase.forward_hash =
        hash_text({reinterpret_cast<const char*>(phrase.forward.data()), sizeof phrase.forward});
  }

  mutable std::mutex memo_mutex_;
  mutable std::unordered_map<uint64_t, Phrases> memo_;
  mutable size_t memo_size_ = 0;
};

}  // namespace oovtranslit::decoder
