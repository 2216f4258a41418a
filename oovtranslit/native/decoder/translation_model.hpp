// The log-linear model, and the context-free scores of target phrases under it.
#pragma once
#include <array>
#include <memory>
#include <mutex>
#include <numeric>
#include <unordered_map>

#include "any_table.hpp"
#include "language_model.hpp"
#include "orientation.hpp"

namespace oovtranslit::decoder {

using namespace common;

struct Phrase {
  enum Origin { kTable, kMarkup, kUnknown };

  Origin origin;
  TableEntry entry;  // without scores, unless it is from a table
  SourcePhrase source;
  uint32_t table = 0;
  float markup_logprob = 0;
  uint32_t length = 0;
  uint64_t target_hash = 0, forward_hash = 0;
  std::vector<uint32_t> word_ids;  // `length` ids for each language model in turn
  float score = 0;                 // all that does not depend on the context
  float estimate = 0;              // with the language models' scores of the bare phrase
  std::array<float, kOrientations> backward{}, forward{};  // weighted reordering scores
  float best_forward = 0;

  Phrase(Origin from, Text words) : origin(from) { entry.target = words; }
  Phrase(uint32_t table_index, TableEntry found)
      : origin(kTable), entry(std::move(found)), table(table_index) {}

  Text text() const { return entry.target; }
};

using Phrases = std::shared_ptr<const std::vector<Phrase>>;

// A `slot` is a feature's first position in the weight vector. The vector ends with a zero for
// the features that a configuration leaves out.
//
// Slots are not checked: each feature must fit in `weights`. Add every feature before the first
// look-up, because scored phrases are memoised. After that the model is safe across threads.
struct TranslationModel {
  struct PhraseFeature {
    AnyPhraseTable table;
    size_t slot, limit;
  };
  struct ReorderingFeature {
    // For each orientation, a column of the table and the slot that its score goes to.
    using Direction = std::vector<std::pair<size_t, size_t>>;

    AnyReorderingTable table;
    Direction backward, forward;               // empty for a direction that the model lacks
    std::optional<ReorderingScores> defaults;  // for the phrases that the table lacks

    std::optional<ReorderingScores> scores_of(const Phrase& phrase) const {
      const auto found = table.find(phrase.source, phrase.text(), phrase.target_hash);
      return found ? found : defaults;
    }
  };
  struct LanguageFeature {
    LanguageModel model;
    size_t slot;
  };

  std::vector<float> weights;
  std::vector<PhraseFeature> tables;
  std::vector<ReorderingFeature> reorderings;
  std::vector<LanguageFeature> languages;
  bool is_hierarchical = false;  // whether a reordering model needs the block orientations
  size_t word_slot, phrase_slot, unknown_slot, distortion_slot, input_slot;

  // Calls `add(slot, value)` for each feature that the phrase alone decides.
  template <class Add>
  void own_features(const Phrase& phrase, Add add) const {
    const PhraseFeature& feature = tables[phrase.table];
    const size_t width = feature.table.width();
    for (size_t at = 0; phrase.origin != Phrase::kUnknown && at < width; ++at)
      add(feature.slot + at, phrase.origin == Phrase::kTable ? phrase.entry.scores[at]
                                                             : phrase.markup_logprob / width);
    if (phrase.origin == Phrase::kUnknown) add(unknown_slot, kLeastLogprob);
    add(word_slot, -float(phrase.length));
    add(phrase_slot, 1.f);
  }

  bool knows(const SourcePhrase& source) const {
    return std::any_of(tables.begin(), tables.end(), [&](const auto& feature) {
      return feature.table.match(source).has_entries;
    });
  }

  // Scores a phrase that is in no table.
  Phrase score_phrase(Phrase phrase, const SourcePhrase& source) const {
    estimate(phrase);
    add_reordering(phrase, source);
    return phrase;
  }

  // A source phrase's best translations, as far as the table limit goes.
  Phrases translations(uint32_t table_index, const SourcePhrase& source) const {
    const uint64_t key = combine(source.hash, table_index);
    {
      std::lock_guard lock(memo_mutex_);
      if (auto known = memo_.find(key); known != memo_.end()) return known->second;
    }
    const auto& [table, slot, limit] = tables[table_index];
    std::vector<Phrase> all;
    table.for_each_entry(source, [&](TableEntry entry) {
      estimate(all.emplace_back(table_index, std::move(entry)));
    });
    std::stable_sort(all.begin(), all.end(),
                     [](const Phrase& a, const Phrase& b) { return a.estimate > b.estimate; });
    if (limit && all.size() > limit) all.erase(all.begin() + limit, all.end());
    all.shrink_to_fit();
    for (Phrase& phrase : all) add_reordering(phrase, source);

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

  void estimate(Phrase& phrase) const {
    thread_local std::vector<Text> words;
    split_words(phrase.text(), words);
    phrase.length = words.size();
    phrase.target_hash = hash_phrase(words);
    own_features(phrase, [&](size_t slot, float value) { phrase.score += weights[slot] * value; });
    phrase.estimate = phrase.score;
    phrase.word_ids.reserve(words.size() * languages.size());
    for (const LanguageFeature& language : languages) {
      const size_t first = phrase.word_ids.size();
      for (Text word : words) phrase.word_ids.push_back(language.model.id(word));
      language.model.score_alone({phrase.word_ids.data() + first, words.size()}, [&](float score) {
        phrase.estimate += weights[language.slot] * score;
      });
    }
  }

  void add_reordering(Phrase& phrase, const SourcePhrase& source) const {
    phrase.source = source;
    for (const ReorderingFeature& feature : reorderings) {
      const auto scores = feature.scores_of(phrase);
      if (!scores) continue;
      const auto add = [&](const ReorderingFeature::Direction& direction, auto& totals) {
        for (size_t orientation = 0; orientation < direction.size(); ++orientation) {
          const auto [column, slot] = direction[orientation];
          totals[orientation] += weights[slot] * (*scores)[column];
        }
      };
      add(feature.backward, phrase.backward);
      add(feature.forward, phrase.forward);
    }
    phrase.best_forward = *std::max_element(phrase.forward.begin(), phrase.forward.end());
    phrase.forward_hash =
        hash_text({reinterpret_cast<const char*>(phrase.forward.data()), sizeof phrase.forward});
  }

  mutable std::mutex memo_mutex_;
  mutable std::unordered_map<uint64_t, Phrases> memo_;
  mutable size_t memo_size_ = 0;
};

}  // namespace oovtranslit::decoder
