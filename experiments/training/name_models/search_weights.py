"""Fits the weights of one origin's search over whole names, and their calibration."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache

import numpy as np

from experiments.training.name_models.examples import Example
from oovtranslit.evaluation.names.matching import whole_name_key
from oovtranslit.progress import track
from oovtranslit.transliterators.names.hints import COST_OF_A_MISS
from oovtranslit.transliterators.names.origin import SHAPES, Origin, confidence, shape_of
from oovtranslit.transliterators.names.parameters import SearchWeights
from oovtranslit.transliterators.names.search import FEATURES, PAIR_FEATURES, Paths
from oovtranslit.transliterators.training.log_linear import fit_logistic, fit_weights

NBEST = 20

# Where fitting starts, by the last part of a feature's name. Rare features stay near it.
_FIRST_GUESS = {
    "with_counts": 1.0,
    "missed_hints": -COST_OF_A_MISS,
    "lost_letters": -2.5,
    "invented_letters": -2.0,
    "dotless_yeh_as_i": -2.5,
    "al_din": 1.0,
    "together": 3.0,
    "as_a_whole": 1.0,
    "fame": 1.1,
    "country": 0.9,
}
_FIRST_CALIBRATION = [1.0, 0.0, 0.0, 0.0, 0.0, -2.0]
FIRST_WEIGHTS = SearchWeights(
    features={name: _FIRST_GUESS.get(name.rpartition(".")[2], 0.0) for name in FEATURES},
    calibration=dict.fromkeys(SHAPES, _FIRST_CALIBRATION),
)

_ROUNDS = 2
_STIFFNESS = 30.0
# A feature's weights in all places of a name move together so many times as easily as apart.
_SHARING = 2.5
# These differ from place to place, and few examples show them.
_MOVE_EASILY = (*PAIR_FEATURES, "al_din", "article_al", "article_el", "article_lost")
# The examples would mislead these. A held-out word was hidden from the counts while its rivals
# were not; no dev name is one that many people in training share; the pairs that lose a letter
# are mostly misaligned; and the ى of the Arab people is simulated.
_FIXED = ("alone.seen", ".fame", ".lost_letters", ".dotless_yeh_as_i")

OriginWith = Callable[[SearchWeights, str | None], Origin]
"""The origin with these weights, for a user who names this country."""


def fit_search(
    origin_with: OriginWith, examples: Sequence[Example], chosen: Mapping[str, float]
) -> SearchWeights:
    """Each round searches with the weights so far, and fits new ones on the paths found.

    `chosen` weights are not fitted. They go by the ends of features' names.
    """
    prior = np.array([FIRST_WEIGHTS.features[name] for name in FEATURES])
    for ending, weight in chosen.items():
        prior[[name.endswith(ending) for name in FEATURES]] = weight
    weights = FIRST_WEIGHTS
    for _ in range(_ROUNDS):
        found = _search(origin_with, weights, examples)
        lists = [(paths.features, right) for _, paths, right in found]
        fitted = fit_weights(lists, prior, _STIFFNESS, _basis((*_FIXED, *chosen)))
        features = {name: round(float(w), 4) for name, w in zip(FEATURES, fitted, strict=True)}
        weights = SearchWeights(features, weights.calibration)
    found = _search(origin_with, weights, examples)
    calibration = {
        shape: fit_logistic(
            np.array([confidence(paths) for own, paths, _ in found if own == shape]),
            [bool(right.any()) for own, _, right in found if own == shape],
            np.array(_FIRST_CALIBRATION),
        )
        for shape in SHAPES
    }
    return SearchWeights(weights.features, {s: w.round(4).tolist() for s, w in calibration.items()})


def are_right(texts: Sequence[str], example: Example, origin: Origin) -> np.ndarray:
    """By the measure of the `origin` that the example belongs to."""

    def key(text: str) -> str:
        return origin.same_name(whole_name_key(text)) if origin.same_name else whole_name_key(text)

    wanted = key(example.spelling)
    return np.array([key(text) == wanted for text in texts])


def _basis(fixed: tuple[str, ...]) -> np.ndarray:
    endings = np.array([name.rpartition(".")[2] for name in FEATURES])
    shared = endings[:, None] == np.unique(endings)
    own = np.diag(np.where(np.isin(endings, _MOVE_EASILY), _SHARING, 1.0))
    basis = np.hstack([own, _SHARING * shared])
    basis[[name.endswith(fixed) for name in FEATURES]] = 0
    return basis


def _search(
    origin_with: OriginWith, weights: SearchWeights, examples: Sequence[Example]
) -> list[tuple[str, Paths, np.ndarray]]:
    """For each name its shape, its paths, and which of them are right."""
    origin_for = cache(lambda country: origin_with(weights, country))
    found = []
    for example in track(examples, "Searching names", len(examples)):
        origin = origin_for(example.country)
        parts = origin.parts(example.words)
        paths, _ = origin.search(parts, NBEST)
        right = are_right(origin.write(parts, paths), example, origin)
        found.append((shape_of(parts), paths, right))
    return found
