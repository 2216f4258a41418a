"""BLEU and chrF from sacrebleu, with its paired bootstrap on any subset of the sentences.

sacrebleu's own `PairedTest` extracts the statistics anew for every subset and baseline, and
holds all resamples in memory. This draws the same resamples, so the figures are the same.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sacrebleu.metrics.bleu import BLEU
from sacrebleu.metrics.chrf import CHRF

from oovtranslit.text.escaping import unescape

RESAMPLES, SEED = 1000, 12345

Statistics = NDArray[np.float64]

_SENTENCES_AT_ONCE = 500
_TAILS = 40  # each tail outside a 95% interval is a fortieth


class AdditiveMetric(NamedTuple):
    """A metric in two steps, so that the statistics of any sentences can be summed between."""

    line_statistics: Callable[[list[str], list[list[str]]], list[list[float]]]
    score_of_totals: Callable[[list[float]], float]


def split_metric(metric: Any) -> AdditiveMetric:
    """The only use of sacrebleu's private API: its public one has no statistics for chrF."""
    return AdditiveMetric(
        line_statistics=metric._extract_corpus_statistics,
        score_of_totals=lambda totals: float(metric._compute_score_from_stats(totals).score),
    )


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


class Scorer:
    """Scores tokenised lines, ignoring case, against one or more references."""

    def __init__(self, metric: str, references: Sequence[Sequence[str]]) -> None:
        self._metric: Any
        if metric == "bleu":
            self._metric = BLEU(lowercase=True, tokenize="none", force=True)
        else:
            self._metric = CHRF(lowercase=True)
        self._steps = split_metric(self._metric)
        self._references = [[unescape(line) for line in lines] for lines in references]

    @property
    def signature(self) -> str:
        signature = self._metric.get_signature()
        signature.update("bs", RESAMPLES)
        signature.update("seed", SEED)
        return str(signature)

    def statistics(self, lines: Sequence[str], rows: Sequence[int] | None = None) -> Statistics:
        """A row for each line. `rows` says which sentences the lines translate; by default, all."""
        rows = range(len(self._references[0])) if rows is None else rows
        if len(lines) != len(rows):  # sacrebleu would score them without complaint
            raise ValueError(f"{len(lines)} lines for {len(rows)} references")
        found = []
        for start in range(0, len(rows), _SENTENCES_AT_ONCE):
            part = slice(start, start + _SENTENCES_AT_ONCE)
            references = [[reference[row] for row in rows[part]] for reference in self._references]
            found += self._steps.line_statistics([*map(unescape, lines[part])], references)
        return np.array(found, np.float64)

    def score(self, totals: Statistics) -> float:
        return self._steps.score_of_totals(totals.tolist())

    def sample(self, systems: Sequence[Statistics]) -> list[BootstrapScore]:
        """Each system's score on the same bootstrap resamples of the sentences."""
        size = len(systems[0])
        rng = np.random.default_rng(SEED)
        side_by_side = np.hstack(systems)
        totals = []
        for _ in range(RESAMPLES):
            times_drawn = np.bincount(rng.choice(size, size), minlength=size)
            totals.append(times_drawn @ side_by_side)
        totals_by_system = np.hsplit(np.array(totals), len(systems))
        scores = []
        for statistics, resamples in zip(systems, totals_by_system, strict=True):
            resampled = np.array([self.score(resample) for resample in resamples])
            scores.append(BootstrapScore(self.score(statistics.sum(axis=0)), resampled))
        return scores
