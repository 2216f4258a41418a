"""How likely a name is to be of each origin: by its words, and then by how well each spells it.

Both are log-linear models, with their own weights for names of one part and of several.
"""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from operator import mul

import msgspec
import numpy as np

from oovtranslit.text.arabic import clean, has_arabic, is_vowel_mark
from oovtranslit.text.folding import fold
from oovtranslit.text.romanization import FOREIGN_SOUNDS
from oovtranslit.text.titles import LINEAGE
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import log_sum
from oovtranslit.transliterators.names.classifier import LetterClassifier
from oovtranslit.transliterators.names.letter_traces import traces_of
from oovtranslit.transliterators.names.origin import SHAPES, Word, grouped, shape_of
from oovtranslit.transliterators.names.parts import (
    Compound,
    arabic_parts,
    english_parts,
    split_arabic,
    split_english,
)
from oovtranslit.transliterators.names.seen import SeenSpellings
from oovtranslit.transliterators.word_lists import frequency

RESULT_FEATURES = ("bias", "by_words", "evidence", "best_spelling", "wrong_consonants")
FEWEST_OF_A_GIVEN_NAME = 2

_PART_FEATURES = ("article", "compound", "lineage", "vowel_marks", "length", "frequency")
_NAME_FEATURES = ("bias", "country_named", "parts", "lone_given_name", "given_name_count")
_ARTICLES = ("ال", "آل")
_LOWEST_LOGPROB = -8.0
_MOST_PARTS, _USUAL_LENGTH = 5, 6
_MOST_REMEMBERED = 4096


class GateWeights(msgspec.Struct, frozen=True):
    by_words: dict[str, dict[str, dict[str, float]]]
    """By shape, origin and feature."""
    by_results: dict[str, dict[str, list[float]]]
    """By shape and origin, one for each of `RESULT_FEATURES`."""


class Gate:
    def __init__(
        self,
        script: str,
        origins: Sequence[str],
        letters: LetterClassifier,
        counts: Mapping[str, SeenSpellings],
        given_names: SeenSpellings,
        weights: GateWeights,
        *,
        country_named: bool = False,
    ) -> None:
        """`letters` has a class for each of the `origins`. `counts` are training's, by list."""
        self._script = script
        self.origins = origins
        self._letters = letters
        self._counts = counts
        self._given_names = given_names
        self._country_named = country_named
        self._by_results = weights.by_results
        self.feature_names = (
            *_NAME_FEATURES,
            *_PART_FEATURES,
            *(f"letters.{origin}" for origin in origins),
            *(f"count.{name}" for name in counts),
        )
        self._by_words = {
            shape: np.array([self._row(weights, shape, origin) for origin in origins])
            for shape in SHAPES
        }
        self._of_part = lru_cache(_MOST_REMEMBERED)(self._part_features)
        self._remembered = lru_cache(_MOST_REMEMBERED)(self._scores)

    def by_words(self, words: Sequence[Word]) -> dict[str, float]:
        """Each origin's score. They are logarithms, and not normalised."""
        return self._remembered(*self._shape_and_free_parts(words))

    def _scores(self, shape: str, free: tuple[str, ...]) -> dict[str, float]:
        scores = self._by_words[shape].dot(self._name_features(shape, free))
        return dict(zip(self.origins, scores.tolist(), strict=True))

    def by_results(
        self, words: Sequence[Word], shares: Mapping[str, float], results: Sequence[Spellings]
    ) -> list[float]:
        """New shares for the origins that had these `shares` and gave these `results`."""
        shape, _ = self._shape_and_free_parts(words)
        weights = self._by_results[shape]
        rows = zip(shares, result_features(words, list(shares.values()), results), strict=True)
        return normalized_shares([sum(map(mul, weights[origin], row)) for origin, row in rows])

    def features(self, words: Sequence[Word]) -> tuple[str, list[float]]:
        """The name's shape, and a value for each of `feature_names`."""
        shape, free = self._shape_and_free_parts(words)
        return shape, self._name_features(shape, free)

    def _name_features(self, shape: str, free: Sequence[str]) -> list[float]:
        given = self._given_names.count(fold(free[0]))
        is_given_name = shape == SHAPES[0] and given >= FEWEST_OF_A_GIVEN_NAME
        of_name = [1.0, self._country_named, min(len(free), _MOST_PARTS), is_given_name]
        if len(free) == 1:
            return [*of_name, math.log1p(given), *self._of_part(free[0])]
        of_parts = map(sum, zip(*map(self._of_part, free), strict=True))
        # More words tell more, but far from in proportion.
        scale = 1 / math.sqrt(len(free))
        return [*of_name, math.log1p(given), *(v * scale for v in of_parts)]

    def _shape_and_free_parts(self, words: Sequence[Word]) -> tuple[str, tuple[str, ...]]:
        """All that the gate reads of a name. A fixed part, such as an initial, tells nothing."""
        parts = grouped(words, arabic_parts if self._script == "arabic" else english_parts)
        return shape_of(parts), tuple(part.text for part in parts if part.fixed is None) or ("",)

    def _part_features(self, part: str) -> list[float]:
        if has_arabic(part):  # training has few of the letters for foreign sounds
            part = "".join([FOREIGN_SOUNDS.get(letter, [letter])[0] for letter in part])
        stem = without_article(part, self._script)
        part_key, stem_key = fold(part), fold(stem)
        scores = self._letters.scores([stem_key])[0].tolist()
        total = log_sum(scores)
        return [
            stem != part,
            _compound(stem, self._script) is not None,
            part_key in LINEAGE,
            not part.isalpha() and any(map(is_vowel_mark, part)),
            len(stem_key) / _USUAL_LENGTH,
            frequency(self._script, clean(stem)),
            *[max(score - total, _LOWEST_LOGPROB) for score in scores],
            *[math.log1p(table.count(part_key)) for table in self._counts.values()],
        ]

    def _row(self, weights: GateWeights, shape: str, origin: str) -> list[float]:
        own = weights.by_words.get(shape, {}).get(origin, {})
        return [own.get(feature, 0.0) for feature in self.feature_names]


def without_article(part: str, script: str) -> str:
    """Foreign names can have one too: الكرملين, Al Gore."""
    compound = _compound(part, script)
    return compound.stem if compound and compound.lead in _ARTICLES else part


def _compound(part: str, script: str) -> Compound | None:
    if script == "arabic":
        return split_arabic(part)
    return split_english(part) if part.strip() else None


def result_features(
    words: Sequence[Word], shares: Sequence[float], results: Sequence[Spellings]
) -> list[list[float]]:
    """A row of `RESULT_FEATURES` for each origin."""
    most = max(found.evidence for found in results)
    source = clean("".join([word.text for word in words]))
    rows = []
    for share, (texts, logprobs, evidence) in zip(shares, results, strict=True):
        wrong = traces_of(source).wrong(texts[0].lower()) if has_arabic(source) else 0
        behind = max(evidence - most, _LOWEST_LOGPROB)
        rows.append([1.0, math.log(share), behind, logprobs[0], wrong])
    return rows


def normalized_shares(scores: Sequence[float]) -> list[float]:
    """None is quite 0, so that each has a logarithm."""
    total = log_sum(scores)
    return [math.exp(max(score - total, -100.0)) for score in scores]
