"""The accuracy of one transliterator on a name list."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

import msgspec
from rapidfuzz.distance import Levenshtein

from oovtranslit.evaluation.names.news_metrics import average_precision, f_score, reciprocal_rank
from oovtranslit.evaluation.names.significance import sign_test_p, wilson_interval
from oovtranslit.files.news_xml import MOST_CANDIDATES

TargetsBySource = Mapping[str, Sequence[str]]
"""For each source: the right spellings, or a system's candidates, best first."""

DEEPEST_RANK = 20

_CALIBRATION_BINS = 10


class ListScores(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    """In percent, but for the p-value. The fields are the keys of `evaluate --format json`."""

    top1: float
    top2: float
    top5: float
    top10: float
    top20: float
    top1_low: float
    top1_high: float
    cer: float
    # The metrics of the NEWS shared tasks.
    acc: float
    mean_f: float
    mrr: float
    map_ref: float
    map_10: float
    map_sys: float
    # These need a training list, probabilities or a second system.
    seen_top1: float | None = None
    unseen_top1: float | None = None
    calibration_error: float | None = None
    sign_test_p: float | None = None


class _Name(NamedTuple):
    right: list[str]
    candidates: list[str]

    @property
    def first(self) -> str:
        return self.candidates[0] if self.candidates else ""


class Scorecard:
    """A system's candidates against the references. Spellings are compared after `fold`."""

    def __init__(
        self,
        references: TargetsBySource,
        candidates: TargetsBySource,
        fold: Callable[[str], str] = str.lower,
    ) -> None:
        self._names = {
            source: _Name(
                right=list(dict.fromkeys(map(fold, right))),
                candidates=list(map(fold, candidates.get(source, ()))),
            )
            for source, right in references.items()
        }

    def right_at(self, rank: int) -> dict[str, bool]:
        """For each source, whether one of its first `rank` candidates is right."""
        return {
            source: any(candidate in name.right for candidate in name.candidates[:rank])
            for source, name in self._names.items()
        }

    def accuracy(self, rank: int = 1, among: Collection[str] | None = None) -> float:
        """In percent, of all sources or of those in `among`."""
        outcomes = self.right_at(rank).items()
        return _percent(right for source, right in outcomes if among is None or source in among)

    def scores(self) -> ListScores:
        low, high = wilson_interval(sum(self.right_at(1).values()), len(self._names))
        # The shared tasks read only so many candidates.
        lists = [(name.right, name.candidates[:MOST_CANDIDATES]) for name in self._names.values()]
        return ListScores(
            top1=self.accuracy(1),
            top2=self.accuracy(2),
            top5=self.accuracy(5),
            top10=self.accuracy(10),
            top20=self.accuracy(20),
            top1_low=low,
            top1_high=high,
            cer=self._character_error_rate(),
            acc=_percent(name.first in name.right for name in self._names.values()),
            mean_f=_percent(f_score(name.right, name.first) for name in self._names.values()),
            mrr=_percent(reciprocal_rank(right, found) for right, found in lists),
            map_ref=_percent(average_precision(right, found, len(right)) for right, found in lists),
            map_10=_percent(
                average_precision(right, found, MOST_CANDIDATES) for right, found in lists
            ),
            map_sys=_percent(average_precision(right, found, len(found)) for right, found in lists),
        )

    def calibration_error(self, top_probabilities: Mapping[str, float]) -> float:
        """The mean gap between the first candidate's probability and accuracy, in ten bins."""
        gaps = [0.0] * _CALIBRATION_BINS
        for source, is_right in self.right_at(1).items():
            probability = top_probabilities.get(source, 0.0)
            bin_number = min(int(probability * _CALIBRATION_BINS), _CALIBRATION_BINS - 1)
            gaps[bin_number] += probability - float(is_right)
        return 100 * sum(map(abs, gaps)) / len(self._names)

    def _character_error_rate(self) -> float:
        """Of each first candidate against its closest reference."""
        total_edits = total_length = 0
        for name in self._names.values():
            edits, length = min(
                (Levenshtein.distance(name.first, right), len(right)) for right in name.right
            )
            total_edits += edits
            total_length += length
        return 100 * total_edits / total_length


def sign_test(one: Scorecard, other: Scorecard) -> float:
    """The two-tailed p-value, from the names that only one of the systems has right at top 1."""
    outcomes = list(zip(one.right_at(1).values(), other.right_at(1).values(), strict=True))
    return sign_test_p(wins=outcomes.count((True, False)), losses=outcomes.count((False, True)))


def _percent(shares: Iterable[float]) -> float:
    return 100 * fmean(shares)
