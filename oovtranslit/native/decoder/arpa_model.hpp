// ARPA language models: compiled to a hashed automaton with one probe per back-off step.
#pragma once
#include <numeric>

#include "../common/ngram_tree.hpp"
#include "compiler.hpp"

namespace oovtranslit::decoder {

using namespace common;

// Borrows ArpaCompiler's file. State 0 is the empty context.
struct ArpaModel {
  struct Step {
    float logprob;
    uint32_t next;
  };
  struct Fallback {
    uint32_t state;
    float backoff;
  };

  FlatMap<uint64_t> vocabulary;
  FlatMap<Step> steps;
  CompiledArray<Step> unigrams;
  CompiledArray<Fallback> fallbacks;
  float least_logprob = kImpossible;  // no word scores less
  bool repeats_begin = false;         // whether <s> fills the whole context of the first word

  static ArpaModel open(const CompiledFile& file, float least_logprob, bool repeats_begin) {
    const Directory& parts = file.directory();
    return {{file, parts[0], parts[1]}, {file, parts[2], parts[3]}, {&file, parts[4]},
            {&file, parts[5]},          least_logprob,              repeats_begin};
  }

  static uint64_t key(uint32_t state, uint32_t word) {
    return (uint64_t(state) << 32 | word) * 0x9e3779b97f4a7c15;  // odd, so keys never collide
  }

  uint32_t begin_state() const {
    uint32_t state = unigrams[kBeginWord].next;
    // Each further <s> gives a longer state, until the model has none.
    for (uint32_t before = 0; repeats_begin && state != before;) {
      before = state;
      score(state, kBeginWord);
    }
    return state;
  }

  uint32_t id(Text word) const {
    const uint64_t* found = vocabulary.find(hash_text(word));
    return found ? *found : kUnknownWord;
  }

  // Returns ln P(word | state) and advances `state`. `word` must come from `id`.
  float score(uint32_t& state, uint32_t word) const {
    float total = 0;
    const Step* step = nullptr;
    while (state != 0 && !(step = steps.find(key(state, word)))) {
      const Fallback& fallback = fallbacks[state];
      total += fallback.backoff;
      state = fallback.state;
    }
    if (!step) step = &unigrams[word];
    state = step->next;
    return std::max(total + step->logprob, least_logprob);
  }
};

// Unlike the tables' compilers, it holds the whole model in memory, since each n-gram must be
// linked to shorter ones.
class ArpaCompiler : public Compiler {
 public:
  // N-grams above `highest_order` are left out, unless that is 0. `missing_log10` is the score of
  // <unk>, <s> and </s> where the file lacks them. If the language has `all_words` words, those
  // outside the vocabulary share the probability that the file gives to <unk>.
  ArpaCompiler(size_t highest_order, float missing_log10, size_t all_words)
      : highest_order_(highest_order ? highest_order : SIZE_MAX), all_words_(all_words) {
    for (Text word : {"<unk>", "<s>", "</s>"})
      section_.push_back({0, add_word(word), missing_log10 * kLn10, 0});
    add_entry({0, 0, 0, 0});
  }

  void read_line(Text line) override {
    split_words(line, words_);
    if (words_.empty() || ended_) return;
    if (!begun_) {
      begun_ = line.find("\\data\\") != Text::npos;
    } else if (words_[0][0] == '\\') {
      close_section();
      ended_ = words_[0] == "\\end\\";
      if (!ended_) ++order_;
      const bool is_expected = ended_ ? order_ == declared_.size()
                                      : words_[0] == "\\" + std::to_string(order_) + "-grams:";
      require(is_expected && order_ > 0 && order_ <= declared_.size(),
              "the sections do not match the counts in the header");
    } else if (order_ == 0) {
      require(words_[0] == "ngram" && line.find('=') != Text::npos, "expected `ngram N=COUNT`");
      declared_.push_back(
          std::strtoull(std::string(line.substr(line.find('=') + 1)).c_str(), nullptr, 10));
    } else {
      read_ngram();
    }
  }

 private:
  struct Ngram {
    uint32_t parent, word;
    float logprob, backoff;
  };

