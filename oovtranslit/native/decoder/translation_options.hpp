// The translation options of one input, by source span, and the future costs that they imply.
#pragma once
#include <deque>
#include <map>
#include <tuple>

#include "translation_model.hpp"

namespace oovtranslit::decoder {

using namespace common;

enum InputType { kText, kConfusionNetwork, kLattice };

// Text is a lattice with one arc in each column.
struct Input {
  using Arc = std::tuple<std::string, std::vector<float>, uint32_t>;  // word, scores, length
  using Markup = std::tuple<uint32_t, uint32_t, std::string, float>;  // start, end, text, logprob
  std::vector<std::vector<Arc>> columns;
  std::vector<Markup> markup;
};

struct SearchSettings {
  InputType input_type;
  bool exclusive_markup, drop_unknown;
  int distortion_limit;  // negative for none
  size_t longest_phrase, stack_size, pop_limit;
  float beam_width;
};

struct Option {
  const Phrase* phrase;
  Range range;
  uint32_t input_path;
  float score, estimate;
};

struct Span {
  struct Choice {
    float estimate;
    uint32_t option;
  };

  uint32_t start, end;
  std::vector<Option> options;

  Span(Range range, std::vector<Option> found)
      : start(range.start), end(range.end), options(std::move(found)) {}

  // The options, best first. Most spans are never reached in most orientations.
  const std::vector<Choice>& ranked(Orientation backward) const {
    if (ranked_[backward].empty()) rank(backward);
    return ranked_[backward];
  }

 private:
  [[gnu::noinline]] void rank(Orientation backward) const {
    std::vector<Choice>& choices = ranked_[backward];
    choices.reserve(options.size());
    for (const Option& option : options)
      choices.push_back(
          {option.estimate + option.phrase->backward[backward] + option.phrase->best_forward,
           uint32_t(choices.size())});
    std::sort(choices.begin(), choices.end(), [](const Choice& a, const Choice& b) {
      return std::pair(b.estimate, a.option) < std::pair(a.estimate, b.option);
    });
  }

  mutable std::array<std::vector<Choice>, kOrientations> ranked_;
};

class TranslationOptions {
 public:
  const uint32_t size;
  std::vector<std::vector<Span>> spans;             // by start, then by rising end
  std::vector<std::vector<float>> input_paths{{}};  // summed input scores; the first is empty
  std::vector<Text> unknown_words;

  // All three arguments must outlive this object. Throws std::invalid_argument for an empty
  // column, or for an arc or markup that reaches past the end.
  TranslationOptions(const TranslationModel& model, const SearchSettings& settings,
                     const Input& input)
      : size(input.columns.size()),
        spans(size),
        model_(model),
        settings_(settings),
        input_(input),
        blocked_(size) {
    for (uint32_t at = 0; at < size; ++at) {
      require(!input.columns[at].empty(), "a column is empty");
      for (const auto& [word, scores, length] : input.columns[at])
        require(length > 0 && length <= size - at &&
                    model.input_slot + scores.size() <= model.weights.size(),
                "an arc leaves the lattice");
    }
    add_markup();
    for (uint32_t start = 0; start < size; ++start) {
      extend(start, start, SourcePhrase(), 0, 1);
      add_unknown_words(start);
    }
    for (auto& [range, options] : found_)
      spans[range.first].emplace_back(Range{range.first, range.second}, std::move(options));
    estimate_futures();
    if (settings.input_type == kLattice) measure_lattice();
  }

  // The best estimate for translating the words from `start` up to `end`, or kImpossible.
  float future(uint32_t start, uint32_t end) const { return futures_[start * (size + 1) + end]; }

  // The distortion of going on at `start` after a phrase that ended at `end`.
  int distance(uint32_t end, uint32_t start) const {
    if (distances_.empty()) return std::abs(int(end) - int(start));
    return distances_[std::min(end, start) * (size + 1) + std::max(end, start)];
  }

  static constexpr int kUnreachable = 100000;

 private:
  void add(uint32_t start, uint32_t end, const Phrase& phrase, uint32_t input_path) {
    const std::vector<float>& scores = input_paths[input_path];
    const float input_score =
        std::inner_product(scores.begin(), scores.end(), &model_.weights[model_.input_slot], 0.f);
    found_[{start, end}].push_back({&phrase,
                                    {start, end},
                                    input_path,
                                    phrase.score + input_score,
                                    phrase.estimate + input_score});
  }

