// Scores the spellings of a word with the character Transformer, in both directions.
//
// All the letters go through the network together, as rows without padding. Spellings that start
// alike share the decoder's rows for as long as they agree.
#pragma once
#include <unordered_map>

#include "network_kernels.hpp"
#include "word.hpp"

namespace oovtranslit::letters {

class Network {
 public:
  // See joint/neural.py.
  static constexpr uint32_t kBoundary = 1, kFirstLetter = 2;
  static constexpr size_t kLongest = kPositions - 2;
  static constexpr size_t kMostTargets = 1000;  // so that a row's number fits into 16 bits

  Network(const NamedArrays& arrays, const Word& alphabet, Kernel kernel)
      : weights_(arrays), kernel_(std::move(kernel)) {
    require(alphabet.size() + kFirstLetter == weights_.vocabulary_size,
            "the alphabet does not match the network");
    for (uint32_t at = 0; at < alphabet.size(); ++at) ids_[alphabet[at]] = at + kFirstLetter;
  }

  // For each target, ln P(target | source) and then ln P(source | target). Letters after the first
  // kLongest, and unknown ones, are left out. Safe across threads.
  std::vector<float> score(const Word& source, const std::vector<Word>& targets) const {
    require(targets.size() <= kMostTargets, "too many spellings for the network");
    std::vector<float> scores(2 * targets.size(), 0);
    NetworkInput input;
    input.encoder.reserve(kUsualRows);
    input.decoder.reserve(kUsualRows);
    const Ids word = ids_of(source);
    const Attended word_rows = encode(word, input);
    std::vector<Ids> spellings;
    Beginnings of_spellings;
    for (size_t at = 0; at < targets.size(); ++at) {
      spellings.push_back(ids_of(targets[at]));
      decode(spellings[at], word_rows, of_spellings, input, &scores[2 * at]);
    }
    const size_t first_of_word = input.decoder.size();
    input.distinct = targets.empty() ? 0 : first_of_word + word.size();
    for (size_t at = 0; at < targets.size(); ++at) {
      Beginnings none;
      decode(word, encode(spellings[at], input), none, input, &scores[2 * at + 1]);
    }
    for (size_t row = 0; row < input.decoder.size(); ++row)
      input.equal_row.push_back(row < first_of_word ? row
                                                    : first_of_word + input.decoder[row].position);
    kernel_.run(weights_, input);
    return scores;
  }

 private:
  static constexpr size_t kUsualRows = 192;

  using Ids = std::vector<uint32_t>;
  // The decoder's rows that read one memory, each with the row before it.
  using Beginnings = std::vector<std::pair<uint32_t, uint32_t>>;

  // With the closing boundary.
  Ids ids_of(const Word& word) const {
    Ids ids;
    for (size_t at = 0; at < std::min(word.size(), kLongest); ++at)
      if (const auto found = ids_.find(word[at]); found != ids_.end()) ids.push_back(found->second);
    ids.push_back(kBoundary);
    return ids;
  }

  static Attended encode(const Ids& word, NetworkInput& input) {
    Attended all{};
    for (size_t at = 0; at < word.size(); ++at) all.rows[all.count++] = input.encoder.size() + at;
    for (uint32_t at = 0; at < word.size(); ++at) input.encoder.push_back({word[at], at, all, {}});
    return all;
  }

  static void decode(const Ids& word, const Attended& memory, Beginnings& beginnings,
                     NetworkInput& input, float* total) {
    Attended so_far{};
    uint32_t letter = kBoundary, previous = kNone;
    for (uint32_t position = 0; position < word.size(); letter = word[position++]) {
      uint32_t row = input.decoder.size();
      for (const auto& [known, before] : beginnings)
        if (before == previous && input.decoder[known].letter == letter) row = known;
      so_far.rows[so_far.count++] = row;
      if (row == input.decoder.size()) {
        input.decoder.push_back({letter, position, so_far, memory});
        beginnings.emplace_back(row, previous);
      }
      input.predictions.push_back({row, word[position], total});
      previous = row;
    }
  }

  NetworkWeights weights_;
  Kernel kernel_;
  std::unordered_map<char32_t, uint32_t> ids_;
};

}  // namespace oovtranslit::letters
