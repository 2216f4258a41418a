// Merges the free and the word-list searches, and ranks the spellings by a linear model:
//
// 1. Search freely, then inside each word list, and keep each text once (`gather`).
// 2. Give each spelling a row of features (`score_letters`, `describe`).
// 3. Sort by the weighted sum of the row, and turn the sums into log-probabilities by a softmax.
#pragma once
#include <numeric>
#include <unordered_map>

#include "joint_search.hpp"

namespace oovtranslit::letters {

using namespace common;

class CandidatePool {
 public:
  // Each word list's columns follow these. POOL_FEATURES in __init__.py names them.
  enum Feature { kJoint, kLetters, kLength, kAccents, kUnlistedAccents, kOwnFeatures };

  // Best first. `features` holds one row for each text, as wide as the weights.
  struct Ranked {
    std::vector<Word> texts;
    std::vector<float> logprobs, features;
  };

  // `alphabet[i]` is word kFirstWord + i of `letters`; `plain` maps accented letters to plain ones.
  CandidatePool(JointSearch search, NgramTree letters, const Word& alphabet,
                const std::unordered_map<char32_t, Word>& plain)
      : search_(std::move(search)), letters_(std::move(letters)) {
    require(letters_.vocabulary_size() == alphabet.size() + kFirstWord,
            "the alphabet does not match the letter model");
    for (uint32_t at = 0; at < alphabet.size(); ++at) {
      if (alphabet[at] >= letter_ids_.size()) letter_ids_.resize(alphabet[at] + 1, kUnknownWord);
      letter_ids_[alphabet[at]] = at + kFirstWord;
    }
    plain_.resize(letters_.vocabulary_size());
    for (const auto& [letter, replacement] : plain) plain_[id_of(letter)] = replacement;
  }

  const JointSearch& search() const { return search_; }

  // `weights` needs one value for each own feature, then for each column of each list. No list may
  // be null. The result is empty if nothing spells `source`. Safe across threads.
  Ranked rank(const Word& source, const Beam& free_beam, const Beam& listed_beam,
              const std::vector<const WordTrie*>& lists, View<float> weights) const {
    size_t width = kOwnFeatures;
    for (const WordTrie* list : lists) width += list->columns;
    require(weights.size == width, "the weights do not match the features");

    std::vector<Spelling> spellings = gather(source, free_beam, listed_beam, lists);
    if (spellings.empty()) return {};
    std::vector<float> features(spellings.size() * width, 0), scores;
    score_letters(spellings, features.data() + kLetters, width);
    for (const Spelling& spelling : spellings) {
      float* row = &features[scores.size() * width];
      describe(spelling, lists, row);
      scores.push_back(std::inner_product(weights.begin(), weights.end(), row, 0.f));
    }
    std::vector<uint32_t> order(spellings.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](uint32_t a, uint32_t b) { return scores[a] > scores[b]; });
    double total = 0;
    for (float score : scores) total += std::exp(score - scores[order[0]]);
    const float log_total = std::log(total);
    Ranked ranked;
    for (uint32_t at : order) {
      ranked.texts.push_back(std::move(spellings[at].text));
      ranked.logprobs.push_back(scores[at] - scores[order[0]] - log_total);
      const float* row = &features[at * width];
      ranked.features.insert(ranked.features.end(), row, row + width);
    }
    return ranked;
  }

 private:
  uint32_t id_of(char32_t letter) const {
    return letter < letter_ids_.size() ? letter_ids_[letter] : kUnknownWord;
  }

  std::vector<Spelling> gather(const Word& source, const Beam& free_beam, const Beam& listed_beam,
                               const std::vector<const WordTrie*>& lists) const {
    thread_local HashIndex index;
    index.clear();
    std::vector<Spelling> merged;
    auto add = [&](std::vector<Spelling> spellings) {
      for (Spelling& spelling : spellings) {
        const uint32_t at = index.find_or_add(std::hash<Word>()(spelling.text), merged.size());
        if (at == merged.size())
          merged.push_back(std::move(spelling));
        else
          merged[at].logprob = std::max(merged[at].logprob, spelling.logprob);
      }
    };
    if (free_beam.size) add(search_.search(source, free_beam, nullptr));
    for (const WordTrie* list : lists)
      if (listed_beam.size) add(search_.search(source, listed_beam, list));
    return merged;
  }

  // A letter at a time across all spellings, so that their cache misses overlap.
  void score_letters(const std::vector<Spelling>& spellings, float* column, size_t stride) const {
    std::vector<uint32_t> states(spellings.size(), letters_.begin_state());
    for (size_t place = 0, unfinished = spellings.size(); unfinished; ++place) {
      for (uint32_t state : states)
        __builtin_prefetch(letters_.arcs.data() + letters_.contexts[state].first_child);
      for (size_t at = 0; at < spellings.size(); ++at) {
        const Word& text = spellings[at].text;
        if (place > text.size()) continue;
        const bool ends = place == text.size();
        column[at * stride] += letters_.score(states[at], ends ? kEndWord : id_of(text[place]));
        if (ends) --unfinished;
      }
    }
  }

  void describe(const Spelling& spelling, const std::vector<const WordTrie*>& lists,
                float* row) const {
    for (char32_t letter : spelling.text) row[kAccents] += !plain_[id_of(letter)].empty();
    row[kJoint] = spelling.logprob;
    row[kLength] = spelling.text.size();
    float* column = row + kOwnFeatures;
    for (const WordTrie* list : lists) {
      const uint8_t* values = list->find(spelling.text);
      if (!values && row[kAccents]) {
        values = list->find(without_accents(spelling.text));
        if (values) row[kUnlistedAccents] = 1;
      }
      for (size_t at = 0; values && at < list->columns; ++at)
        column[at] = values[at] * WordTrie::kValueUnit;
      column += list->columns;
    }
  }

  Word without_accents(const Word& text) const {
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

  JointSearch search_;
  NgramTree letters_;
  std::vector<uint32_t> letter_ids_;
  std::vector<Word> plain_;
};

}  // namespace oovtranslit::letters
