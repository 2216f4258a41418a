"""Accuracy of a transliterator on a name list, with the metrics of the NEWS shared tasks."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from statistics import fmean

from rapidfuzz.distance import LCSseq, Levenshtein

from oovtranslit.files.news_xml import MOST_CANDIDATES

Spellings = Mapping[str, Sequence[str]]
"""For each source: the right spellings, or a system's candidates, best first."""

RANKS = (1, 2, 5, 10, 20)

_Z_95 = 1.959964
_CALIBRATION_BINS = 10


class Judged:
    """A system's candidates against the references. `same` maps spellings that count as equal."""

    def __init__(
        self, references: Spellings, candidates: Spellings, same: Callable[[str], str] = str.lower
    ) -> None:
        self.names = {
            source: (
                list(dict.fromkeys(map(same, right))),
                [same(c) for c in candidates.get(source, ())],
            )
            for source, right in references.items()
        }

    def right_at(self, rank: int) -> dict[str, bool]:
        return {
            s: any(c in right for c in found[:rank]) for s, (right, found) in self.names.items()
        }

    def accuracy(self, rank: int = 1, among: Collection[str] | None = None) -> float:
        return 100 * fmean(r for s, r in self.right_at(rank).items() if among is None or s in among)

    def scores(self) -> dict[str, float]:
        """In percent. The error rate is against each name's closest reference."""
        scores = {f"top{rank}": self.accuracy(rank) for rank in RANKS}
        scores["top1_low"], scores["top1_high"] = wilson_interval(
            scores["top1"] / 100, len(self.names)
        )
        closest = [
            min((Levenshtein.distance("".join(found[:1]), r), len(r)) for r in right)
            for right, found in self.names.values()
        ]
        scores["cer"] = (
            100 * sum(edits for edits, _ in closest) / sum(length for _, length in closest)
        )
        per_name = [
            _news_metrics(right, found[:MOST_CANDIDATES]) for right, found in self.names.values()
        ]
        return scores | {
            metric: 100 * fmean(row[metric] for row in per_name) for metric in per_name[0]
        }

    def calibration_error(self, top_probabilities: Mapping[str, float]) -> float:
        """The mean gap between the first candidate's probability and accuracy, in ten bins."""
        gaps = [0.0] * _CALIBRATION_BINS
        for source, right in self.right_at(1).items():
            probability = top_probabilities.get(source, 0.0)
            gaps[min(int(probability * _CALIBRATION_BINS), _CALIBRATION_BINS - 1)] += (
                probability - right
            )
        return 100 * sum(map(abs, gaps)) / len(self.names)


def sign_test(one: Judged, other: Judged) -> tuple[int, int, float]:
    """The names that only each system has right at top 1, and the two-tailed p-value."""
    outcomes = list(zip(one.right_at(1).values(), other.right_at(1).values(), strict=True))
    wins, losses = outcomes.count((True, False)), outcomes.count((False, True))
    return wins, losses, sign_test_p(wins, losses)


def sign_test_p(wins: int, losses: int) -> float:
    tail = sum(math.comb(wins + losses, k) for k in range(min(wins, losses) + 1))
    return min(2 * tail / (1 << wins + losses), 1.0)


def wilson_interval(share: float, size: int) -> tuple[float, float]:
    """The 95% interval, in percent."""
    spread = _Z_95**2 / size
    centre, half = share + spread / 2, math.sqrt(spread * share * (1 - share) + spread**2 / 4)
    return 100 * (centre - half) / (1 + spread), 100 * (centre + half) / (1 + spread)


def _news_metrics(right: list[str], found: list[str]) -> dict[str, float]:
    def precision(depth: int) -> float:
        return sum(sum(c in right for c in found[:k]) / k for k in range(1, depth + 1)) / max(
            depth, 1
        )

    first = "".join(found[:1])
    closest = min(
        right, key=lambda reference: len(reference) - 2 * LCSseq.similarity(first, reference)
    )
    return {
        "acc": float(first in right),
        "mean_f": 2 * LCSseq.similarity(first, closest) / (len(first) + len(closest)),
        "mrr": next((1 / rank for rank, c in enumerate(found, 1) if c in right), 0.0),
        "map_ref": precision(len(right)),
        "map_10": precision(MOST_CANDIDATES),
        "map_sys": precision(len(found)),
    }
