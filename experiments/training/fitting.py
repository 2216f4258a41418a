"""Fits a log-linear model over named features."""

from collections.abc import Iterable, Sequence

import numpy as np

from oovtranslit.files.writing import write_json
from oovtranslit.oov.propose.weights import WEIGHTS_FILE, Features, bundled_weights
from oovtranslit.transliterators.training.log_linear import fit_weights

Rivals = Sequence[tuple[Features, bool]]
"""Candidates, and whether each is right."""


def yes_or_no(features: Features, is_so: bool) -> Rivals:
    """An example for logistic regression."""
    return [(features, is_so), ({}, not is_so)]


def fit(examples: Iterable[Rivals]) -> Features:
    usable = [rivals for rivals in examples if rivals]
    names = sorted({name for rivals in usable for features, _ in rivals for name in features})
    arrays = [
        (
            np.array([[features.get(name, 0.0) for name in names] for features, _ in rivals]),
            np.array([is_right for _, is_right in rivals]),
        )
        for rivals in usable
    ]
    weights = fit_weights(arrays, np.zeros(len(names)), stiffness=1.0)
    return {name: round(float(weight), 4) for name, weight in zip(names, weights, strict=True)}


def fit_bundled(model: str, examples: Iterable[Rivals]) -> None:
    """Stores the weights at once, since the next model's features may depend on them."""
    write_json(WEIGHTS_FILE, {**bundled_weights(), model: fit(examples)})
    bundled_weights.cache_clear()
