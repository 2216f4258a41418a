"""Fits the gate between the origins.

It maximises the probability that the mixture gives to the right spellings. So a name counts for
the origin that spells it best, and a little for the list that it came from, whose wrong spellings
are at least recognisable.
"""

import random
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import optimize, special

from experiments.training.name_models.examples import Example
from experiments.training.name_models.search_weights import NBEST, are_right
from oovtranslit.progress import track
from oovtranslit.text.folding import fold
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.names.gate import (
    FEWEST_OF_A_GIVEN_NAME,
    RESULT_FEATURES,
    GateWeights,
    result_features,
)
from oovtranslit.transliterators.names.origin import SHAPES, Word
from oovtranslit.transliterators.names.seen import SeenSpellings
from oovtranslit.transliterators.names.whole_names import ORIGINS, WholeNames
from oovtranslit.transliterators.training.word_pairs import evenly_spaced

FIRST_GATE_WEIGHTS = GateWeights({}, {})

# What users are taken to bring when they say nothing, for names of one part and of several.
_MIX = {
    "foreign person": (0.41, 0.40),
    "foreign place": (0.13, 0.14),
    "arab person": (0.25, 0.39),
    "arab place": (0.21, 0.07),
}
_MOST_OF_AN_ORIGIN = 3000
# Someone who names an Arab state has few foreign names.
_FOREIGN_WITH_A_COUNTRY, _ARAB_WITH_ONE = 0.04, 0.3
_FOR_ITS_OWN_LIST = 0.15
_STIFFNESS = 2.0
_FIRST_BY_RESULTS = {"by_words": 1.0, "wrong_consonants": -1.0}
# No example can teach these. No list has typed vowels, which only Arabic words get; the dev
# villages were chosen to be unseen; that a given name wins is our choice; and the Arabs among the
# foreign words have compounds too.
_FIXED = {
    "vowel_marks": {"arab person": 3.0, "arab place": 3.0},
    "count.arab-place": {"arab place": 1.0},
    "lone_given_name": {"arab person": 2.5},
    "compound": {"arab person": 2.5, "arab place": 2.5},
}


class Trial(NamedTuple):
    """An example, as every origin has spelled it."""

    origin: str
    words: Sequence[Word]
    shape: str
    features: list[float]
    results: list[Spellings]
    worth: list[float]
    """For each origin, the probability that it gave to the right spelling."""


def try_origins(
    names_for: Callable[[str | None], WholeNames],
    examples: Mapping[str, Sequence[Example]],
    given_names: SeenSpellings,
) -> list[Trial]:
    chance, trials = random.Random(0), []
    for name, every in examples.items():
        is_foreign = ORIGINS[name].words == "general"
        usable = [e for e in every if not (is_foreign and _is_given_name(e, given_names))]
        own = evenly_spaced(usable, _MOST_OF_AN_ORIGIN)
        for example in track(own, f"Trying the origins on each {name}", len(own)):
            is_named = chance.random() < (_FOREIGN_WITH_A_COUNTRY if is_foreign else _ARAB_WITH_ONE)
            names = names_for((example.country or "SA") if is_named else None)
            results = [origin.spell(example.words, NBEST) for origin in names.origins.values()]
            worth = [
                np.exp(found.logprobs)[are_right(found.texts, example, names.origins[name])].sum()
                + (_FOR_ITS_OWN_LIST if other == name else 0)
                for other, found in zip(names.origins, results, strict=True)
            ]
            trials.append(
                Trial(name, example.words, *names.gate.features(example.words), results, worth)
            )
    return trials


def _is_given_name(example: Example, given_names: SeenSpellings) -> bool:
    """A lone word that Arabs use as a given name is to be that name, whoever else has it."""
    first, *others = example.words
    return not others and given_names.count(fold(first.text)) >= FEWEST_OF_A_GIVEN_NAME


