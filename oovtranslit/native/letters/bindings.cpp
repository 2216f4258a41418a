// Python bindings of the transliteration loops. Types are in bindings.pyi.
#include "../common/arrays.hpp"
#include "candidate_pool.hpp"
#include "letter_aligner.hpp"
#include "network.hpp"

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

py::tuple rank(const CandidatePool& pool, const Word& source, const Beam& free_beam,
               const Beam& listed_beam, const std::vector<const WordTrie*>& lists,
               const Array<float>& weights) {
  const View<float> weight_view = view<float>(weights);
  CandidatePool::Ranked ranked;
  {
    py::gil_scoped_release unlocked;
    ranked = pool.rank(source, free_beam, listed_beam, lists, weight_view);
  }
  py::list texts;
  for (const Word& text : ranked.texts)
    texts.append(py::reinterpret_steal<py::str>(
        PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, text.data(), text.size())));
  const size_t rows = ranked.texts.size();
  return py::make_tuple(texts, Array<float>(rows, ranked.logprobs.data()),
                        Array<float>({rows, weight_view.size}, ranked.features.data()));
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

  module.def("build_trie", [](const Array<uint16_t>& text, const Array<uint8_t>& priors) {
    auto [nodes, rows] = build_trie(view<uint16_t>(text), view<uint8_t>(priors));
    return py::make_tuple(to_bytes(std::move(nodes)), to_bytes(std::move(rows)));
  });

  py::class_<WordTrie>(module, "WordTrie")
      .def(py::init([](const py::dict& arrays) {
             return WordTrie{view<WordTrie::Node>(arrays, "nodes"), view<uint32_t>(arrays, "rows"),
                             view<uint8_t>(arrays, "values"),
                             size_t(arrays["values"].cast<py::array>().shape(1))};
           }),
           py::keep_alive<1, 2>())
      .def("rows",
           [](const WordTrie& trie, const std::vector<Word>& words) {
             Array<float> rows({words.size(), trie.columns});
             float* cell = rows.mutable_data();
             for (const Word& word : words) {
               const uint8_t* values = trie.find(word);
               for (size_t column = 0; column < trie.columns; ++column)
                 *cell++ = values ? values[column] * WordTrie::kValueUnit : 0;
             }
             return rows;
           })
      .def("value", [](const WordTrie& trie, const Word& word, size_t column) {
        const uint8_t* values = trie.find(word);
        return values && column < trie.columns ? values[column] * WordTrie::kValueUnit : 0;
      });

  py::class_<Beam>(module, "Beam")
      .def(py::init([](size_t size, float width, float lookahead) {
             require(width > 0 && lookahead >= 0, "a beam needs a positive width");
             return Beam{size, width, lookahead};
           }),
           py::kw_only(), "size"_a, "width"_a, "lookahead"_a = 0.f);

  py::class_<CandidatePool>(module, "CandidatePool")
      .def(py::init([](const py::object& joint, std::vector<WordPair> chunks,
                       const py::object& letters, const Word& alphabet,
                       const std::unordered_map<char32_t, Word>& plain) {
             return CandidatePool(JointSearch(read_tree(joint), std::move(chunks)),
                                  read_tree(letters), alphabet, plain);
           }),
           py::kw_only(), "joint"_a, "chunks"_a, "letters"_a, "alphabet"_a, "plain"_a)
      .def("rank", &rank)
      .def(
          "align",
          [](const CandidatePool& pool, const Word& source, const Word& target) {
            return pool.search().align(source, target);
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
