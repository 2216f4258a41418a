"""The selected n-gram model of AbdulJaleel and Larkey 2003, from English to Arabic."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from msgspec import Meta
from msgspec.structs import replace

from oovtranslit.files.pairs import Pair
from oovtranslit.smt.word_alignment import align_one_way
from oovtranslit.text.arabic import has_arabic
from oovtranslit.transliterators.model_file import Stored
from oovtranslit.transliterators.papers.arabic_corpus import arabic_corpus, normalize_spelling
from oovtranslit.transliterators.papers.corpus_search import CorpusSearch
from oovtranslit.transliterators.papers.inventory import (
    mark_edges,
    segment,
    select_ngrams,
    strip_marks,
)
from oovtranslit.transliterators.papers.letter_decoder import (
    DecoderTexts,
    Derivation,
    LetterDecoder,
    build_texts,
    conditional,
    table_lines,
    weight_vector,
)
from oovtranslit.transliterators.papers.letter_tuning import DEV_WORDS, tune_weights
from oovtranslit.transliterators.papers.path_model import PathModel, PathSearch
from oovtranslit.transliterators.papers.rule_table import Rules, read_rules
from oovtranslit.transliterators.parameters import Parameters, Settings, TrainingData
from oovtranslit.transliterators.system import System
from oovtranslit.transliterators.training.word_pairs import split_dev
from oovtranslit.transliterators.word_lists import is_listed

_GENERAL_ARABIC_WORDS = 30_000
_FEWEST_PATHS = 50  # so that the corpus filter has some to choose from
# After the decoder's weights comes the penalty of the corpus filter.
_STRICT_FILTER, _MILD_FILTER = 100, 1
_PAPER_WEIGHTS = [*weight_vector(table=[1], languages=[1]), _STRICT_FILTER]
_FIRST_WEIGHTS = [*weight_vector(table=[1], languages=[0.5], length=-1.3), _MILD_FILTER]


class SelectedNgramSettings(Settings, frozen=True):
    """`ngrams=0` is the paper's unigram model. `rules` names a table of the user's own.

    `tune=false` is the paper's plain product and strict filter, which favour short spellings.
    As in the paper, `all_paths` lets the filter see every path, and `normalize` trains on and
    writes normalised Arabic.
    """

    ngrams: Annotated[int, Meta(ge=0, le=1000)] = 50
    threshold: Annotated[float, Meta(ge=0, le=1)] = 0.01
    filter: bool = True
    tune: bool = True
    rules: str = ""
    all_paths: bool = False
    normalize: bool = False

    def needs_pairs(self) -> bool:
        return not self.rules


class SelectedNgramParameters(Parameters, frozen=True, kw_only=True):
    """`inventory` has the n-grams that split a word, and `segments` those that the table has."""

    inventory: list[str]
    segments: list[str]
    main: DecoderTexts
    weights: list[float]


class _Search:
    """Splits a word into segments, decodes them, and penalises spellings that are in no corpus."""

    def __init__(
        self, parameters: SelectedNgramParameters, settings: SelectedNgramSettings
    ) -> None:
        self._inventory = frozenset(parameters.inventory)
        self._segments = frozenset(parameters.segments)
        self._filter = settings.filter and parameters.alphabet.target_script == "arabic"
        *decoder_weights, self._filter_penalty = parameters.weights
        self._decoder = LetterDecoder("main", parameters.main, decoder_weights)
        self._normalize = settings.normalize
        self._corpus_search = None
        if self._filter and settings.all_paths:
            corpus = arabic_corpus(normalized=settings.normalize)
            self._corpus_search = CorpusSearch(parameters.main, decoder_weights, corpus)

    def paths(self, word: str, nbest: int) -> list[Derivation]:
        """The last feature is -1 for a spelling that the corpus filter rejects, and else 0."""
        tokens = [self._known_form(part) for part in segment(mark_edges(word), self._inventory)]
        paths = []
        for path in self._candidates(tokens, max(nbest, _FEWEST_PATHS)):
            verdict = -1 if self._filter and not self._is_in_corpus(path.text) else 0
            score = path.score + verdict * self._filter_penalty
            paths.append(Derivation(path.steps, [*path.features, verdict], score))
        return paths

    def _candidates(self, tokens: list[str], nbest: int) -> list[Derivation]:
        """The decoder's best paths, and with `all_paths` every other that the corpus has."""
        if not self._corpus_search:
            return self._decoder.paths(tokens, nbest)
        readable = [token for token in tokens if token in self._segments]
        paths = [*self._decoder.paths(readable, nbest), *self._corpus_search.paths(readable)]
        return list({path.text: path for path in paths}.values())

    def _is_in_corpus(self, word: str) -> bool:
        if self._normalize or self._corpus_search:
            return word in arabic_corpus(normalized=self._normalize)
        return is_listed("arabic", word)  # the same words, and far quicker to start

    def _known_form(self, part: str) -> str:
        """A segment that training never met at a word's edge goes without its mark."""
        for form in (part, part.lstrip("^"), part.rstrip("$")):
            if form in self._segments:
                return form
        return strip_marks(part)