def fit_gate(names: WholeNames, trials: Sequence[Trial]) -> GateWeights:
    origins, features = list(names.origins), names.gate.feature_names
    weights = GateWeights({}, {})
    for at, shape in enumerate(SHAPES):
        own = [trial for trial in trials if trial.shape == shape]
        sizes = Counter(trial.origin for trial in own)
        counts = np.array([len(own) * _MIX[t.origin][at] / sizes[t.origin] for t in own])
        by_words = _fit_by_words(own, counts, origins, features)
        weights.by_words[shape] = {
            origin: dict(zip(features, row.round(4).tolist(), strict=True))
            for origin, row in zip(origins, by_words, strict=True)
        }
        shares = special.softmax(np.array([t.features for t in own]) @ by_words.T, axis=1)
        by_results = _fit_by_results(own, counts, shares, names.least_share)
        weights.by_results[shape] = dict(zip(origins, by_results.round(4).tolist(), strict=True))
    return weights


def _fit_by_words(
    trials: Sequence[Trial], counts: np.ndarray, origins: Sequence[str], features: Sequence[str]
) -> np.ndarray:
    """Each name counts as it is, and again with its kind given."""
    rows, worth = np.array([t.features for t in trials]), np.array([t.worth for t in trials])
    same_kind = [[ORIGINS[o].kind == ORIGINS[t.origin].kind for o in origins] for t in trials]
    prior = np.array([[_first_guess(o, feature) for feature in features] for o in origins])
    is_free = np.array([feature not in _FIXED for feature in features])

    def loss_and_gradient(flat: np.ndarray) -> tuple[float, np.ndarray]:
        shift = flat.reshape(prior.shape)
        scores = rows @ (prior + shift).T
        loss, errors = _mixture_loss(scores, worth, counts)
        more_loss, more = _mixture_loss(np.where(same_kind, scores, -np.inf), worth, counts / 2)
        gradient = ((errors + more).T @ rows + _STIFFNESS * shift) * is_free
        return loss + more_loss + _STIFFNESS / 2 * (flat @ flat), gradient.ravel()

    return _minimized(loss_and_gradient, prior)


def _first_guess(origin: str, feature: str) -> float:
    if feature in _FIXED:
        return _FIXED[feature].get(origin, 0.0)
    return float(feature == f"letters.{origin}")


def _fit_by_results(
    trials: Sequence[Trial], counts: np.ndarray, shares: np.ndarray, least_share: float
) -> np.ndarray:
    """Among the origins that the first step lets through."""
    is_spelled = shares >= least_share
    worth = np.array([trial.worth for trial in trials]) + 1e-6
    rows = np.zeros((*shares.shape, len(RESULT_FEATURES)))
    for at, (trial, spelled) in enumerate(zip(trials, is_spelled, strict=True)):
        results = [found for found, is_so in zip(trial.results, spelled, strict=True) if is_so]
        rows[at, spelled] = result_features(trial.words, shares[at, spelled].tolist(), results)

    prior = np.tile([_FIRST_BY_RESULTS.get(f, 0.0) for f in RESULT_FEATURES], (shares.shape[1], 1))

    def loss_and_gradient(flat: np.ndarray) -> tuple[float, np.ndarray]:
        shift = flat.reshape(prior.shape)
        scores = np.where(is_spelled, (rows * (prior + shift)).sum(axis=2), -np.inf)
        loss, errors = _mixture_loss(scores, worth, counts)
        gradient = (errors[:, :, None] * rows).sum(axis=0) + _STIFFNESS * shift
        return loss + _STIFFNESS / 2 * (flat @ flat), gradient.ravel()

    return _minimized(loss_and_gradient, prior)


def _minimized(
    loss_and_gradient: Callable[[np.ndarray], tuple[float, np.ndarray]], prior: np.ndarray
) -> np.ndarray:
    """The function takes the distance from `prior`, flattened."""
    best = optimize.minimize(loss_and_gradient, np.zeros(prior.size), jac=True, method="BFGS")
    fitted: np.ndarray = prior + best.x.reshape(prior.shape)
    return fitted


def _mixture_loss(
    scores: np.ndarray, worth: np.ndarray, counts: np.ndarray
) -> tuple[float, np.ndarray]:
    """-ln P(the right spellings), and its gradient for each score."""
    shares = special.softmax(scores, axis=1)
    right = (shares * worth).sum(axis=1, keepdims=True) + 1e-30
    return float(-counts @ np.log(right[:, 0])), counts[:, None] * shares * (1 - worth / right)
