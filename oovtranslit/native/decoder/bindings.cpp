// Python bindings of the embedded decoder. Types are in bindings.pyi.
#include "../common/arrays.hpp"
#include "derivations.hpp"

namespace oovtranslit::decoder {
namespace {

using namespace pybind11::literals;

// `mend` gets the number of a damaged page, and returns the bytes of a copy that has it sound.
std::unique_ptr<CompiledFile> open_compiled(const py::array& file, uint64_t seed, py::object mend) {
  return std::make_unique<CompiledFile>(
      view<uint8_t>(file), seed,
      [mend, copies = py::list()](CompiledFile& self, uint64_t page) mutable {
        const py::gil_scoped_acquire one_at_a_time;
        require(!mend.is_none(), "the compiled model is damaged");
        const py::array copy = mend(page);
        copies.append(copy);
        self.replace(view<uint8_t>(copy));
      });
}

bool is_usable(const py::array& file, uint64_t seed, uint64_t page) {
  const View<uint8_t> bytes = view<uint8_t>(file);
  return CompiledFile::can_open(bytes, seed) && has_sound_page(bytes, seed, page);
}

py::array finish_compiling(Compiler& compiler, py::handle report) {
  std::vector<uint8_t> file;
  {
    const py::gil_scoped_release no_gil;
    file = compiler.finish([report](double share) {
      const py::gil_scoped_acquire gil;
      if (PyErr_CheckSignals()) throw py::error_already_set();
      if (!report.is_none()) report(share);
    });
  }
  return to_bytes(std::move(file));
}

// The next functions read the records of smt/kenlm_file.py.
Bytes bytes_of(py::handle record, const char* name) {
  return {view<uint8_t>(record.attr(name).cast<py::array>())};
}

uint64_t number_of(py::handle record, const char* name) {
  return record.attr(name).cast<uint64_t>();
}

ProbingTable read_probing_table(py::handle table) {
  return {bytes_of(table, "slots"), number_of(table, "slot_bytes"), number_of(table, "entries")};
}

KenlmModel::Layout read_probing(py::handle parts) {
  std::vector<ProbingTable> tables;
  for (py::handle table : parts.attr("tables")) tables.push_back(read_probing_table(table));
  return ProbingLayout(read_probing_table(parts.attr("vocabulary")), number_of(parts, "word_count"),
                       bytes_of(parts, "unigrams"), number_of(parts, "unigram_bytes"), tables);
}

KenlmModel::Layout read_trie(py::handle parts) {
  std::vector<TrieLevel> levels;
  for (py::handle level : parts.attr("levels")) {
    const auto bits = [&](const char* name) { return unsigned(number_of(level, name)); };
    levels.push_back({bytes_of(level, "records"), number_of(level, "size"), bits("word_bits"),
                      bits("logprob_bits"), bits("backoff_bits"), bits("pointer_bits"),
                      bytes_of(level, "logprob_values"), bytes_of(level, "backoff_values"),
                      bytes_of(level, "pointer_starts")});
  }
  return TrieLayout(bytes_of(parts, "vocabulary"), bytes_of(parts, "unigrams"), levels);
}

KenlmModel read_kenlm_model(const py::object& file) {
  const py::object parts = file.attr("parts");
  const View<char> spellings = view<char>(file.attr("spellings").cast<py::array>());
  return {file.attr("name").cast<std::string>(),
          py::hasattr(parts, "levels") ? read_trie(parts) : read_probing(parts),
          {spellings.data, spellings.size}};
}

// The derivations, best first, and the source words that no table has.
auto decode(const TranslationModel& model, SearchSettings settings,
            decltype(Input::columns) columns, decltype(Input::markup) markup, size_t nbest,
            bool distinct) {
  require(!model.tables.empty() && settings.pop_limit && settings.stack_size,
          "the search is not set up");
  const Input input{std::move(columns), std::move(markup)};
  const TranslationOptions options(model, settings, input);
  std::vector<LanguageScorer> languages;
  for (const auto& language : model.languages) languages.emplace_back(language.model);
  std::vector<std::pair<std::vector<Derivation::Segment>, std::vector<double>>> results;
  // Pruning can leave only dead ends under a distortion limit; a monotone search has none.
  for (int limit : {settings.distortion_limit, 0}) {
    settings.distortion_limit = limit;
    StackSearch search(model, settings, options, languages, nbest > 1);
    search.run();
    for (Derivation& found : best_derivations(model, options, languages, search, nbest, distinct))
      results.emplace_back(std::move(found.segments), std::move(found.features));
    if (!results.empty()) break;
  }
  return std::pair(results, std::vector<std::string>(options.unknown_words.begin(),
                                                     options.unknown_words.end()));
}

SourcePhrase source_phrase(Text text) {
  std::vector<Text> words;
  split_words(text, words);
  SourcePhrase source;
  for (Text word : words) source.append(word);
  return source;
}

using Scored = std::vector<std::pair<std::string, float>>;

// The `most` best entries of one source phrase, by the weighted scores of the tables alone.
Scored best_entries(const TranslationModel& model, const SourcePhrase& source, size_t most) {
  Scored best;
  const auto better = [](const auto& a, const auto& b) { return a.second > b.second; };
  for (const auto& feature : model.tables) {
    const size_t first = best.size(), width = feature.table.width(), limit = feature.limit;
    const float* weights = &model.weights[feature.slot];
    feature.table.for_each_entry(source, [&](const TableEntry& entry) {
      best.emplace_back(entry.target,
                        std::inner_product(entry.scores, entry.scores + width, weights, 0.f));
    });
    std::stable_sort(best.begin() + first, best.end(), better);
    if (limit && best.size() > first + limit) best.resize(first + limit);
    std::inplace_merge(best.begin(), best.begin() + first, best.end(), better);
  }
  if (best.size() > most) best.resize(most);
  return best;
}

// Leaves out the phrases that have no entry.
py::dict look_up(const TranslationModel& model, const py::iterable& phrases, size_t most) {
  py::dict found;
  for (const py::handle phrase : phrases) {
    const Scored best = best_entries(model, source_phrase(phrase.cast<Text>()), most);
    if (!best.empty()) found[phrase] = best;
  }
  return found;
}

// The lengths of the source phrases with which `words` begin.
std::vector<size_t> phrase_lengths(const TranslationModel& model,
                                   const std::vector<std::string>& words) {
  std::vector<size_t> lengths;
  SourcePhrase source;
  for (const std::string& word : words)
    if (model.knows(source.append(word))) lengths.push_back(source.length);
  return lengths;
}

// Each entry's target, scores and alignment.
auto compact_entries(const CompactPhraseTable& table, Text source) {
  std::vector<std::tuple<std::string, std::vector<float>, std::string>> entries;
  AnyPhraseTable(table).for_each_entry(source_phrase(source), [&](const TableEntry& entry) {
    entries.emplace_back(entry.target, entry.decoded->scores, entry.alignment());
  });
  return entries;
}

std::vector<float> compact_scores(const CompactReorderingTable& table, Text source,
                                  std::optional<Text> target) {
  std::vector<float> scores(table.width());
  if (!table.find(source, target ? &*target : nullptr, scores.data(), scores.size()))
    scores.clear();
  return scores;
}

using Direction = TranslationModel::ReorderingFeature::Direction;

void add_reordering(TranslationModel& model, const py::object& table, size_t width,
                    bool has_targets, Direction backward, Direction forward,
                    std::vector<float> defaults, bool is_hierarchical) {
  const AnyReorderingTable any =
      py::isinstance<CompiledFile>(table)
          ? AnyReorderingTable({table.cast<const CompiledFile&>(), width, has_targets})
          : AnyReorderingTable(table.cast<const CompactReorderingTable&>(), width, has_targets);
  auto& feature = model.reorderings.emplace_back(
      TranslationModel::ReorderingFeature{any, backward, forward, std::nullopt});
  require(defaults.empty() || defaults.size() == width, "the defaults do not fit the table");
  if (!defaults.empty()) std::copy_n(defaults.begin(), width, feature.defaults.emplace().begin());
  model.is_hierarchical |= is_hierarchical;
}

void translate_exception(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const std::system_error& error) {
    errno = error.code().value();
    PyErr_SetFromErrno(PyExc_OSError);
  } catch (const UnreadableTable& error) {
    // Damage deep in a table can show in any look-up, so it reaches every caller as bad input.
    const py::object kind = py::module_::import("oovtranslit.errors").attr("InputError");
    PyErr_SetString(kind.ptr(), error.what());
  }
}

}  // namespace

