"""The transliterator of Lee 2014, section 4: unaligned English vowels join either neighbour."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.pairs import Pair
from oovtranslit.smt.phrase_extraction import Aligned, PhraseTable
from oovtranslit.smt.word_alignment import Links, align_both_ways
from oovtranslit.transliterators.model_file import Stored
from oovtranslit.transliterators.papers.letter_decoder import (
    PHRASE_TABLE_WIDTH,
    TRANSLATIONS,
    DecoderTexts,
    LetterDecoder,
    build_texts,
    weight_vector,
)
from oovtranslit.transliterators.papers.letter_tuning import DEV_WORDS, tune_weights
from oovtranslit.transliterators.papers.name_list import read_names
from oovtranslit.transliterators.papers.path_model import PathModel, PathSearch
from oovtranslit.transliterators.parameters import Parameters, Settings, TrainingData
from oovtranslit.transliterators.system import System
from oovtranslit.transliterators.training.word_pairs import split_dev

# The models whose links are united, and how each merges its two directions.
_ALIGNMENTS = {
    "ibm4+hmm": (("ibm4", "hmm"), "union"),
    "ibm4": (("ibm4",), "union"),
    "hmm": (("hmm",), "refined"),
}
_VOWELS = "aeiou"
# Long vowels, and the letters that English can only write as a vowel.
_MAY_BE_A_VOWEL = "اآأإءؤئويىةع"
_ORDER, _LONGEST_PHRASE = 5, 6
# The table's scores are P(f|e), lex(f|e), P(e|f) and lex(e|f).
_ALL_FEATURES = weight_vector(table=[0.3, 0.1, 0.3, 0.1], languages=[0.5], length=-0.5, steps=-0.1)
_TWO_FEATURES = weight_vector(table=[0, 0, 0.5, 0], languages=[0.5])


class VowelSettings(Settings, frozen=True):
    """These give the rows of the paper's table 1; the defaults are its system 4.

    `unlink_vowels` leaves every short vowel out of the IBM 4 alignment, as in the paper's
    figure 3. `names` is a file of further names for the letter model.
    """

    alignment: str = "ibm4+hmm"
    spontaneous: bool = True
    all_features: bool = True
    unlink_vowels: bool = False
    names: str = ""


class VowelParameters(Parameters, frozen=True, kw_only=True):
    main: DecoderTexts
    weights: list[float]


def _fit(data: TrainingData, settings: VowelSettings) -> VowelParameters:
    def is_attachable(letter: str) -> bool:
        return settings.spontaneous and letter in _VOWELS

    names = read_names(Path(settings.names)) if settings.names else {}
    pairs, dev = split_dev(data.pairs, data.dev, DEV_WORDS)
    table = PhraseTable(_align(pairs, settings), _LONGEST_PHRASE, is_attachable)
    texts = build_texts(
        table.phrase_lines(table.pairs(TRANSLATIONS)),
        [*(pair.target for pair in pairs), *names],
        orders=[_ORDER],
        table_width=PHRASE_TABLE_WIDTH,
    )
    first = _ALL_FEATURES if settings.all_features else _TWO_FEATURES
    weights = tune_weights(partial(_search, texts), first, dev)
    return VowelParameters(alphabet=data.alphabet, main=texts, weights=weights)


def _align(pairs: Sequence[Pair], settings: VowelSettings) -> list[Aligned]:
    if settings.alignment not in _ALIGNMENTS:
        raise InputError(f"alignment={settings.alignment}; choose from {', '.join(_ALIGNMENTS)}")
    models, heuristic = _ALIGNMENTS[settings.alignment]
    by_model = {model: align_both_ways(pairs, model, heuristic) for model in models}
    if settings.unlink_vowels and "ibm4" in by_model:
        by_model["ibm4"] = list(map(_without_short_vowels, pairs, by_model["ibm4"]))
    corpus: list[Aligned] = []
    for index, (source, target) in enumerate(pairs):
        links = {link for alignments in by_model.values() for link in alignments[index]}
        corpus.append((source, target, sorted(links)))
    return corpus


def _without_short_vowels(pair: Pair, links: Links) -> Links:
    """A vowel that is linked to a consonant is one that Arabic does not write."""
    source, target = pair

    def is_short_vowel(i: int, j: int) -> bool:
        is_final_heh = source[i:] == "ه"  # often written for ة
        return target[j] in _VOWELS and source[i] not in _MAY_BE_A_VOWEL and not is_final_heh

    return [(i, j) for i, j in links if not is_short_vowel(i, j)]


def _load(stored: Stored) -> PathModel:
    parameters = stored.parameters(VowelParameters)
    return PathModel(stored, _search(parameters.main, parameters.weights))


def _search(texts: DecoderTexts, weights: list[float]) -> PathSearch:
    return LetterDecoder("main", texts, weights).paths


SPONTANEOUS_VOWELS = System(settings=VowelSettings, fit=_fit, load=_load)
