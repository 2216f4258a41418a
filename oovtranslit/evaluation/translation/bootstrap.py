"""sacrebleu's paired bootstrap, on any subset of the sentences.

sacrebleu's own `PairedTest` extracts the statistics anew for every subset and baseline, and
holds all resamples in memory. This draws the same resamples, so the figures are the same.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from oovtranslit.evaluation.translation.metrics import Metric

RESAMPLES, SEED = 1000, 12345

_RESAMPLES_AT_ONCE, _SENTENCES_AT_ONCE = 25, 2000
_TAILS = 40  # each tail outside a 95% interval is a fortieth


class BootstrapScore(NamedTuple):
    """A score on the test set, and on each bootstrap resample of it."""

    score: float
    resampled: NDArray[np.float64]

    @property
    def interval(self) -> list[float]:
        """The middle 95% of the resampled scores."""
        ordered = np.sort(self.resampled)
        tail = len(ordered) // _TAILS
        return [float(ordered[tail]), float(ordered[-tail - 1])]

    def minus(self, other: "BootstrapScore") -> "BootstrapScore":
        return BootstrapScore(self.score - other.score, self.resampled - other.resampled)

    @property
    def p_value(self) -> float:
        """For a difference of two systems. Meaningless where their outputs are identical."""
        spread = np.abs(self.resampled)
        # Centring the differences simulates two systems that are equally good.
        as_extreme = int(np.sum(spread - spread.mean() > abs(self.score)))
        return (as_extreme + 1) / (len(spread) + 1)


def resample(metric: Metric, statistics: NDArray[Any]) -> list[BootstrapScore]:
    """Each system's score on the same resamples. `statistics` is by sentence and system."""
    size, systems, _ = statistics.shape
    side_by_side = statistics.reshape(size, -1)
    rng = np.random.default_rng(SEED)
    totals = np.zeros((RESAMPLES, side_by_side.shape[1]))
    for some_totals in np.split(totals, RESAMPLES // _RESAMPLES_AT_ONCE):
        times_drawn = np.empty((len(some_totals), size), np.float32)
        for row in times_drawn:
            row[:] = np.bincount(rng.choice(size, size), minlength=size)
        for start in range(0, size, _SENTENCES_AT_ONCE):
            part = slice(start, start + _SENTENCES_AT_ONCE)
            some_totals += times_drawn[:, part] @ side_by_side[part].astype(np.float64)
    return [
        BootstrapScore(metric.score(whole), np.array([*map(metric.score, resamples)]))
        for whole, resamples in zip(statistics.sum(axis=0), np.hsplit(totals, systems), strict=True)
    ]
