"""Log-linear weights over candidates' features, by penalised maximum likelihood."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Example = tuple[Floats, NDArray[np.bool_]]
"""A row of features for each candidate, and which candidates are right."""


def fit_weights(
    examples: Sequence[Example], prior: Floats, stiffness: float = 5.0, basis: Floats | None = None
) -> Floats:
    """The weights that give the right candidates the most probability, found by BFGS.

    The loss is -ln P(a right candidate), summed over the examples that have one, plus
    `stiffness` / 2 times the squared distance from `prior`. That penalty keeps a handful of
    examples from ruining sound weights. The distance is measured along the columns of `basis`,
    so weights that share a column learn from each other.
    """
    from scipy.optimize import minimize  # slow to import, and spelling a name does not need it

    usable = [(features, right) for features, right in examples if right.any()]
    start = prior.astype(np.float64)
    if not usable:
        return start
    # All examples are stacked, one row a candidate.
    features = np.concatenate([rows for rows, _ in usable]).astype(np.float64)
    right = np.concatenate([flags for _, flags in usable])
    sizes = np.array([len(flags) for _, flags in usable])

    directions = np.eye(len(start)) if basis is None else basis

    def loss_and_gradient(shift: Floats) -> tuple[float, Floats]:
        scores = features @ (start + directions @ shift)
        log_total, among_all = _softmax_by_example(scores, sizes)
        log_right, among_right = _softmax_by_example(np.where(right, scores, -np.inf), sizes)
        loss = (log_total - log_right).sum() + stiffness / 2 * (shift @ shift)
        return float(loss), (among_all - among_right) @ features @ directions + stiffness * shift

    no_shift = np.zeros(directions.shape[1])
    best: Floats = (
        start + directions @ minimize(loss_and_gradient, no_shift, jac=True, method="BFGS").x
    )
    return best


def fit_logistic(features: Floats, outcomes: Sequence[bool], prior: Floats) -> Floats:
    """Logistic regression: a choice between each row of features and a row of zeros."""
    examples = [
        (np.stack([row, np.zeros_like(row)]), np.array([outcome, not outcome]))
        for row, outcome in zip(features, outcomes, strict=True)
    ]
    return fit_weights(examples, prior, stiffness=1.0)


def _softmax_by_example(scores: Floats, sizes: NDArray[np.int_]) -> tuple[Floats, Floats]:
    """Each example's ln(sum(exp(scores))), and each candidate's probability in its example."""
    starts = np.cumsum(sizes) - sizes
    highest = np.maximum.reduceat(scores, starts)
    relative = np.exp(scores - np.repeat(highest, sizes))
    totals = np.add.reduceat(relative, starts)
    return highest + np.log(totals), relative / np.repeat(totals, sizes)
