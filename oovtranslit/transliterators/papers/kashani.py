"""The HMM transliterators of Kashani 2007, chapters 4 and 5.

single-hmm    one pass, then the unigram filter
two-phase     two passes, then the unigram filter
three-phase   as two-phase, and then close names from a dictionary join the candidates
"""

from pathlib import Path
from typing import Annotated

import numpy as np
from msgspec import Meta

from oovtranslit.errors import InputError
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import normalized
from oovtranslit.transliterators.model_file import Stored
from oovtranslit.transliterators.papers.kashani_dictionary import (
    NameDictionary,
    UnigramFilter,
)
from oovtranslit.transliterators.papers.kashani_hmm import (
    OnePass,
    TwoPasses,
    train_one_pass,
    train_two_passes,
)
from oovtranslit.transliterators.papers.kashani_units import unit_sequences
from oovtranslit.transliterators.papers.letter_decoder import DecoderTexts
from oovtranslit.transliterators.papers.name_list import read_names
from oovtranslit.transliterators.papers.pronunciations import dictionary_words
from oovtranslit.transliterators.parameters import Alphabet, Parameters, Settings, TrainingData
from oovtranslit.transliterators.system import System, TrainedModel
from oovtranslit.transliterators.training.log_linear import fit_weights
from oovtranslit.transliterators.training.word_pairs import split_dev

_DEV_WORDS = 1000
_PRIOR_WEIGHTS = (0.5, -1.0, 0.5)  # of the HMM's score, the edits and the repetitions


class HmmSettings(Settings, frozen=True):
    filter: bool = True
    beam: Annotated[int, Meta(ge=1, le=1000)] = 50


class SingleHmmSettings(HmmSettings, frozen=True):
    """`pool` is the number of paths that go to the filter."""

    pool: Annotated[int, Meta(ge=1, le=10_000)] = 300


class TwoPhaseSettings(HmmSettings, frozen=True):
    """Phase one keeps `phase_one` paths, and phase two `phase_two` for each of them."""

    phase_one: Annotated[int, Meta(ge=1, le=1000)] = 20
    phase_two: Annotated[int, Meta(ge=1, le=1000)] = 15


class ThreePhaseSettings(TwoPhaseSettings, frozen=True):
    """`names` is a file that becomes the dictionary, in place of cmudict and the training names.

    `mt` is the variant of section 6.2.3: no dictionary, and the best `keep` pass the filter.
    """

    names: str = ""
    mt: bool = False
    keep: Annotated[int, Meta(ge=0, le=1000)] = 5


class SingleHmmParameters(Parameters, frozen=True, kw_only=True):
    first: DecoderTexts


class TwoPhaseParameters(Parameters, frozen=True, kw_only=True):
    first: DecoderTexts
    second: DecoderTexts


class ThreePhaseParameters(Parameters, frozen=True, kw_only=True):
    """`names` are the words of the setting's file, or else the training names."""

    first: DecoderTexts
    second: DecoderTexts
    names: list[str]
    weights: tuple[float, float, float]


class FilteredModel(TrainedModel):
    def __init__(
        self, stored: Stored, hmm: OnePass | TwoPasses, unigram_filter: UnigramFilter
    ) -> None:
        super().__init__(stored)
        self._hmm, self._filter = hmm, unigram_filter

    def spell(self, word: str, nbest: int) -> Spellings:
        return normalized(self._filter.apply(self._hmm.candidates(word)), nbest)


class DictionaryModel(TrainedModel):
    def __init__(
        self, stored: Stored, hmm: TwoPasses, dictionary: NameDictionary, weights: tuple[float, ...]
    ) -> None:
        super().__init__(stored)
        self._hmm, self._dictionary, self._weights = hmm, dictionary, np.array(weights)

    def spell(self, word: str, nbest: int) -> Spellings:
        texts, features = self._dictionary.match(self._hmm.candidates(word))
        return normalized(zip(texts, (features @ self._weights).tolist(), strict=True), nbest)


