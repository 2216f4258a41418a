// A binary KenLM model, scored where it lies in the mapped file.
#pragma once
#include <array>
#include <variant>

#include "kenlm_probing.hpp"
#include "kenlm_trie.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Borrows the file's bytes. Safe across threads. Any call may throw DamagedModel.
class KenlmModel {
 public:
  static constexpr size_t kHighestOrder = 16;

  using Layout = std::variant<ProbingLayout, TrieLayout>;

  // The words that later scores depend on, the latest first. `backoffs[n]` belongs to the latest
  // n + 1 words.
  struct Context {
    uint32_t length = 0;
    std::array<uint32_t, kHighestOrder> words{};
    std::array<float, kHighestOrder> backoffs{};
  };

  // `name` starts the error messages. `spellings` is the file's list of words, or empty.
  KenlmModel(std::string name, Layout layout, Text spellings)
      : name_(std::move(name)), layout_(std::move(layout)) {
    with_layout([&](const auto& parts) {
      require(parts.order() >= 2 && parts.order() <= kHighestOrder, "the order is out of range");
      check(parts, spellings);
    });
  }

  // 0 for an unknown word.
  uint32_t id(Text word) const {
    return with_layout([&](const auto& layout) { return layout.id(word); });
  }

  // Returns ln P(word | before), and sets `after`, which must be another object.
  float score(const Context& before, uint32_t word, Context& after) const {
    return kLn10 * with_layout([&](const auto& layout) {
             return log10_score(layout, before, word, after);
           });
  }

 private:
  static constexpr uint64_t kMostWordsChecked = 1 << 14;  // so that any size starts as quickly

  template <class Use>
  std::invoke_result_t<Use, const TrieLayout&> with_layout(Use use) const {
    try {
      return std::visit(use, layout_);
    } catch (const DamagedModel& fault) {
      throw DamagedModel(name_ + ": the binary model is damaged (" + fault.what() + ")");
    }
  }

  // The longest n-gram that ends in `word` gives the probability, and each longer context that it
  // leaves out adds its back-off weight.
  template <class Parts>
  static float log10_score(const Parts& layout, const Context& before, uint32_t word,
                           Context& after) {
    typename Parts::Place place;
    KenlmNgram ngram = layout.unigram(word, place);
    uint32_t matched = 0;  // how many words of `before` the n-gram has
    after.length = 0;
    for (;; ++matched) {
      after.words[matched] = matched ? before.words[matched - 1] : word;
      after.backoffs[matched] = ngram.backoff;
      if (matched + 1 < layout.order() && ngram.is_context()) after.length = matched + 1;
      if (matched == before.length || !ngram.has_longer) break;
      if (!layout.lengthen(matched, before.words[matched], place, ngram)) break;
    }
    float total = ngram.logprob;
    for (uint32_t at = matched; at < before.length; ++at) total += before.backoffs[at];
    return total;
  }

  template <class Parts>
  static void check(const Parts& layout, Text spellings) {
    layout.check();
    typename Parts::Place place;
    spot_check(layout.word_count(), [&](uint32_t word) { layout.unigram(word, place); });
    if (spellings.empty()) return;
    // Each word ends in a zero byte. Only the first, <unk>, has no entry in the vocabulary.
    expect(spellings.back() == '\0', "its list of words is incomplete");
    uint64_t count = 0;
    for (size_t end; (end = spellings.find('\0')) != Text::npos; ++count) {
      if (count == kMostWordsChecked) return;
      const Text word = spellings.substr(0, end);
      expect(count ? layout.id(word) != 0 : word == "<unk>",
             "its list of words does not match its vocabulary");
      spellings.remove_prefix(end + 1);
    }
    expect(count == layout.word_count(), "its list of words is incomplete");
  }

  std::string name_;
  Layout layout_;
};

}  // namespace oovtranslit::decoder
