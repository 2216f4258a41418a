// Python bindings of the embedded decoder. Types are in bindings.pyi.
#include "../common/arrays.hpp"
#include "derivations.hpp"

namespace oovtranslit::decoder {
namespace {

using namespace pybind11::literals;

Table read_table(const py::dict& arrays, size_t width) {
  return {{view<FlatMap<Table::Rows>::Slot>(arrays, "index")},
          view<uint32_t>(arrays, "rows"),
          view<float>(arrays, "scores"),
          view<Table::Entry>(arrays, "entries"),
          view<char>(arrays, "text"),
          width};
}

LanguageModel read_language_model(const py::dict& arrays) {
  return {{view<FlatMap<uint32_t>::Slot>(arrays, "vocabulary")},
          {view<FlatMap<LanguageModel::Step>::Slot>(arrays, "steps")},
          view<LanguageModel::Step>(arrays, "unigrams"),
          view<LanguageModel::Fallback>(arrays, "fallbacks")};
}

// The derivations, best first, and the source words that no table has.
auto decode(const TranslationModel& model, SearchSettings settings,
            decltype(Input::columns) columns, decltype(Input::markup) markup, size_t nbest,
            bool distinct) {
  require(!model.tables.empty() && settings.pop_limit && settings.stack_size,
          "the search is not set up");
  const Input input{std::move(columns), std::move(markup)};
  const TranslationOptions options(model, settings, input);
  std::vector<std::pair<std::vector<Derivation::Segment>, std::vector<double>>> results;
  // Pruning can leave only dead ends under a distortion limit; a monotone search has none.
  for (int limit : {settings.distortion_limit, 0}) {
    settings.distortion_limit = limit;
    StackSearch search(model, settings, options, nbest > 1);
    search.run();
    for (Derivation& found : best_derivations(model, options, search, nbest, distinct))
      results.emplace_back(std::move(found.segments), std::move(found.features));
    if (!results.empty()) break;
  }
  return std::pair(results, std::vector<std::string>(options.unknown_words.begin(),
                                                     options.unknown_words.end()));
}

// The translations of one source phrase in all tables, with their estimated scores.
std::vector<std::pair<std::string, float>> look_up(const TranslationModel& model,
                                                   const std::vector<std::string>& words) {
  const uint64_t source = hash_phrase(words.begin(), words.end());
  std::vector<std::pair<std::string, float>> found;
  for (uint32_t table = 0; table < model.tables.size(); ++table) {
    const Table::Rows* rows = model.tables[table].table.index.find(source);
    if (!rows || !rows->count) continue;
    const Phrases phrases = model.translations(table, source, *rows);
    for (const Phrase& phrase : *phrases) found.emplace_back(phrase.text, phrase.estimate);
  }
  return found;
}

// The lengths of the source phrases with which `words` begin.
std::vector<size_t> phrase_lengths(const TranslationModel& model,
                                   const std::vector<std::string>& words) {
  std::vector<size_t> lengths;
  uint64_t source = kEmptyPhrase;
  for (size_t at = 0; at < words.size(); ++at) {
    source = combine(source, hash_text(words[at]));
    if (model.knows(source)) lengths.push_back(at + 1);
  }
  return lengths;
}

}  // namespace

PYBIND11_MODULE(bindings, module) {
  py::class_<LineReader>(module, "LineReader")
      .def_readonly("line_number", &LineReader::line_number)
      .def("feed", &LineReader::feed, NoGil());

  py::class_<TableCompiler, LineReader>(module, "TableCompiler")
      .def(py::init<size_t, bool>(), "width"_a, "is_reordering"_a)
      .def("finish", [](TableCompiler& self) {
        self.finish();
        return py::dict("index"_a = to_bytes(std::move(self.index)),
                        "rows"_a = to_bytes(std::move(self.rows)),
                        "scores"_a = to_bytes(std::move(self.scores)),
                        "text"_a = to_bytes(std::move(self.text)),
                        "entries"_a = to_bytes(std::move(self.entries)));
      });

  py::class_<ArpaCompiler, LineReader>(module, "ArpaCompiler")
      .def(py::init<>())
      .def("finish", [](ArpaCompiler& self) {
        self.finish();
        return py::dict("vocabulary"_a = to_bytes(std::move(self.vocabulary)),
                        "steps"_a = to_bytes(std::move(self.steps)),
                        "unigrams"_a = to_bytes(std::move(self.unigrams)),
                        "fallbacks"_a = to_bytes(std::move(self.fallbacks)));
      });

  py::class_<SearchSettings>(module, "SearchSettings")
      .def(py::init([](int input_type, bool exclusive, bool drop, int distortion_limit,
                       size_t longest_phrase, size_t stack_size, size_t pop_limit,
                       float beam_width) {
             return SearchSettings{InputType(input_type), exclusive,  drop,      distortion_limit,
                                   longest_phrase,        stack_size, pop_limit, beam_width};
           }),
           py::kw_only(), "input_type"_a, "exclusive_markup"_a, "drop_unknown"_a,
           "distortion_limit"_a, "longest_phrase"_a, "stack_size"_a, "pop_limit"_a, "beam_width"_a);

  py::class_<TranslationModel>(module, "TranslationModel")
      .def(py::init([](std::vector<float> weights, size_t word_slot, size_t phrase_slot,
                       size_t unknown_slot, size_t distortion_slot, size_t input_slot) {
             auto model = std::make_unique<TranslationModel>();
             model->weights = std::move(weights);
             model->word_slot = word_slot;
             model->phrase_slot = phrase_slot;
             model->unknown_slot = unknown_slot;
             model->distortion_slot = distortion_slot;
             model->input_slot = input_slot;
             return model;
           }),
           "weights"_a, py::kw_only(), "word_slot"_a, "phrase_slot"_a, "unknown_slot"_a,
           "distortion_slot"_a, "input_slot"_a)
      .def(
          "add_table",
          [](TranslationModel& self, const py::dict& arrays, size_t width, size_t slot,
             size_t limit) { self.tables.push_back({read_table(arrays, width), slot, limit}); },
          "arrays"_a, "width"_a, "slot"_a, "limit"_a, py::keep_alive<1, 2>())
      .def(
          "add_reordering",
          [](TranslationModel& self, const py::dict& arrays, size_t width, size_t backward,
             size_t forward) {
            self.reorderings.push_back({read_table(arrays, width), backward, forward});
          },
          "arrays"_a, "width"_a, "backward_slot"_a, "forward_slot"_a, py::keep_alive<1, 2>())
      .def(
          "add_language_model",
          [](TranslationModel& self, const py::dict& arrays, size_t slot) {
            self.languages.push_back({read_language_model(arrays), slot});
          },
          "arrays"_a, "slot"_a, py::keep_alive<1, 2>())
      .def("decode", &decode, "settings"_a, "columns"_a, "markup"_a, "nbest"_a, "distinct"_a,
           NoGil())
      .def("look_up", &look_up)
      .def("phrase_lengths", &phrase_lengths);
}

}  // namespace oovtranslit::decoder
