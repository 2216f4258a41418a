// Python bindings of the transliteration loops. Types are in bindings.pyi.
#include "../common/arrays.hpp"
#include "candidate_pool.hpp"
#include "letter_aligner.hpp"
#include "letter_classifier.hpp"
#include "letter_traces.hpp"
#include "list_merger.hpp"
#include "network.hpp"
#include "word_pairs.hpp"
#include "word_splitter.hpp"

namespace oovtranslit::letters {
namespace {

using namespace pybind11::literals;

NgramTree read_tree(const py::object& model) {
  const auto parent = model.attr("parent").cast<Array<int32_t>>();
  const auto word = model.attr("word").cast<Array<int32_t>>();
  const auto logprob = model.attr("logprob").cast<Array<float>>();
  const auto backoff = model.attr("backoff").cast<Array<float>>();
  return {view<int32_t>(parent), view<int32_t>(word), view<float>(logprob), view<float>(backoff)};
}

py::dict compile_pool(const py::object& joint, const std::vector<WordPair>& chunks,
                      const py::object& letters, const Word& alphabet) {
  return py::dict(
      "joint"_a = to_bytes(GroupedNgrams::compile(read_tree(joint), ChunkModel::groups_of(chunks))),
      "letters"_a = to_bytes(
          GroupedNgrams::compile(read_tree(letters), CandidatePool::letter_groups(alphabet))));
}

py::tuple rank(const CandidatePool& pool, const Word& source, const std::vector<const Beam*>& beams,
               const std::vector<const WordTrie*>& lists, const Array<float>& weights,
               size_t most) {
  const View<float> weight_view = view<float>(weights);
  const CandidatePool::Ranked* ranked;
  {
    py::gil_scoped_release unlocked;
    ranked = &pool.rank(source, beams, lists, weight_view);
  }
  const size_t rows = std::min(most, ranked->order.size()), width = weight_view.size;
  py::list texts(rows);
  Array<float> logprobs(rows), features({rows, width});
  float *logprob = logprobs.mutable_data(), *row = features.mutable_data();
  for (size_t place = 0; place < rows; ++place) {
    const auto [score, at] = ranked->order[place];
    const std::u32string_view text = ranked->found.text(at);
    texts[place] = py::reinterpret_steal<py::str>(
        PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, text.data(), text.size()));
    logprob[place] = score - ranked->log_total;
    std::copy_n(&ranked->features[at * width], width, row + place * width);
  }
  return py::make_tuple(texts, logprobs, features);
}

// Copies the letters as they are. pybind11's own conversion encodes each string into a new object.
void read_word(const py::handle& text, Word& word) {
  const Py_ssize_t length = PyUnicode_GetLength(text.ptr());
  if (length < 0) throw py::error_already_set();
  word.resize(length);
  for (Py_ssize_t at = 0; at < length; ++at) word[at] = PyUnicode_READ_CHAR(text.ptr(), at);
}

std::vector<Word> read_words(const py::sequence& texts) {
  std::vector<Word> words(texts.size());
  for (size_t at = 0; at < words.size(); ++at) read_word(py::object(texts[at]), words[at]);
  return words;
}

Array<float> trie_rows(const WordTrie& trie, const py::sequence& words) {
  const std::vector<Word> texts = read_words(words);
  Array<float> rows({texts.size(), trie.columns});
  float* cell = rows.mutable_data();
  for (const uint8_t* values : trie.find_all({texts.begin(), texts.end()}))
    for (size_t at = 0; at < trie.columns; ++at)
      *cell++ = values ? values[at] * WordTrie::kValueUnit : 0;
  return rows;
}

float trie_value(const WordTrie& trie, const py::str& text, size_t column) {
  Word word;
  read_word(text, word);
  const uint8_t* values = trie.find(word);
  return values && column < trie.columns ? values[column] * WordTrie::kValueUnit : 0;
}

Array<float> sum_letter_features(const WordTrie& features, const Array<float>& weights,
                                 const py::sequence& words, size_t longest_ngram) {
  const size_t classes = weights.shape(1);
  Array<float> sums({words.size(), classes});
  std::fill_n(sums.mutable_data(), sums.size(), 0.f);
  add_letter_features(features, view<float>(weights), classes, read_words(words), longest_ngram,
                      sums.mutable_data());
  return sums;
}

Array<uint8_t> pair_values(const Array<uint64_t>& keys, const Array<uint8_t>& values,
                           const Array<uint64_t>& firsts, const Array<uint64_t>& seconds) {
  Array<uint8_t> found({firsts.size(), seconds.size()});
  find_pairs(view<uint64_t>(keys), view<uint8_t>(values), view<uint64_t>(firsts),
             view<uint64_t>(seconds), found.mutable_data());
  return found;
}

py::tuple lost_and_invented(const py::sequence& spellings, const std::vector<uint32_t>& needed,
                            uint32_t barred) {
  Array<float> lost(spellings.size()), invented(spellings.size());
  float *next_lost = lost.mutable_data(), *next_invented = invented.mutable_data();
  Word word;
  for (py::ssize_t at = 0; at < lost.size(); ++at) {
    read_word(py::object(spellings[at]), word);
    const uint32_t set = letter_set(word);
    *next_lost++ = count_lost(set, needed);
    *next_invented++ = count_bits(set & barred);
  }
  return py::make_tuple(lost, invented);
}

WordTrie read_trie(const py::dict& arrays) {
  return {view<WordTrie::Node>(arrays, "nodes"), view<uint8_t>(arrays, "values"),
          size_t(arrays["values"].cast<py::array>().shape(1))};
}

Morphemes read_morphemes(const py::dict& arrays) {
  return {read_trie(arrays), view<uint32_t>(arrays, "rows"), view<uint32_t>(arrays, "row_starts"),
          view<uint32_t>(arrays, "category_of_row")};
}

WordSplitter read_splitter(const py::dict& prefixes, const py::dict& stems,
                           const py::dict& suffixes, const py::array& compatible) {
  return {read_morphemes(prefixes), read_morphemes(stems), read_morphemes(suffixes),
          view<uint8_t>(compatible), size_t(compatible.shape(1))};
}

Network read_network(const py::dict& arrays, const Word& alphabet, const std::string& kernel) {
  const NamedArrays named{
      [&](const std::string& name) { return view<float>(arrays, name.c_str()); },
      [&](const std::string& name) { return view<int8_t>(arrays, name.c_str()); }};
  for (const Kernel& usable : usable_kernels())
    if (usable.name == kernel) return Network(named, alphabet, usable);
  throw std::invalid_argument("this processor cannot run the kernel");
}

Array<float> score_spellings(const Network& network, const Word& source,
                             const std::vector<Word>& targets) {
  std::vector<float> scores;
  {
    py::gil_scoped_release unlocked;
    scores = network.score(source, targets);
  }
  return Array<float>({targets.size(), size_t(2)}, scores.data());
}

}  // namespace

