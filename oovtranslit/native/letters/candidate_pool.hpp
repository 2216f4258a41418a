// Merges the free and the word-list searches, and ranks the spellings by a linear model:
//
// 1. Search with each beam, and keep each text once.
// 2. Give each spelling a row of features (`score_letters`, `describe`).
// 3. Sort by the weighted sum of the row, and turn the sums into log-probabilities by a softmax.
#pragma once
#include <memory>
#include <numeric>
#include <unordered_map>

#include "joint_search.hpp"

namespace oovtranslit::letters {

using namespace common;

class CandidatePool {
 public:
  // Each word list's columns follow these. POOL_FEATURES in __init__.py names them.
  enum Feature { kJoint, kLetters, kLength, kAccents, kUnlistedAccents, kOwnFeatures };

  // `order` has positions in `found`, best first, each with its score. `features` holds a row for
  // each spelling of `found`, as wide as the weights.
  struct Ranked {
    Found found;
    std::vector<float> features;
    std::vector<std::pair<float, uint32_t>> order;
    float log_total;
  };

  // In the model of letters, each is a group of its own.
  static Groups letter_groups(const Word& alphabet) {
    Groups groups{std::vector<uint32_t>(alphabet.size() + kFirstWord), 0};
    for (uint32_t& group : groups.of_word) group = groups.count++;
    return groups;
  }

  // `alphabet[i]` is word kFirstWord + i of `letters`, which was compiled with its `letter_groups`.
  // `plain` maps accented letters to plain ones.
  CandidatePool(ChunkModel joint, View<uint64_t> letters, const Word& alphabet,
                const std::unordered_map<char32_t, Word>& plain)
      : joint_(std::move(joint)), letters_(letters, letter_groups(alphabet)) {
    for (uint32_t at = 0; at < alphabet.size(); ++at) {
      if (alphabet[at] >= letter_ids_.size()) letter_ids_.resize(alphabet[at] + 1, kUnknownWord);
      letter_ids_[alphabet[at]] = at + kFirstWord;
    }
    plain_.resize(letters_.vocabulary_size());
    for (const auto& [letter, replacement] : plain) plain_[id_of(letter)] = replacement;
  }

  const ChunkModel& joint() const { return joint_; }

  // `weights` needs one value for each own feature, then for each column of each list. No beam or
  // list may be null. The result is empty if nothing spells `source`, and lasts until this thread's
  // next call. Safe across threads.
  const Ranked& rank(const Word& source, const std::vector<const Beam*>& beams,
                     const std::vector<const WordTrie*>& lists, View<float> weights) const {
    size_t width = kOwnFeatures;
    for (const WordTrie* list : lists) width += list->columns;
    require(weights.size == width, "the weights do not match the features");

    thread_local const auto workspace = std::make_unique<std::pair<JointSearch, Ranked>>();
    auto& [search, ranked] = *workspace;
    ranked.found.clear();
    for (const Beam* beam : beams) {
      for (size_t list : beam->lists) require(list < lists.size(), "a beam's list is missing");
      search.run(joint_, source, *beam, lists, ranked.found);
    }
    ranked.features.assign(ranked.found.spellings.size() * width, 0);
    score_letters(ranked.found, ranked.features, width);
    describe(ranked.found, lists, ranked.features, width);
    sort(ranked, weights);
    return ranked;
  }

 private:
  uint32_t id_of(char32_t letter) const {
    return letter < letter_ids_.size() ? letter_ids_[letter] : kUnknownWord;
  }

  // A letter at a time across all spellings, so that their cache misses overlap.
  void score_letters(const Found& found, std::vector<float>& features, size_t width) const {
    std::vector<uint32_t> states(found.spellings.size(), letters_.begin_state());
    for (size_t place = 0, unfinished = states.size(); unfinished; ++place) {
      for (size_t at = 0; at < states.size(); ++at) {
        const std::u32string_view text = found.text(at);
        float& logprob = features[at * width + kLetters];
        if (place < text.size()) {
          logprob += letters_.score(states[at], id_of(text[place]));
          __builtin_prefetch(&letters_.context(states[at]));
        } else if (place == text.size()) {
          logprob += letters_.context(states[at]).end_logprob;
          --unfinished;
        }
      }
    }
  }

  void describe(const Found& found, const std::vector<const WordTrie*>& lists,
                std::vector<float>& features, size_t width) const {
    std::vector<std::u32string_view> texts(found.spellings.size());
    for (size_t at = 0; at < texts.size(); ++at) {
      texts[at] = found.text(at);
      float* row = &features[at * width];
      size_t accents = 0;
      for (char32_t letter : texts[at]) accents += !plain_[id_of(letter)].empty();
      row[kJoint] = found.spellings[at].logprob;
      row[kLength] = texts[at].size();
      row[kAccents] = accents;
    }
    size_t first_column = kOwnFeatures;
    for (const WordTrie* list : lists) {
      const std::vector<const uint8_t*> listed = list->find_all(texts);
      for (size_t at = 0; at < texts.size(); ++at) {
        float* row = &features[at * width];
        const uint8_t* values = listed[at];
        if (!values && row[kAccents] && (values = list->find(without_accents(texts[at]))))
          row[kUnlistedAccents] = 1;
        for (size_t column = 0; values && column < list->columns; ++column)
          row[first_column + column] = values[column] * WordTrie::kValueUnit;
      }
      first_column += list->columns;
    }
  }

  static void sort(Ranked& ranked, View<float> weights) {
    constexpr float kLargest = 1e30f;  // damaged weights must still give an order
    ranked.order.clear();
    for (uint32_t at = 0; at < ranked.found.spellings.size(); ++at) {
      const float* row = &ranked.features[at * weights.size];
      const float score = std::inner_product(weights.begin(), weights.end(), row, 0.f);
      ranked.order.emplace_back(std::min(kLargest, std::max(-kLargest, score)), at);
    }
    std::sort(ranked.order.begin(), ranked.order.end(), [](const auto& a, const auto& b) {
      return a.first != b.first ? a.first > b.first : a.second < b.second;
    });
    double total = 0;
    const float best = ranked.order.empty() ? 0 : ranked.order[0].first;
    for (auto& [score, at] : ranked.order) total += std::exp(score -= best);
    ranked.log_total = std::log(total);
  }

  Word without_accents(std::u32string_view text) const {
    Word result;
    for (char32_t letter : text) {
      const Word& plain = plain_[id_of(letter)];
      if (plain.empty())
        result += letter;
      else
        result += plain;
    }
    return result;
  }

  ChunkModel joint_;
  GroupedNgrams letters_;
  std::vector<uint32_t> letter_ids_;
  std::vector<Word> plain_;
};

}  // namespace oovtranslit::letters
