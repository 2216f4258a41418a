"""The spelling-based and phonetic models of Al-Onaizan and Knight 2002, and their mix."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated

from msgspec import Meta
from msgspec.structs import asdict

from oovtranslit.transliterators.base import Scored, Spellings
from oovtranslit.transliterators.mixing import joined, mix_readings, normalized
from oovtranslit.transliterators.model_file import Stored
from oovtranslit.transliterators.papers.al_onaizan_scorers import (
    PhoneticScorer,
    SpellingScorer,
    train_phonetic,
    train_spelling,
)
from oovtranslit.transliterators.papers.letter_decoder import DecoderTexts
from oovtranslit.transliterators.papers.name_list import NameCounts, read_names
from oovtranslit.transliterators.papers.position_channel import Channel
from oovtranslit.transliterators.papers.word_priors import WordPrior, word_prior
from oovtranslit.transliterators.parameters import Parameters, Settings, TrainingData
from oovtranslit.transliterators.system import System, TrainedModel
from oovtranslit.transliterators.word_lists import is_listed

_NON_JOINING = "ادذرزوة"
_SPACE_SLIP_LOGPROB = math.log(1e-3)
_SHORTEST_PART = 3
_LONGEST_TO_RESPACE = 30
_SPACE = Spellings([" "], [0.0])


class PhoneticSettings(Settings, frozen=True):
    """`silent` allows mappings to no Arabic letter. `names` is a file to train P(w) on."""

    misspellings: bool = True
    silent: bool = False
    names: str = ""


class SpellingSettings(PhoneticSettings, frozen=True):
    """`filter` prefers the spellings that a word list has, in place of the paper's web counts."""

    filter: bool = True


class CombinedSettings(SpellingSettings, frozen=True):
    """`weight` is λ in equation 3: the spelling model's share."""

    weight: Annotated[float, Meta(ge=0, le=1)] = 0.5


class SpellingParameters(Parameters, frozen=True, kw_only=True):
    spelling: Channel
    trigram: DecoderTexts
    names: NameCounts | None = None


class PhoneticParameters(Parameters, frozen=True, kw_only=True):
    phonetic: Channel
    names: NameCounts | None = None


class CombinedParameters(Parameters, frozen=True, kw_only=True):
    spelling: Channel
    trigram: DecoderTexts
    phonetic: Channel
    names: NameCounts | None = None


class NoisyChannelModel(TrainedModel):
    """A weighted sum of scorers, with the misspelling model's lost and extra spaces."""

    reads_spaces = True

    def __init__(
        self,
        stored: Stored,
        scorers: Sequence[tuple[SpellingScorer | PhoneticScorer, float]],
        words: WordPrior,
        *,
        mends_spaces: bool,
        only_listed: bool,
    ) -> None:
        super().__init__(stored)
        self._scorers = [(scorer, weight) for scorer, weight in scorers if weight]
        self._words = words
        self._mends_spaces = mends_spaces
        self._only_listed = only_listed

    def spell(self, word: str, nbest: int) -> Spellings:
        """Spell each way of spacing the text word by word, and mix those readings."""
        readings = []
        for parts, spacing_logprob in self._spacings(word):
            spelled = [normalized(self._score(part), nbest) for part in parts]
            if spelled and all(found.texts for found in spelled):
                whole = _join_with_spaces(spelled, nbest)
                readings.append(whole._replace(evidence=whole.evidence + spacing_logprob))
        if not readings:
            return Spellings([], [])
        if self._only_listed:
            readings = list(filter(self._best_is_listed, readings)) or readings
        return mix_readings(readings).top(nbest)

    def _best_is_listed(self, reading: Spellings) -> bool:
        best = reading.texts[0].split()
        return all(word in self._words or is_listed("latin", word) for word in best)

    def _score(self, word: str) -> Scored:
        return [
            (text, score + math.log(weight))
            for scorer, weight in self._scorers
            for text, score in scorer.score(word)
        ]

    def _spacings(self, text: str) -> Iterator[tuple[list[str], float]]:
        """A space is easily lost or added after a letter that does not join the next."""
        yield text.split(), 0.0
        if not self._mends_spaces or len(text) > _LONGEST_TO_RESPACE:
            return
        for at in range(_SHORTEST_PART, len(text) - _SHORTEST_PART + 1):
            before, after = text[:at], text[at:]
            if before[-1] in _NON_JOINING:
                respaced = before + after[1:] if after[0] == " " else f"{before} {after}"
                yield respaced.split(), _SPACE_SLIP_LOGPROB


def _join_with_spaces(words: list[Spellings], nbest: int) -> Spellings:
    parts = words[:1]
    for word in words[1:]:
        parts += [_SPACE, word]
    return joined(parts, nbest)


def _read_names(settings: PhoneticSettings) -> NameCounts | None:
    return read_names(Path(settings.names)) if settings.names else None


def _fit_spelling(data: TrainingData, settings: SpellingSettings) -> SpellingParameters:
    names = _read_names(settings)
    spelling, trigram = train_spelling(
        data.pairs, names, misspellings=settings.misspellings, silent=settings.silent
    )
    return SpellingParameters(
        alphabet=data.alphabet, names=names, spelling=spelling, trigram=trigram
    )


def _load_spelling(stored: Stored) -> TrainedModel:
    parameters, settings = stored.parameters(SpellingParameters), stored.settings(SpellingSettings)
    words = word_prior(parameters.names)
    scorer = SpellingScorer(
        parameters.spelling, parameters.trigram, words, only_listed=settings.filter
    )
    return NoisyChannelModel(
        stored,
        [(scorer, 1.0)],
        words,
        mends_spaces=settings.misspellings,
        only_listed=settings.filter,
    )


def _fit_phonetic(data: TrainingData, settings: PhoneticSettings) -> PhoneticParameters:
    names = _read_names(settings)
    phonetic = train_phonetic(
        data.pairs, misspellings=settings.misspellings, silent=settings.silent
    )
    return PhoneticParameters(alphabet=data.alphabet, names=names, phonetic=phonetic)


def _load_phonetic(stored: Stored) -> TrainedModel:
    parameters, settings = stored.parameters(PhoneticParameters), stored.settings(PhoneticSettings)
    words = word_prior(parameters.names)
    scorer = PhoneticScorer(parameters.phonetic, words)
    return NoisyChannelModel(
        stored, [(scorer, 1.0)], words, mends_spaces=settings.misspellings, only_listed=False
    )


def _fit_combined(data: TrainingData, settings: CombinedSettings) -> CombinedParameters:
    phonetic = train_phonetic(
        data.pairs, misspellings=settings.misspellings, silent=settings.silent
    )
    return CombinedParameters(**asdict(_fit_spelling(data, settings)), phonetic=phonetic)


def _load_combined(stored: Stored) -> TrainedModel:
    parameters, settings = stored.parameters(CombinedParameters), stored.settings(CombinedSettings)
    words = word_prior(parameters.names)
    spelling = SpellingScorer(
        parameters.spelling, parameters.trigram, words, only_listed=settings.filter
    )
    phonetic = PhoneticScorer(parameters.phonetic, words)
    return NoisyChannelModel(
        stored,
        [(spelling, settings.weight), (phonetic, 1 - settings.weight)],
        words,
        mends_spaces=settings.misspellings,
        only_listed=settings.filter,
    )


SPELLING = System(settings=SpellingSettings, fit=_fit_spelling, load=_load_spelling)
PHONETIC = System(settings=PhoneticSettings, fit=_fit_phonetic, load=_load_phonetic)
COMBINED = System(settings=CombinedSettings, fit=_fit_combined, load=_load_combined)