PYBIND11_MODULE(bindings, module) {
  py::class_<LetterAligner>(module, "LetterAligner")
      .def(py::init<const std::vector<WordPair>&, const std::vector<LetterAligner::Shape>&>(),
           NoGil())
      .def_readonly("chunks", &LetterAligner::chunks)
      .def("iterate", &LetterAligner::iterate, NoGil())
      .def("best_paths", &LetterAligner::best_paths, NoGil());

  module.def("build_trie", [](const std::u16string& text, const Array<uint8_t>& priors) {
    return to_bytes(build_trie(text, view<uint8_t>(priors)));
  });

  py::class_<WordTrie>(module, "WordTrie")
      .def(py::init(&read_trie), py::keep_alive<1, 2>())
      .def("rows", &trie_rows)
      .def("value", &trie_value);

  py::class_<WordSplitter>(module, "WordSplitter")
      .def(py::init(&read_splitter), py::keep_alive<1, 2>(), py::keep_alive<1, 3>(),
           py::keep_alive<1, 4>(), py::keep_alive<1, 5>())
      .def("splits",
           [](const WordSplitter& splitter, const py::str& text) {
             Word word;
             read_word(text, word);
             return splitter.splits(word);
           })
      .def("combine", &WordSplitter::combine);

  py::class_<ListMerger>(module, "ListMerger")
      .def(py::init<const std::map<char32_t, Word>&, size_t>())
      .def("add", &ListMerger::add)
      .def("merge", [](ListMerger& merger) { return to_bytes(merger.merge()); })
      .def("finish", [](ListMerger& merger, const Array<uint8_t>& priors) {
        return to_bytes(merger.finish(view<uint8_t>(priors)));
      });

  module.def("sum_letter_features", &sum_letter_features);
  module.def("pair_values", &pair_values);
  module.def("lost_and_invented", &lost_and_invented);

  py::class_<Beam>(module, "Beam")
      .def(py::init([](size_t size, float width, std::vector<size_t> lists, float lookahead) {
             require(size > 0 && width > 0, "a beam needs a positive size and width");
             require(lookahead >= 0, "a look-ahead cannot be negative");
             require(lists.size() <= kMostListsInABeam, "too many lists for one beam");
             return Beam{size, width, std::move(lists), lookahead};
           }),
           py::kw_only(), "size"_a, "width"_a, "lists"_a = py::tuple(), "lookahead"_a = 0.f);

  module.def("compile_pool", &compile_pool, py::kw_only(), "joint"_a, "chunks"_a, "letters"_a,
             "alphabet"_a);

  py::class_<CandidatePool>(module, "CandidatePool")
      .def(py::init([](const py::dict& compiled, std::vector<WordPair> chunks, const Word& alphabet,
                       const std::unordered_map<char32_t, Word>& plain) {
             return CandidatePool(ChunkModel(view<uint64_t>(compiled, "joint"), std::move(chunks)),
                                  view<uint64_t>(compiled, "letters"), alphabet, plain);
           }),
           py::keep_alive<1, 2>(), "compiled"_a, py::kw_only(), "chunks"_a, "alphabet"_a, "plain"_a)
      .def("rank", &rank)
      .def(
          "align",
          [](const CandidatePool& pool, const Word& source, const Word& target) {
            return pool.joint().align(source, target);
          },
          NoGil());

  module.def("usable_kernels", [] {
    py::list names;
    for (const Kernel& kernel : usable_kernels()) names.append(kernel.name);
    return names;
  });

  py::class_<Network>(module, "Network")
      .def(py::init(&read_network))
      .def("score", &score_spellings);
}

}  // namespace oovtranslit::letters