def _fit(data: TrainingData, settings: SelectedNgramSettings) -> SelectedNgramParameters:
    if settings.normalize:
        data = data._replace(pairs=_normalize_targets(data.pairs), dev=_normalize_targets(data.dev))
    pairs, dev = split_dev(data.pairs, data.dev, DEV_WORDS) if settings.tune else (data.pairs, {})
    alphabet = data.alphabet
    if settings.rules:
        rules = read_rules(Path(settings.rules))
        if settings.normalize:
            rules = _normalize_rules(rules)
        inventory = [form for _, english in rules for form in _edge_forms(english)]
        letters = "".join(sorted(set(strip_marks("".join(inventory)))))
        alphabet = replace(
            alphabet, source_script="latin", target_script="arabic", source_letters=letters
        )
    else:
        inventory, rules = _learn_rules(pairs, settings.ngrams)

    probabilities = conditional(_drop_unlikely(rules, settings.threshold))
    table = {(english, " ".join(arabic)): p for (arabic, english), p in probabilities.items()}
    targets = _general_arabic_words() if alphabet.target_script == "arabic" else []
    if settings.normalize:
        targets = list(map(normalize_spelling, targets))
    targets += [pair.target for pair in pairs]
    untuned = SelectedNgramParameters(
        alphabet=alphabet,
        inventory=sorted(set(inventory)),
        segments=sorted({english for _, english in probabilities}),
        main=build_texts(table_lines(table), targets, orders=[2]),
        weights=_FIRST_WEIGHTS if settings.tune else _PAPER_WEIGHTS,
    )

    def search_with(weights: list[float]) -> PathSearch:
        return _Search(replace(untuned, weights=weights), settings).paths

    return replace(untuned, weights=tune_weights(search_with, untuned.weights, dev))


def _normalize_targets(pairs: Sequence[Pair]) -> list[Pair]:
    return [Pair(source, normalize_spelling(target)) for source, target in pairs]


def _normalize_rules(rules: Rules) -> Rules:
    normalized: Rules = Counter()
    for (arabic, english), count in rules.items():
        normalized[normalize_spelling(arabic), english] += count
    return normalized


def _edge_forms(letters: str) -> list[str]:
    return [letters, f"^{letters}", f"{letters}$", f"^{letters}$"]


def _learn_rules(pairs: Sequence[Pair], ngrams: int) -> tuple[list[str], Rules]:
    """Align single letters to select the n-grams, then align again with those as units."""
    marked = [(mark_edges(source), target) for source, target in pairs]
    inventory = select_ngrams(marked, ngrams, "ibm4")
    words = [(segment(source, inventory), target) for source, target in marked]
    rules: Rules = Counter()
    for (segments, target), (_, links) in zip(words, align_one_way(words, "ibm4"), strict=True):
        for place, english in enumerate(segments):
            arabic = "".join(target[j] for i, j in links if i == place)
            rules[arabic, english] += 1
    return inventory, rules


def _drop_unlikely(rules: Rules, threshold: float) -> Rules:
    return Counter({rule: rules[rule] for rule, p in conditional(rules).items() if p >= threshold})


def _general_arabic_words() -> list[str]:
    import wordfreq

    words = wordfreq.top_n_list("ar", _GENERAL_ARABIC_WORDS)
    return [word for word in words if has_arabic(word) and word.isalpha()]


def _load(stored: Stored) -> PathModel:
    parameters = stored.parameters(SelectedNgramParameters)
    return PathModel(stored, _Search(parameters, stored.settings(SelectedNgramSettings)).paths)


SELECTED_NGRAM = System(settings=SelectedNgramSettings, fit=_fit, load=_load)
