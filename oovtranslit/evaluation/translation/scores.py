"""BLEU and chrF from sacrebleu, with its paired bootstrap on any subset of the sentences.

sacrebleu's own `PairedTest` extracts the statistics anew for every subset and baseline, and
holds all resamples in memory. This draws the same resamples, so the figures are the same.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sacrebleu.metrics.bleu import BLEU
from sacrebleu.metrics.chrf import CHRF

from oovtranslit.text.escaping import unescape

RESAMPLES, SEED = 1000, 12345

Statistics = NDArray[np.float64]

_SENTENCES_AT_ONCE = 500


class Sampled(NamedTuple):
    score: float
    resampled: NDArray[np.float64]

    @property
    def interval(self) -> list[float]:
        """The middle 95% of the resampled scores."""
        ordered, tail = np.sort(self.resampled), len(self.resampled) // 40
        return [float(ordered[tail]), float(ordered[-tail - 1])]

    def minus(self, other: "Sampled") -> "Sampled":
        return Sampled(self.score - other.score, self.resampled - other.resampled)

    @property
    def p_value(self) -> float:
        """For a difference of two systems. Meaningless where their outputs are identical."""
        spread = np.abs(self.resampled)
        return float((np.sum(spread - spread.mean() > abs(self.score)) + 1) / (len(spread) + 1))


class Scorer:
    """Scores tokenised lines, ignoring case, against one or more references."""

    def __init__(self, metric: str, references: Sequence[Sequence[str]]) -> None:
        self._metric: Any = CHRF(lowercase=True)
        if metric == "bleu":
            self._metric = BLEU(lowercase=True, tokenize="none", force=True)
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
            found += self._metric._extract_corpus_statistics(
                [*map(unescape, lines[part])], references
            )
        return np.array(found, np.float64)

    def score(self, totals: Statistics) -> float:
        return float(self._metric._compute_score_from_stats(totals.tolist()).score)

    def sample(self, systems: Sequence[Statistics]) -> list[Sampled]:
        """Each system's score on the same bootstrap resamples of the sentences."""
        size, rng = len(systems[0]), np.random.default_rng(SEED)
        together = np.hstack(systems)
        totals = [
            np.bincount(rng.choice(size, size), minlength=size) @ together for _ in range(RESAMPLES)
        ]
        return [
            Sampled(self.score(system.sum(0)), np.array([self.score(row) for row in resampled]))
            for system, resampled in zip(
                systems, np.hsplit(np.array(totals), len(systems)), strict=True
            )
        ]
