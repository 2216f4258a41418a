"""The substring system of Noeman 2009: phrase-based translation of letters, for any scripts."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated

from msgspec import Meta

from oovtranslit.files.pairs import Pair
from oovtranslit.smt.phrase_extraction import PhraseTable
from oovtranslit.smt.word_alignment import align_both_ways
from oovtranslit.text.latin import fold_accents
from oovtranslit.transliterators.model_file import Stored
from oovtranslit.transliterators.papers.inventory import segment, select_ngrams
from oovtranslit.transliterators.papers.letter_decoder import (
    PHRASE_TABLE_WIDTH,
    TRANSLATIONS,
    DecoderTexts,
    Derivation,
    LetterDecoder,
    build_texts,
    weight_vector,
)
from oovtranslit.transliterators.papers.letter_tuning import DEV_WORDS, tune_weights
from oovtranslit.transliterators.papers.path_model import PathModel, PathSearch
from oovtranslit.transliterators.parameters import Parameters, Settings, TrainingData
from oovtranslit.transliterators.system import System
from oovtranslit.transliterators.training.word_pairs import split_dev

_LEAST_SHARE = 0.5
_CHANNEL_ONLY = [1, 0, 0, 0]  # of the table's scores, only P(source | target)
_PAPER_WEIGHTS = weight_vector(table=_CHANNEL_ONLY, languages=[1])
_FIRST_WEIGHTS = weight_vector(table=_CHANNEL_ONLY, languages=[1], length=-0.5)


class SubstringSettings(Settings, frozen=True):
    """`tune=false` is the paper's plain product, which favours short spellings.

    The paper's three experiments are `capitals`, which trains on capitalised targets,
    `fold_accents`, which reads é as e, and `ngrams=0`, which has no inventory.
    """

    ngrams: Annotated[int, Meta(ge=0, le=1000)] = 50
    longest: Annotated[int, Meta(ge=1, le=20)] = 5
    order: Annotated[int, Meta(ge=2, le=12)] = 5
    tune: bool = True
    capitals: bool = False
    fold_accents: bool = False


class SubstringParameters(Parameters, frozen=True, kw_only=True):
    inventory: list[str]
    main: DecoderTexts
    weights: list[float]


def _fit(data: TrainingData, settings: SubstringSettings) -> SubstringParameters:
    """Merge letters that act as one, align the segments, and extract phrases of them."""
    pairs, dev = split_dev(data.pairs, data.dev, DEV_WORDS) if settings.tune else (data.pairs, {})
    if settings.fold_accents:
        pairs = [Pair(fold_accents(source), target) for source, target in pairs]
    if settings.capitals:
        pairs = [Pair(source, target.capitalize()) for source, target in pairs]
    inventory = select_ngrams(pairs, settings.ngrams, "hmm", _LEAST_SHARE)
    words = [(segment(source, inventory), target) for source, target in pairs]
    alignments = align_both_ways(words, "hmm", "grow-diag-final-and")
    corpus = [(*word, links) for word, links in zip(words, alignments, strict=True)]
    table = PhraseTable(corpus, settings.longest)
    texts = build_texts(
        table.phrase_lines(table.pairs(TRANSLATIONS)),
        [pair.target for pair in pairs],
        orders=[settings.order],
        table_width=PHRASE_TABLE_WIDTH,
    )
    first = _FIRST_WEIGHTS if settings.tune else _PAPER_WEIGHTS
    weights = tune_weights(partial(_search, settings, inventory, texts), first, dev)
    return SubstringParameters(
        alphabet=data.alphabet, inventory=inventory, main=texts, weights=weights
    )


def _load(stored: Stored) -> PathModel:
    parameters, settings = (
        stored.parameters(SubstringParameters),
        stored.settings(SubstringSettings),
    )
    search = _search(settings, parameters.inventory, parameters.main, parameters.weights)
    return PathModel(stored, search)


def _search(
    settings: SubstringSettings, inventory: Sequence[str], texts: DecoderTexts, weights: list[float]
) -> PathSearch:
    ngrams = frozenset(inventory)
    decoder = LetterDecoder("main", texts, weights)

    def search(word: str, nbest: int) -> list[Derivation]:
        letters = fold_accents(word) if settings.fold_accents else word
        paths = decoder.paths(segment(letters, ngrams), nbest)
        return list(map(_lower_case, paths)) if settings.capitals else paths

    return search


def _lower_case(path: Derivation) -> Derivation:
    steps = [(source, [letter.lower() for letter in target]) for source, target in path.steps]
    return path._replace(steps=steps)


SUBSTRING = System(settings=SubstringSettings, fit=_fit, load=_load)