PYBIND11_MODULE(bindings, module) {
  py::register_exception<DamagedModel>(module, "DamagedModelError");
  py::register_local_exception_translator(translate_exception);

  py::class_<Compiler>(module, "Compiler")
      .def_readonly("line_number", &Compiler::line_number)
      .def("use_files", &Compiler::use_files, "result"_a, "for_keys"_a, "for_slots"_a,
           py::kw_only(), "seed"_a, "batch_size"_a = Sorter::kBatchSize)
      .def("feed", &Compiler::feed, NoGil())
      .def("finish", &finish_compiling, "report"_a = py::none());

  py::class_<TableCompiler, Compiler>(module, "TableCompiler")
      .def(py::init<size_t, bool>(), "width"_a, py::kw_only(), "has_factors"_a = false);

  py::class_<ReorderingCompiler, Compiler>(module, "ReorderingCompiler")
      .def(py::init<size_t, bool>(), "width"_a, py::kw_only(), "has_targets"_a);

  py::class_<ArpaCompiler, Compiler>(module, "ArpaCompiler")
      .def(py::init<size_t, float, size_t>(), py::kw_only(), "highest_order"_a = 0,
           "missing_log10"_a = kLeastLogprob, "all_words"_a = 0);

  py::class_<CompiledFile>(module, "CompiledFile")
      .def(py::init(&open_compiled), "file"_a, "seed"_a = 0, "mend"_a = py::none(),
           py::keep_alive<1, 2>())
      .def_static("is_usable", &is_usable, "file"_a, "seed"_a, "page"_a);

  py::class_<KenlmModel>(module, "KenlmModel")
      .def(py::init(&read_kenlm_model), "file"_a, py::keep_alive<1, 2>())
      .attr("HIGHEST_ORDER") = KenlmModel::kHighestOrder;

  py::class_<CompactPhraseTable>(module, "CompactPhraseTable")
      .def(py::init([](std::string name, const py::array& file, bool has_factors) {
             return std::make_unique<CompactPhraseTable>(name, Bytes{view<uint8_t>(file)},
                                                         has_factors);
           }),
           "name"_a, "file"_a, py::kw_only(), "has_factors"_a, py::keep_alive<1, 3>())
      .def_property_readonly("width", &CompactPhraseTable::width)
      .def("entries", &compact_entries, "source"_a);

  py::class_<CompactReorderingTable>(module, "CompactReorderingTable")
      .def(py::init([](std::string name, const py::array& file) {
             return CompactReorderingTable(name, {view<uint8_t>(file)});
           }),
           "name"_a, "file"_a, py::keep_alive<1, 3>())
      .def_property_readonly("width", &CompactReorderingTable::width)
      .def_property_readonly("lists_targets", &CompactReorderingTable::lists_targets)
      .def("scores", &compact_scores, "source"_a, "target"_a);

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
          [](TranslationModel& self, const CompiledFile& file, size_t width, size_t slot,
             size_t limit) {
            self.tables.push_back({AnyPhraseTable(Table(file, width)), slot, limit});
          },
          "file"_a, "width"_a, "slot"_a, "limit"_a, py::keep_alive<1, 2>())
      .def(
          "add_compact_table",
          [](TranslationModel& self, const CompactPhraseTable& table, size_t slot, size_t limit) {
            self.tables.push_back({AnyPhraseTable(table), slot, limit});
          },
          "table"_a, "slot"_a, "limit"_a, py::keep_alive<1, 2>())
      .def("add_reordering", &add_reordering, "table"_a, py::kw_only(), "width"_a, "has_targets"_a,
           "backward"_a, "forward"_a, "defaults"_a, "is_hierarchical"_a, py::keep_alive<1, 2>())
      .def(
          "add_language_model",
          [](TranslationModel& self, const CompiledFile& file, size_t slot, float least_logprob,
             bool repeats_begin) {
            self.languages.push_back(
                {{ArpaModel::open(file, least_logprob, repeats_begin)}, slot});
          },
          "file"_a, "slot"_a, py::kw_only(), "least_logprob"_a = kImpossible,
          "repeats_begin"_a = false, py::keep_alive<1, 2>())
      .def(
          "add_binary_language_model",
          [](TranslationModel& self, const KenlmModel& model, size_t slot) {
            self.languages.push_back({{ArpaModel(), &model}, slot});
          },
          "model"_a, "slot"_a, py::keep_alive<1, 2>())
      .def("decode", &decode, "settings"_a, "columns"_a, "markup"_a, "nbest"_a, "distinct"_a,
           NoGil())
      .def("look_up", &look_up)
      .def("phrase_lengths", &phrase_lengths);
}

}  // namespace oovtranslit::decoder
