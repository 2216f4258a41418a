"""The HMM transliterators of Kashani 2007, chapters 4 and 5.

single-hmm    one pass, then the unigram filter
two-phase     two passes, then the unigram filter
three-phase   as two-phase, and then close names from a dictionary join the candidates
"""

from typing import Annotated

import numpy as np
from msgspec import Meta

from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import normalized
from oovtranslit.transliterators.model_file import Stored
from oovtranslit.transliterators.papers.kashani_dictionary import (
    TOP_CANDIDATES,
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
from oovtranslit.transliterators.parameters import Alphabet, Parameters, Settings, TrainingData
from oovtranslit.transliterators.system import System, TrainedModel
from oovtranslit.transliterators.training.log_linear import fit_weights
from oovtranslit.transliterators.training.word_pairs import split_dev

_DEV_WORDS = 1000
_PRIOR_WEIGHTS = (0.5, -1.0, 0.5)  # of the HMM's score, the edits and the repetitions


class HmmSettings(Settings, frozen=True):
    filter: bool = True
    beam: Annotated[int, Meta(ge=1, le=1000)] = 50


class ThreePhaseSettings(HmmSettings, frozen=True):
    """`mt` is the variant of section 6.2.3: no dictionary, and the best few pass the filter."""

    mt: bool = False


class SingleHmmParameters(Parameters, frozen=True, kw_only=True):
    first: DecoderTexts


class TwoPhaseParameters(Parameters, frozen=True, kw_only=True):
    first: DecoderTexts
    second: DecoderTexts


class ThreePhaseParameters(Parameters, frozen=True, kw_only=True):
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


def _fit_single_hmm(data: TrainingData, settings: HmmSettings) -> SingleHmmParameters:
    first = train_one_pass(unit_sequences(data.pairs))
    return SingleHmmParameters(alphabet=data.alphabet, first=first)


def _load_single_hmm(stored: Stored) -> TrainedModel:
    parameters, settings = stored.parameters(SingleHmmParameters), stored.settings(HmmSettings)
    hmm = OnePass(parameters.first, settings.beam)
    return FilteredModel(stored, hmm, _unigram_filter(settings, parameters.alphabet))


def _fit_two_phase(data: TrainingData, settings: HmmSettings) -> TwoPhaseParameters:
    first, second = train_two_passes(unit_sequences(data.pairs))
    return TwoPhaseParameters(alphabet=data.alphabet, first=first, second=second)


def _load_two_phase(stored: Stored) -> TrainedModel:
    parameters, settings = stored.parameters(TwoPhaseParameters), stored.settings(HmmSettings)
    hmm = TwoPasses(parameters.first, parameters.second, settings.beam)
    return FilteredModel(stored, hmm, _unigram_filter(settings, parameters.alphabet))


def _fit_three_phase(data: TrainingData, settings: ThreePhaseSettings) -> ThreePhaseParameters:
    pairs, dev = split_dev(data.pairs, data.dev, _DEV_WORDS)
    first, second = train_two_passes(unit_sequences(pairs))
    names = sorted({pair.target for pair in pairs})
    examples = []
    if not settings.mt:
        hmm = TwoPasses(first, second, settings.beam)
        dictionary = NameDictionary(names, _unigram_filter(settings, data.alphabet))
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
    hmm = TwoPasses(parameters.first, parameters.second, settings.beam)
    if settings.mt:
        lenient = _unigram_filter(settings, parameters.alphabet, always_kept=TOP_CANDIDATES)
        return FilteredModel(stored, hmm, lenient)
    dictionary = NameDictionary(parameters.names, _unigram_filter(settings, parameters.alphabet))
    return DictionaryModel(stored, hmm, dictionary, parameters.weights)


SINGLE_HMM = System(settings=HmmSettings, fit=_fit_single_hmm, load=_load_single_hmm)
TWO_PHASE = System(settings=HmmSettings, fit=_fit_two_phase, load=_load_two_phase)
THREE_PHASE = System(settings=ThreePhaseSettings, fit=_fit_three_phase, load=_load_three_phase)
