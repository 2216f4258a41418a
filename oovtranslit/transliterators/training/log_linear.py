"""Log-linear weights over candidates' features, by penalised maximum likelihood."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Example = tuple[Floats, NDArray[np.bool_]]
"""A row of features for each candidate, and which candidates are right."""


def log_softmax(scores: Floats) -> Floats:
    shifted = scores - scores.max()
    normalised: Floats = shifted - np.log(np.exp(shifted).sum())
    return normalised


def fit_weights(examples: Sequence[Example], prior: Floats, stiffness: float = 5.0) -> Floats:
    """Maximise the probability of the right candidates, by Newton steps from `prior`.

    The penalty pulls towards `prior`, so a handful of examples cannot ruin sound weights.
    """
    usable = [(features, right) for features, right in examples if right.any()]
    weights = prior.astype(np.float64)
    if not usable:
        return weights
    features = np.concatenate([rows for rows, _ in usable]).astype(np.float64)
    right = np.concatenate([flags for _, flags in usable])
    sizes = [len(flags) for _, flags in usable]
    starts = np.cumsum([0, *sizes[:-1]])

    def per_list(reduce: np.ufunc, values: Floats) -> Floats:
        return np.repeat(reduce.reduceat(values, starts), sizes, axis=0)

    def evaluate(trial: Floats) -> tuple[float, Floats, Floats]:
        scores = features @ trial
        model = np.exp(scores - per_list(np.maximum, scores)) + 1e-200
        model /= per_list(np.add, model)
        on_right = per_list(np.add, model * right)
        loss = stiffness / 2 * np.sum((trial - prior) ** 2) - np.log(on_right[starts]).sum()
        return float(loss), model, model * right / on_right

    loss, model, wanted = evaluate(weights)
    for _ in range(30):
        gradient = features.T @ (model - wanted) + stiffness * (weights - prior)
        centred = features - per_list(np.add, features * model[:, None])
        hessian = centred.T @ (centred * model[:, None]) + stiffness * np.eye(len(prior))
        step = np.linalg.solve(hessian, gradient)
        while (trial := evaluate(weights - step))[0] > loss + 1e-9:
            step /= 2
        weights, gain, (loss, model, wanted) = weights - step, loss - trial[0], trial
        if gain < 1e-3:
            break
    return weights


def fit_logistic(features: Floats, outcomes: Sequence[bool], prior: Floats) -> Floats:
    """Logistic regression: a choice between each row of features and a row of zeros."""
    examples = [
        (np.stack([row, np.zeros_like(row)]), np.array([outcome, not outcome]))
        for row, outcome in zip(features, outcomes, strict=True)
    ]
    return fit_weights(examples, prior, stiffness=1.0)
