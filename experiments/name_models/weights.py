"""Fits the weights of the search over whole names, and of the choice between the two origins."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy import optimize, special

from oovtranslit.evaluation.names.matching import whole_name_key
from oovtranslit.progress import track
from oovtranslit.transliterators.names.origin import Origin, Word, confidence
from oovtranslit.transliterators.names.parameters import SearchWeights
from oovtranslit.transliterators.names.search import FEATURES, PLACES_IN_A_NAME, Paths
from oovtranslit.transliterators.names.whole_names import WholeNames
from oovtranslit.transliterators.training.log_linear import fit_logistic, fit_weights

FIRST_WEIGHTS = SearchWeights(
    features={
        **{f"{place}.with_counts": 1.0 for place in PLACES_IN_A_NAME},
        **{"neighbours.seen": 4.0, "ends.seen": 2.0, "country": 0.8},
    },
    calibration=[1.0, 0.0, 0.0, 0.0, 0.0],
)
FIRST_ORIGIN_WEIGHTS = [-1.0, 1.0, 0.0, 1.0]

_ROUNDS, _NBEST = 2, 20
_STIFFNESS = 20.0
_UNSPELLED = 1e-4


class Example(NamedTuple):
    words: list[Word]
    spelling: str


def fit_search(
    origin_with: Callable[[SearchWeights], Origin], examples: Sequence[Example]
) -> SearchWeights:
    """Each round searches with the weights so far, and fits new ones on all the paths found."""
    prior = np.array([FIRST_WEIGHTS.features.get(name, 0.0) for name in FEATURES])
    weights = FIRST_WEIGHTS
    lists = []
    for _ in range(_ROUNDS):
        lists += [
            (paths.features, right) for paths, right in _search(origin_with(weights), examples)
        ]
        fitted = fit_weights(lists, prior, _STIFFNESS)
        features = {name: round(float(w), 4) for name, w in zip(FEATURES, fitted, strict=True)}
        weights = SearchWeights(features, weights.calibration)
    found = _search(origin_with(weights), examples)
    calibration = fit_logistic(
        np.array([confidence(paths) for paths, _ in found]),
        [bool(right.any()) for _, right in found],
        np.array(FIRST_WEIGHTS.calibration),
    )
    return SearchWeights(weights.features, calibration.round(4).tolist())


def _search(origin: Origin, examples: Sequence[Example]) -> list[tuple[Paths, np.ndarray]]:
    """For each name of several parts, its paths and which of them are right."""
    found = []
    for words, spelling in track(examples, "Searching names", len(examples)):
        if len(parts := origin.parts(words)) > 1:
            paths, _ = origin.search(parts, _NBEST)
            texts = (origin.write(parts, steps) for steps in paths.steps)
            right = [whole_name_key(text) == whole_name_key(spelling) for text in texts]
            found.append((paths, np.array(right)))
    return found


def fit_origin_weights(names: WholeNames, examples: Sequence[Example]) -> list[float]:
    """Maximises the probability that the mixture gives to the right spellings.

    No name is labelled Arab or foreign: each counts for the origin that spells it better.
    """
    rows, by_arab, by_foreign = [], [], []
    for example in track(examples, "Weighing the origins", len(examples)):
        if features := names.origin_features(example.words):
            rows.append(features)
            by_arab.append(_probability(names.arab, example))
            by_foreign.append(_probability(names.foreign, example))
    matrix, arab, foreign = np.array(rows), np.array(by_arab), np.array(by_foreign)

    def loss(weights: np.ndarray) -> float:
        share = special.expit(matrix @ weights)
        pull = np.sum((weights - FIRST_ORIGIN_WEIGHTS) ** 2)
        return float(pull - np.log(share * arab + (1 - share) * foreign + _UNSPELLED).sum())

    fitted: list[float] = optimize.minimize(loss, FIRST_ORIGIN_WEIGHTS).x.round(4).tolist()
    return fitted


def _probability(origin: Origin, example: Example) -> float:
    found = origin.spell(example.words, _NBEST)
    right = [whole_name_key(text) == whole_name_key(example.spelling) for text in found.texts]
    return float(np.exp(found.logprobs)[right].sum())