  void add_markup() {
    for (const auto& [start, end, text, logprob] : input_.markup) {
      require(start < end && end <= size, "markup lies outside the sentence");
      SourcePhrase source;
      for (uint32_t at = start; at < end; ++at) {
        source.append(std::get<0>(input_.columns[at][0]));
        blocked_[at] = settings_.exclusive_markup;
      }
      Phrase phrase(Phrase::kMarkup, text);
      phrase.markup_logprob = logprob;
      add(start, end, own_phrases_.emplace_back(model_.score_phrase(phrase, source)), 0);
    }
  }

  // Follows every path from `at` that some table's source phrases begin with.
  //
  // A compact table cannot say which those are, and a dense network has too many paths to try. So
  // a path that is no phrase itself goes on only while it has few rivals. `paths` is their number:
  // the product of the sizes of the columns so far.
  void extend(uint32_t start, uint32_t at, const SourcePhrase& source, uint32_t input_path,
              double paths) {
    constexpr double kMostPathsToGuess = 1000;
    if (at == size || blocked_[at]) return;
    paths *= input_.columns[at].size();
    const auto least = paths <= kMostPathsToGuess ? AnyPhraseTable::kPerhaps : AnyPhraseTable::kYes;
    for (const auto& [word, scores, length] : input_.columns[at]) {
      const uint32_t end = at + length;
      if (end - start > settings_.longest_phrase) continue;
      SourcePhrase longer = source;
      longer.append(word);
      uint32_t path = kNone;
      for (uint32_t table = 0; table < model_.tables.size(); ++table) {
        const auto [has_entries, continues] = model_.tables[table].table.match(longer);
        if (continues < least) continue;
        if (path == kNone) path = add_input_path(input_path, scores);
        if (!has_entries) continue;
        for (const Phrase& phrase :
             *shared_phrases_.emplace_back(model_.translations(table, longer)))
          add(start, end, phrase, path);
      }
      if (path != kNone) extend(start, end, longer, path, paths);
    }
  }

  uint32_t add_input_path(uint32_t before, std::vector<float> scores) {
    if (scores.empty()) return before;
    for (size_t at = 0; at < std::min(scores.size(), input_paths[before].size()); ++at)
      scores[at] += input_paths[before][at];
    input_paths.push_back(std::move(scores));
    return input_paths.size() - 1;
  }

  // As in Moses: each untranslatable arc of a lattice, but only whole columns otherwise; and
  // an unknown word has no input score.
  void add_unknown_words(uint32_t start) {
    if (settings_.input_type != kLattice && found_.count({start, start + 1})) return;
    for (const auto& [word, scores, length] : input_.columns[start]) {
      const SourcePhrase source = SourcePhrase().append(word);
      if (settings_.input_type == kLattice && length <= settings_.longest_phrase &&
          model_.knows(source))
        continue;
      const bool dropped = word == "*EPS*" || (settings_.drop_unknown &&
                                               word.find_first_of("0123456789") == word.npos);
      Phrase phrase(Phrase::kUnknown, dropped ? Text() : Text(word));
      phrase.entry.written_links = dropped ? "" : "0-0";
      add(start, start + length, own_phrases_.emplace_back(model_.score_phrase(phrase, source)), 0);
      unknown_words.push_back(word);
    }
  }

  // From right to left: a range's best cover is a first span, then the best cover of the rest.
  void estimate_futures() {
    futures_.assign((size + 1) * (size + 1), kImpossible);
    for (uint32_t start = size + 1; start--;) {
      float* row = &futures_[start * (size + 1)];
      row[start] = 0;
      if (start == size) continue;
      for (const Span& span : spans[start]) {
        const float best = span.ranked(kMonotone)[0].estimate;
        for (uint32_t end = span.end; end <= size; ++end)
          row[end] = std::max(row[end], best + future(span.end, end));
      }
    }
  }

  // In a lattice, distortion counts the arcs of the shortest path between two nodes.
  void measure_lattice() {
    distances_.assign((size + 1) * (size + 1), kUnreachable);
    for (uint32_t from = 0; from <= size; ++from) {
      int* row = &distances_[from * (size + 1)];
      row[from] = 0;
      for (uint32_t at = from; at < size; ++at)
        for (const auto& [word, scores, length] : input_.columns[at])
          row[at + length] = std::min(row[at + length], row[at] + 1);
    }
  }

  const TranslationModel& model_;
  const SearchSettings& settings_;
  const Input& input_;
  std::vector<bool> blocked_;
  std::map<std::pair<uint32_t, uint32_t>, std::vector<Option>> found_;
  std::deque<Phrase> own_phrases_;
  std::vector<Phrases> shared_phrases_;
  std::vector<float> futures_;
  std::vector<int> distances_;
};

}  // namespace oovtranslit::decoder
