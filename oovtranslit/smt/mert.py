"""Minimum error rate training (Och 2003) over pooled n-best lists, with a gridded search."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# A step is one of these, times a quarter of the weights' total size.
_STEPS = np.array([sign * size for size in (0.01, 0.03, 0.06, 0.1, 0.2, 0.4) for sign in (1, -1)])
_STEP_DIVISOR = 4
_SWEEPS = 4
_RANDOM_DIRECTIONS = 4


class _Entry(NamedTuple):
    features: Floats
    statistics: Floats
    fixed_score: float


class NbestPool:
    """Each entry has features, the metric's additive statistics, and a fixed part of its score."""

    def __init__(self, size: int) -> None:
        self._lists: list[dict[bytes, _Entry]] = [{} for _ in range(size)]

    def add(
        self, index: int, features: Floats, statistics: Floats, fixed: Floats | None = None
    ) -> None:
        """Add a row of each array to list `index`, unless it has those features already."""
        fixed = np.zeros(len(features)) if fixed is None else fixed
        for row in zip(features, statistics, fixed, strict=True):
            entry = _Entry(*row)
            self._lists[index].setdefault(entry.features.tobytes(), entry)

    def optimise(self, weights: Floats, metric: Callable[[Floats], float]) -> Floats:
        """Weights of the same total size whose first choices have the highest `metric`.

        1. Take a direction: each weight's own axis, then a few random ones.
        2. For each step along it, find the best entry of every list, and give the sum of their
           statistics to `metric`. Och finds the exact best step; this tries a fixed grid.
        3. Take the best step if it improves the metric, and go on to the next direction.

        After some sweeps over the directions, the weights are scaled back to their first size.
        """
        lists = [entries for entries in self._lists if entries]
        if not lists:
            return weights
        # All lists are stacked, one row an entry.
        entries = [entry for own in lists for entry in own.values()]
        features = np.array([entry.features for entry in entries])
        statistics = np.array([entry.statistics for entry in entries])
        fixed = np.array([entry.fixed_score for entry in entries])
        sizes = [len(own) for own in lists]
        list_starts = np.cumsum([0, *sizes[:-1]])
        list_of_row = np.repeat(np.arange(len(lists)), sizes)

        def quality(scores: Floats) -> float:
            highest = np.maximum.reduceat(scores, list_starts)
            best_rows = np.flatnonzero(scores == highest[list_of_row])
            _, first_of_ties = np.unique(list_of_row[best_rows], return_index=True)
            return metric(statistics[best_rows[first_of_ties]].sum(axis=0))

        total_size = np.abs(weights).sum()
        steps = _STEPS * total_size / _STEP_DIVISOR
        weights = weights.astype(np.float64)
        rng = np.random.default_rng(0)
        best_quality = quality(features @ weights + fixed)
        for _ in range(_SWEEPS):
            axes = np.eye(len(weights))
            random_directions = rng.normal(size=(_RANDOM_DIRECTIONS, len(weights))) / len(weights)
            for direction in (*axes, *random_directions):
                scores = features @ weights + fixed
                slopes = features @ direction
                qualities = [quality(scores + step * slopes) for step in steps]
                if max(qualities) > best_quality:
                    best_quality = max(qualities)
                    weights += steps[np.argmax(qualities)] * direction
        rescaled: Floats = weights * total_size / np.abs(weights).sum()
        return rescaled
