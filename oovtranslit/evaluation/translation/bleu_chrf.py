"""BLEU and chrF against references that are held in memory, as tuning needs."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from oovtranslit.evaluation.translation.bootstrap import BootstrapScore, resample
from oovtranslit.evaluation.translation.metrics import token_metric
from oovtranslit.evaluation.translation.same_tokens import retokenizer

Statistics = NDArray[np.float64]

_SENTENCES_AT_ONCE = 500


class Scorer:
    """Scores tokenised lines, ignoring case. A reference has None for a line that it lacks.

    Given the lines of the source, the scores are exactly those of a report.
    """

    def __init__(
        self, metric: str, references: Sequence[Sequence[str | None]], source: Sequence[str] = ()
    ) -> None:
        self._metric = token_metric(metric)
        rows = list(zip(*references, strict=True))
        self._retokenizers = [retokenizer(line) for line in source or [""] * len(rows)]
        self._references = [
            [text and retokenize(text) for text in row]
            for row, retokenize in zip(rows, self._retokenizers, strict=True)
        ]

    def statistics(self, lines: Sequence[str], rows: Sequence[int] | None = None) -> Statistics:
        """A row for each line. `rows` says which sentences the lines translate; by default, all."""
        rows = range(len(self._references)) if rows is None else rows
        if len(lines) != len(rows):
            raise ValueError(f"{len(lines)} lines for {len(rows)} references")
        found = []
        for start in range(0, len(rows), _SENTENCES_AT_ONCE):
            part = slice(start, start + _SENTENCES_AT_ONCE)
            references = [self._references[row] for row in rows[part]]
            numbered = zip(rows[part], lines[part], strict=True)
            outputs = [[self._retokenizers[row](line)] for row, line in numbered]
            found.append(self._metric.statistics(references, outputs))
        return np.concatenate(found, dtype=np.float64)[:, 0]

    def score(self, totals: Statistics) -> float:
        return self._metric.score(totals)

    def sample(self, systems: Sequence[Statistics]) -> list[BootstrapScore]:
        """Each system's score on the same bootstrap resamples of the sentences."""
        return resample(self._metric, np.stack(systems, axis=1))
