"""Fits the letter classifiers: the origin of a word, and the country of a spelling."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from scipy import optimize, sparse, special

from experiments.training.name_models.lists import Counts
from oovtranslit.text.folding import fold
from oovtranslit.transliterators.names.classifier import LetterClassifier, letter_features
from oovtranslit.transliterators.names.countries import COUNTRIES
from oovtranslit.transliterators.names.habits import Habits

# Neighbours spell alike, so a small country learns from its region.
_REGIONS = ("MA DZ TN MR KM DJ", "SA AE KW QA BH OM YE", "LB SY PS JO IQ", "EG SD LY", "SO")
_ORIGIN_STIFFNESS, _COUNTRY_STIFFNESS, _NATIONALITY_STIFFNESS = 3.0, 12.0, 6.0
_FEWEST_FOR_ORIGIN, _FEWEST_FOR_COUNTRY, _FEWEST_FOR_NATIONALITY = 4, 6, 40
_FEWEST_PEOPLE_OF_A_WORD = 2
_ITERATIONS = 120


def fit_origins(counts_of_origins: Sequence[Mapping[str, float]]) -> LetterClassifier:
    """From each origin's word counts. Square roots keep the commonest words from ruling."""
    words = sorted(set().union(*counts_of_origins))
    counts = np.sqrt([[own.get(word, 0) for own in counts_of_origins] for word in words])
    counts *= counts.sum(axis=0).mean() / counts.sum(axis=0)
    rows = [letter_features(word) for word in words]
    return _fit(rows, counts, np.eye(counts.shape[1]), _ORIGIN_STIFFNESS, _FEWEST_FOR_ORIGIN)


def fit_arab_habits(parts: Counts) -> Habits:
    codes = list(COUNTRIES)
    by_spelling: dict[tuple[str, str], np.ndarray] = defaultdict(lambda: np.zeros(len(codes)))
    for pair, count in parts.items():
        by_spelling[fold(pair.arabic), pair.english][codes.index(pair.country)] += count
    rows = [letter_features(arabic) + letter_features(english) for arabic, english in by_spelling]
    counts = np.array(list(by_spelling.values()))
    regions = [[code in region for code in codes] for region in _REGIONS]
    sharing = np.vstack([np.eye(len(codes)), regions])
    classifier = _fit(rows, counts, sharing, _COUNTRY_STIFFNESS, _FEWEST_FOR_COUNTRY)
    return Habits(classifier, codes, _shares(counts))


def fit_nationalities(people_by_word: Mapping[str, Counter[str]]) -> Habits:
    """For each English word, its people in each group of nationalities."""
    common = {
        w: own for w, own in people_by_word.items() if own.total() >= _FEWEST_PEOPLE_OF_A_WORD
    }
    groups = sorted(set().union(*common.values()))
    counts = np.array([[own[group] for group in groups] for own in common.values()], float)
    rows = [letter_features(word) for word in common]
    sharing = np.eye(len(groups))
    classifier = _fit(rows, counts, sharing, _NATIONALITY_STIFFNESS, _FEWEST_FOR_NATIONALITY)
    return Habits(classifier, groups, _shares(counts))


def _shares(counts: np.ndarray) -> np.ndarray:
    return np.array(counts.sum(axis=0) / counts.sum(), np.float32)


def _fit(
    rows: Sequence[Sequence[str]],
    counts: np.ndarray,
    sharing: np.ndarray,
    stiffness: float,
    fewest: int,
) -> LetterClassifier:
    """Multinomial logistic regression, on top of the classes' shares in `counts`.

    A feature has one parameter for each row of `sharing`, which says what classes it counts for.
    """
    uses: Counter[str] = Counter()
    for row, total in zip(rows, counts.sum(axis=1), strict=True):
        uses.update(dict.fromkeys(row, total))
    features = sorted(feature for feature, total in uses.items() if total >= fewest)
    matrix = _sparse_rows(rows, features)
    totals = counts.sum(axis=1, keepdims=True)
    prior = np.log(_shares(counts))
    # Dividing by each feature's size evens out the curvature, so that few iterations suffice.
    scale = 1 / np.sqrt(stiffness + matrix.power(2).T @ totals / len(prior))

    def loss_and_gradient(scaled: np.ndarray) -> tuple[float, np.ndarray]:
        parameters = scaled.reshape(len(features), -1) * scale
        logprobs = special.log_softmax(matrix @ (parameters @ sharing) + prior, axis=1)
        loss = stiffness / 2 * np.sum(parameters**2) - np.sum(counts * logprobs)
        errors = (totals * np.exp(logprobs) - counts) @ sharing.T
        return loss, ((matrix.T @ errors + stiffness * parameters) * scale).ravel()

    start = np.zeros(len(features) * len(sharing))
    options = {"maxiter": _ITERATIONS, "ftol": 1e-6}
    best = optimize.minimize(loss_and_gradient, start, jac=True, method="L-BFGS-B", options=options)
    weights = (best.x.reshape(len(features), -1) * scale) @ sharing
    return LetterClassifier(features, weights.astype(np.float32))


def _sparse_rows(rows: Sequence[Sequence[str]], features: Sequence[str]) -> sparse.csr_array:
    column_of = {feature: column for column, feature in enumerate(features)}
    cells = [(at, column_of[f]) for at, row in enumerate(rows) for f in row if f in column_of]
    places = tuple(np.array(cells).T)
    return sparse.csr_array((np.ones(len(cells)), places), shape=(len(rows), len(features)))