def _unigram_filter(
    settings: HmmSettings, alphabet: Alphabet, always_kept: int = 0
) -> UnigramFilter:
    enabled = settings.filter and alphabet.target_script == "latin"
    return UnigramFilter(enabled=enabled, always_kept=always_kept)


def _two_passes(first: DecoderTexts, second: DecoderTexts, settings: TwoPhaseSettings) -> TwoPasses:
    return TwoPasses(
        first,
        second,
        beam=settings.beam,
        phase_one=settings.phase_one,
        phase_two=settings.phase_two,
    )


def _dictionary(
    names: list[str], settings: ThreePhaseSettings, alphabet: Alphabet
) -> NameDictionary:
    words = names if settings.names else [*names, *dictionary_words()]
    return NameDictionary(words, _unigram_filter(settings, alphabet))


def _fit_single_hmm(data: TrainingData, settings: SingleHmmSettings) -> SingleHmmParameters:
    first = train_one_pass(unit_sequences(data.pairs))
    return SingleHmmParameters(alphabet=data.alphabet, first=first)


def _load_single_hmm(stored: Stored) -> TrainedModel:
    parameters = stored.parameters(SingleHmmParameters)
    settings = stored.settings(SingleHmmSettings)
    hmm = OnePass(parameters.first, beam=settings.beam, pool=settings.pool)
    return FilteredModel(stored, hmm, _unigram_filter(settings, parameters.alphabet))


def _fit_two_phase(data: TrainingData, settings: TwoPhaseSettings) -> TwoPhaseParameters:
    first, second = train_two_passes(unit_sequences(data.pairs))
    return TwoPhaseParameters(alphabet=data.alphabet, first=first, second=second)


def _load_two_phase(stored: Stored) -> TrainedModel:
    parameters, settings = stored.parameters(TwoPhaseParameters), stored.settings(TwoPhaseSettings)
    hmm = _two_passes(parameters.first, parameters.second, settings)
    return FilteredModel(stored, hmm, _unigram_filter(settings, parameters.alphabet))


def _fit_three_phase(data: TrainingData, settings: ThreePhaseSettings) -> ThreePhaseParameters:
    if settings.mt and settings.names:
        raise InputError("mt=true uses no dictionary; leave out either that or `names`")
    pairs, dev = split_dev(data.pairs, data.dev, _DEV_WORDS)
    names = sorted(
        read_names(Path(settings.names)) if settings.names else {pair.target for pair in pairs}
    )
    first, second = train_two_passes(unit_sequences(pairs))
    examples = []
    if not settings.mt:
        hmm = _two_passes(first, second, settings)
        dictionary = _dictionary(names, settings, data.alphabet)
        for source, right in dev.items():
            texts, features = dictionary.match(hmm.candidates(source))
            examples.append((features, np.array([text in right for text in texts], bool)))
    weights = tuple(fit_weights(examples, np.array(_PRIOR_WEIGHTS)).tolist())
    return ThreePhaseParameters(
        alphabet=data.alphabet, first=first, second=second, names=names, weights=weights
    )


def _load_three_phase(stored: Stored) -> TrainedModel:
    parameters = stored.parameters(ThreePhaseParameters)
    settings = stored.settings(ThreePhaseSettings)
    hmm = _two_passes(parameters.first, parameters.second, settings)
    if settings.mt:
        lenient = _unigram_filter(settings, parameters.alphabet, always_kept=settings.keep)
        return FilteredModel(stored, hmm, lenient)
    dictionary = _dictionary(parameters.names, settings, parameters.alphabet)
    return DictionaryModel(stored, hmm, dictionary, parameters.weights)


SINGLE_HMM = System(settings=SingleHmmSettings, fit=_fit_single_hmm, load=_load_single_hmm)
TWO_PHASE = System(settings=TwoPhaseSettings, fit=_fit_two_phase, load=_load_two_phase)
THREE_PHASE = System(settings=ThreePhaseSettings, fit=_fit_three_phase, load=_load_three_phase)