  Directory write_rest() override {
    require(begun_, "there is no \\data\\ header, so this is no ARPA file");
    require(ended_, "the file ends before \\end\\");
    entries_ = HashIndex();
    section_ = std::vector<Ngram>();
    for (uint32_t id = 0; id < vocabulary_.size(); ++id) keys_.add({vocabulary_[id], id});
    const Index vocabulary = write_index_of_highest([](uint64_t id) { return id; });

    const NgramTree tree(view(parents_), view(last_words_), view(logprobs_), view(backoffs_));
    const auto step = [&](uint64_t at) {
      const ArpaModel::Step found{tree.arcs[at].logprob, tree.arcs[at].next};
      uint64_t bytes;
      std::memcpy(&bytes, &found, sizeof bytes);
      return bytes;
    };
    const uint64_t unigrams = file_.offset();
    for (uint32_t at = 1; at < tree.arcs.size(); ++at) {
      if (parents_[at])
        keys_.add({ArpaModel::key(parents_[at], tree.arcs[at].word), at});
      else
        file_.put(step(at));
    }
    const uint64_t fallbacks = file_.offset();
    for (uint32_t at = 0; at < tree.arcs.size(); ++at)
      file_.put(ArpaModel::Fallback{tree.contexts[at].suffix, tree.contexts[at].backoff});
    const Index steps = write_index_of_highest(step);
    return {vocabulary.offset, vocabulary.homes, steps.offset, steps.homes, unigrams, fallbacks};
  }

  uint32_t add_word(Text word) {
    const uint32_t id = word_ids_.find_or_add(hash_text(word), vocabulary_.size());
    if (id == vocabulary_.size()) vocabulary_.push_back(hash_text(word));
    return id;
  }

  bool is_below_highest_order() const {
    return order_ < std::min(declared_.size(), highest_order_);
  }

  void read_ngram() {
    require(words_.size() == order_ + 1 || words_.size() == order_ + 2,
            "expected a log-probability, the words and perhaps a back-off weight");
    const auto natural = [](Text log10) {
      return std::max(parse_number(log10), kLeastLogprob) * kLn10;
    };
    const bool backs_off = words_.size() == order_ + 2 && is_below_highest_order();
    Ngram ngram{0, 0, natural(words_[0]), backs_off ? natural(words_.back()) : 0};
    ++lines_in_section_;
    if (order_ > highest_order_) return;
    if (order_ == 1) {
      ngram.word = add_word(words_[1] == "<UNK>" ? "<unk>" : words_[1]);
      section_.resize(vocabulary_.size());
      section_[ngram.word] = ngram;
      has_unknown_word_ |= ngram.word == kUnknownWord;
      return;
    }
    for (size_t at = 1; at <= order_; ++at) {
      ngram.word = word_ids_.find_or_add(hash_text(words_[at]), kNone);
      require(ngram.word != kNone, "an n-gram has a word that is not among the unigrams");
      if (at == order_) break;
      ngram.parent = entries_.find_or_add(combine(combine(0, ngram.parent), ngram.word), kNone);
      require(ngram.parent != kNone, "an n-gram's context is not in the model");
    }
    section_.push_back(ngram);
  }

  void close_section() {
    if (order_ == 0) return;
    require(lines_in_section_ == declared_[order_ - 1],
            "a section's size differs from the header's count");
    std::sort(section_.begin(), section_.end(), [](const Ngram& a, const Ngram& b) {
      return std::pair(a.parent, a.word) < std::pair(b.parent, b.word);
    });
    for (const Ngram& ngram : section_) {
      if (is_below_highest_order())
        entries_.find_or_add(combine(combine(0, ngram.parent), ngram.word), parents_.size());
      add_entry(ngram);
    }
    section_.clear();
    lines_in_section_ = 0;
  }

  void add_entry(const Ngram& ngram) {
    require(parents_.size() < INT32_MAX, "there are too many n-grams for a model in text");
    parents_.push_back(ngram.parent);
    last_words_.push_back(ngram.word);
    const bool is_shared =
        has_unknown_word_ && ngram.word == kUnknownWord && all_words_ > vocabulary_.size();
    logprobs_.push_back(ngram.logprob - (is_shared ? std::log(all_words_ - vocabulary_.size()) : 0));
    backoffs_.push_back(ngram.backoff);
  }

  size_t highest_order_, all_words_;
  bool begun_ = false, ended_ = false, has_unknown_word_ = false;
  size_t order_ = 0, lines_in_section_ = 0;
  std::vector<size_t> declared_;
  std::vector<uint64_t> vocabulary_;  // the words' hashes
  std::vector<Ngram> section_;
  HashIndex word_ids_, entries_;
  std::vector<int32_t> parents_, last_words_;
  std::vector<float> logprobs_, backoffs_;
};

}  // namespace oovtranslit::decoder
