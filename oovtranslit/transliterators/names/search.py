"""A beam search for the best spellings of a whole name, under a log-linear model.

Each part of the name has a column of candidates. The search goes from left to right and keeps
the best few beginnings at each position. Extending a beginning by a candidate adds:

1. the candidate's own features, weighed by its place in the name (first, last, alone);
2. whether the name model has seen it after the word before, or as the end of a name that starts
   with the first word;
3. how well all the words so far fit the habits of one country.

A column may cover two parts that English writes as one word, as in DiCaprio.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from oovtranslit.transliterators.names.columns import OWN_FEATURES, Column, Floats
from oovtranslit.transliterators.names.english_names import (
    AS_A_WHOLE,
    FAME,
    FAME_STEPS,
    OF_AN_ARAB,
    Hashes,
    WordPairs,
)

PLACES_IN_A_NAME = ("alone", "first", "middle", "last")
# Two words are the whole name, or else neighbours in a longer one, or its ends.
RELATIONS = ("whole", "neighbours", "ends")
# A pair of common words tells less, since many people have that name.
PAIR_FEATURES = ("together", "fame", "as_a_whole", "of_an_arab", "common_spelling", "common_name")
FEATURES = (
    *(f"{place}.{feature}" for place in PLACES_IN_A_NAME for feature in OWN_FEATURES),
    *(f"{relation}.{feature}" for relation in RELATIONS for feature in PAIR_FEATURES),
    "country",
)
_WHOLE, _NEIGHBOURS, _ENDS = (FEATURES.index(f"{relation}.together") for relation in RELATIONS)
_COUNTRY = FEATURES.index("country")
_LEAST_PROBABILITY = np.float32(1e-30)
# Where in `FEATURES` a candidate's own features go.
_OWN = {
    place: slice(at * len(OWN_FEATURES), (at + 1) * len(OWN_FEATURES))
    for at, place in enumerate(PLACES_IN_A_NAME)
}

_Steps = tuple[tuple[str, int], ...]


class Paths(NamedTuple):
    """Whole spellings, best first. Each is a text and a width for each column that it took."""

    steps: list[_Steps]
    scores: Floats
    features: Floats


class _Beam(NamedTuple):
    steps: list[_Steps]
    features: Floats
    countries: Floats
    first_hashes: Hashes
    first_commonness: Floats
    last_hashes: Hashes
    last_commonness: Floats


@dataclass(frozen=True)
class NameSearch:
    weights: Floats
    pairs: WordPairs | None
    country_logprobs: Floats
    """The prior over countries. With one country, it has no effect."""
    has_named_country: bool = False

    def best_alone(self, column: Column) -> Paths:
        """All the spellings of a name of one part. Alone, a word tells nothing of its country."""
        features = np.zeros((len(column.texts), len(FEATURES)), np.float32)
        features[:, _OWN["alone"]] = column.features
        if self.has_named_country:
            features[:, _COUNTRY] = column.countries[:, self.country_logprobs.argmax()]
        scores = features @ self.weights
        best = (-scores).argsort(kind="stable")
        texts = column.texts
        steps: list[_Steps] = [((texts[at], 1),) for at in best.tolist()]
        return Paths(steps, scores.take(best), features.take(best, axis=0))

    def best_paths(self, columns: Sequence[Sequence[Column]], size: int) -> Paths:
        """`columns[at]` are those that start at part `at`; one of them has the width 1."""
        waiting: list[list[_Beam]] = [[] for _ in range(len(columns) + 1)]
        waiting[0].append(self._empty_beam())
        for start, own_columns in enumerate(columns):
            beam = self._best_of(waiting[start], size)
            for column in own_columns:
                end = start + column.width
                # Any first word may turn out to be listed with the second.
                kept = size if start or end == len(columns) else max(size, len(column.texts))
                extended = self._extend(beam, column, start, end == len(columns), kept)
                waiting[end].append(extended)
        final = self._best_of(waiting[-1], size)
        return Paths(final.steps, final.features @ self.weights, final.features)

    def _empty_beam(self) -> _Beam:
        no_hash, zero = np.zeros(1, np.uint64), np.zeros((1, 2), np.float32)
        features = np.zeros((1, len(FEATURES)), np.float32)
        return _Beam([()], features, self.country_logprobs[None, :], no_hash, zero, no_hash, zero)

    def _best_of(self, beams: list[_Beam], size: int) -> _Beam:
        if len(beams) == 1:
            return beams[0]
        steps = [path for beam in beams for path in beam.steps]
        _, *arrays = zip(*beams, strict=True)
        merged = [np.concatenate(own) for own in arrays]
        best = np.argsort(-(_Beam(steps, *merged).features @ self.weights), kind="stable")[:size]
        return _Beam([steps[at] for at in best], *(array[best] for array in merged))

    def _extend(self, beam: _Beam, column: Column, start: int, is_last: bool, size: int) -> _Beam:
        """Scores every beginning (a row) with every candidate (a column), and keeps the best."""
        own = _OWN["last" if is_last else "middle" if start else "first"]
        scores = (beam.features @ self.weights)[:, None] + column.features @ self.weights[own]

        pairs = {}
        if self.pairs and start > 0:
            offset = _WHOLE if start == 1 and is_last else _NEIGHBOURS
            pairs[offset] = _seen_pairs(self.pairs, beam.last_hashes, beam.last_commonness, column)
        if self.pairs and start > 1 and is_last:
            pairs[_ENDS] = _seen_pairs(self.pairs, beam.first_hashes, beam.first_commonness, column)
        for offset, (cells, values) in pairs.items():
            if len(cells):
                scores.flat[cells] += values @ self.weights[offset : offset + len(PAIR_FEATURES)]

        has_countries = len(self.country_logprobs) > 1
        if has_countries:
            # ln of the sum over countries of the prior times each word's ratio.
            fit = np.log(np.exp(beam.countries) @ np.exp(column.countries).T + _LEAST_PROBABILITY)
            scores += self.weights[_COUNTRY] * fit

        best = _highest(scores.ravel(), size)
        rows, picks = np.divmod(best, len(column.texts))
        features, countries = beam.features[rows], beam.countries[rows]
        features[:, own] += column.features[picks]
        for offset, (cells, values) in pairs.items():
            if len(cells):
                kept, seen = (best[:, None] == cells).nonzero()
                features[kept, offset : offset + len(PAIR_FEATURES)] += values[seen]
        if has_countries:
            features[:, _COUNTRY] += fit[rows, picks]
            countries = countries + column.countries[picks] - fit[rows, picks, None]
        hashes, commonness = column.hashes[picks], column.commonness[picks]
        return _Beam(
            steps=[
                (*beam.steps[row], (column.texts[pick], column.width))
                for row, pick in zip(rows.tolist(), picks.tolist(), strict=True)
            ],
            features=features,
            countries=countries,
            first_hashes=beam.first_hashes[rows] if start else hashes,
            first_commonness=beam.first_commonness[rows] if start else commonness,
            last_hashes=hashes,
            last_commonness=commonness,
        )


def _seen_pairs(
    pairs: WordPairs, hashes: Hashes, commonness: Floats, column: Column
) -> tuple[NDArray[np.intp], Floats]:
    """The few pairs of an earlier word and a candidate that were seen, and their `PAIR_FEATURES`.

    A pair is its place in the flattened table of earlier words by candidates.
    """
    values = pairs.of(hashes, column.hashes).ravel()
    (cells,) = values.nonzero()
    features = np.empty((len(cells), len(PAIR_FEATURES)), np.float32)
    if len(cells):
        rows, picks = np.divmod(cells, len(column.texts))
        features[:, 0] = 1
        features[:, 1] = (values[cells] & FAME) / FAME_STEPS
        features[:, 2] = (values[cells] & AS_A_WHOLE) > 0
        features[:, 3] = (values[cells] & OF_AN_ARAB) > 0
        features[:, 4:] = commonness[rows] + column.commonness[picks]
    return cells, features


def _highest(scores: Floats, count: int) -> NDArray[np.intp]:
    """The places of the highest scores, best first. Of equal ones, the earlier comes first."""
    least = np.partition(scores, -count)[-count] if len(scores) > count else -np.inf
    (places,) = (scores >= least).nonzero()
    highest: NDArray[np.intp] = places[(-scores[places]).argsort(kind="stable")[:count]]
    return highest
