"""Minimum error rate training (Och 2003) over pooled n-best lists, with a gridded search."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_STEPS = np.array([sign * size for size in (0.01, 0.03, 0.06, 0.1, 0.2, 0.4) for sign in (1, -1)])
_SWEEPS = 4


class NbestPool:
    """Each entry has features, the metric's additive statistics, and a fixed part of its score."""

    def __init__(self, size: int) -> None:
        self._lists: list[dict[bytes, tuple[Floats, Floats, float]]] = [{} for _ in range(size)]

    def add(
        self, index: int, features: Floats, statistics: Floats, fixed: Floats | None = None
    ) -> None:
        fixed = np.zeros(len(features)) if fixed is None else fixed
        for entry in zip(features, statistics, fixed, strict=True):
            self._lists[index].setdefault(entry[0].tobytes(), entry)

    def optimise(self, weights: Floats, metric: Callable[[Floats], float]) -> Floats:
        """Weights of the same total size whose first choices have the highest `metric`."""
        sizes = [len(entries) for entries in self._lists if entries]
        if not sizes:
            return weights
        columns = zip(
            *(entry for entries in self._lists for entry in entries.values()), strict=True
        )
        features, statistics, fixed = map(np.array, columns)
        starts, owners = np.cumsum([0, *sizes[:-1]]), np.repeat(np.arange(len(sizes)), sizes)

        def quality(scores: Floats) -> float:
            best = np.flatnonzero(scores == np.maximum.reduceat(scores, starts)[owners])
            return metric(statistics[best[np.unique(owners[best], return_index=True)[1]]].sum(0))

        scale, weights = np.abs(weights).sum(), weights.astype(np.float64)
        rng = np.random.default_rng(0)
        best_quality = quality(features @ weights + fixed)
        for _ in range(_SWEEPS):
            for direction in (
                *np.eye(len(weights)),
                *rng.normal(size=(4, len(weights))) / len(weights),
            ):
                scores, slope = features @ weights + fixed, features @ direction
                qualities = [quality(scores + step * scale / 4 * slope) for step in _STEPS]
                if max(qualities) > best_quality:
                    best_quality = max(qualities)
                    weights += _STEPS[np.argmax(qualities)] * scale / 4 * direction
        rescaled: Floats = weights * scale / np.abs(weights).sum()
        return rescaled
