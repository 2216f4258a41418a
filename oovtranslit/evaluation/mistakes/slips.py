"""Finds where a translation stops following its source line by line.

Each stretch of lines that fit their partners badly is tried against other lines nearby. It has
slipped only if one shift fits far better, so a loose translation is no slip.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from oovtranslit.evaluation.mistakes.likeness import Evidence, Rows, Values

_LARGEST_SHIFT = 300
_LINES_TO_TRY, _MARGIN = 100, 10
_LINES_AT_ONCE = 10_000
_NEIGHBOURS = np.array([-3, -2, -1, 1, 2, 3])
# The rest is in units of evidence, and was set on the dev split and the training corpus.
_SUSPECT, _SLIPPED, _UNRELATED = 5.0, 11.0, 40.0
_COST_OF_DISTANCE = 3.0  # for each unit of a shift's logarithm, since many far shifts are tried
_WORST_TO_BEAT = -0.5  # a shift has to fit, and not merely to fit less badly
_MOST_IF_UNRELATED, _MOST_LEAD_IF_UNRELATED = -1.0, 0.3  # for the mean line


class Slip(NamedTuple):
    """From row `start` up to `end`, a translation is `shift` rows ahead of its source.

    None says that it goes with no rows nearby.
    """

    start: int
    end: int
    shift: int | None


def find_slips(evidence: Evidence, size: int) -> Iterator[Slip]:
    """In the order of the lines."""
    in_place = _along(evidence, np.arange(size), 0, size)
    for start, end in _bad_stretches(in_place):
        if slip := _shifted(evidence, in_place, start, end):
            parts_earlier = -in_place[start : slip.start].sum() >= _UNRELATED / 2
            yield Slip(start, end, None) if parts_earlier else slip
        elif _are_unrelated(evidence, in_place, start, end):
            yield Slip(start, end, None)


def is_supported(slip: Slip, evidence: Evidence, size: int) -> bool:
    """Whether other evidence also prefers the slip to the lines as they stand."""
    rows = np.arange(slip.start, slip.end)
    shifted = _along(evidence, rows, slip.shift, size).sum() if slip.shift else 0.0
    return bool(shifted > _along(evidence, rows, 0, size).sum())


def _bad_stretches(in_place: Values) -> Iterator[tuple[int, int]]:
    """Page's cumulative sum. A stretch ends at its peak, once the lines fit well again."""
    start = end = 0
    total = peak = 0.0
    for row, value in enumerate(in_place):
        total -= value
        if total > peak:
            peak, end = total, row + 1
        if total <= 0 or total < peak - _UNRELATED:
            if peak >= _SUSPECT:
                yield start, end
            start, total, peak = row + 1, 0.0, 0.0
    if peak >= _SUSPECT:
        yield start, end


def _shifted(evidence: Evidence, in_place: Values, start: int, end: int) -> Slip | None:
    size = len(in_place)
    rows = np.arange(max(start - _MARGIN, 0), min(end + _MARGIN, start + _LINES_TO_TRY, size))
    distances = np.arange(1, min(_LARGEST_SHIFT, size) + 1)
    shifts = np.concatenate([distances, -distances])
    fits = _shifted_by(evidence, rows, shifts[:, None], size)
    gains = fits - np.maximum(in_place[rows], _WORST_TO_BEAT)
    totals = np.cumsum(np.pad(gains, ((0, 0), (1, 0))), axis=1)
    rises = totals - np.minimum.accumulate(totals, axis=1)
    scores = rises.max(axis=1) - _COST_OF_DISTANCE * np.log(np.abs(shifts))
    # Of two slips in a row, the later may be the longer. The earlier is the one to name.
    chosen, first = None, len(rows)
    for at in np.argsort(-scores, kind="stable")[: np.count_nonzero(scores >= _SLIPPED)]:
        own_end = int(rises[at].argmax())
        if chosen is None or own_end <= first + _MARGIN // 2:
            chosen, first = at, min(first, int(totals[at, :own_end].argmin()))
    if chosen is None:
        return None
    shift, onward = int(shifts[chosen]), np.arange(rows[first], size)
    gains = _along(evidence, onward, shift, size) - np.maximum(in_place[onward], _WORST_TO_BEAT)
    shifted_end = int(onward[np.cumsum(gains).argmax()]) + 1 + abs(shift)
    return Slip(int(rows[first]), min(max(shifted_end, end), size), shift)


def _are_unrelated(evidence: Evidence, in_place: Values, start: int, end: int) -> bool:
    """Whether the lines fit badly, and no better than they fit their partners' neighbours."""
    stretch = in_place[start:end]
    if -stretch.sum() < _UNRELATED or stretch.mean() > _MOST_IF_UNRELATED:
        return False
    rows = np.arange(start, min(end, start + _LINES_AT_ONCE))
    beside = _shifted_by(evidence, rows, _NEIGHBOURS[:, None], len(in_place))
    return bool(in_place[rows].mean() - beside.mean() < _MOST_LEAD_IF_UNRELATED)


def _along(evidence: Evidence, rows: Rows, shift: int, size: int) -> Values:
    parts = np.array_split(rows, len(rows) // _LINES_AT_ONCE + 1)
    return np.concatenate([_shifted_by(evidence, part, np.array(shift), size) for part in parts])


def _shifted_by(evidence: Evidence, rows: Rows, shifts: Rows, size: int) -> Values:
    """The evidence if, at each of `rows`, the text with lines to spare has passed over them.

    So a slip starts where the texts part, whichever has the spare lines.
    """
    own, partners = rows + np.maximum(-shifts, 0), rows + np.maximum(shifts, 0)
    fits = evidence(np.minimum(own, size - 1), np.minimum(partners, size - 1))
    return np.where(np.maximum(own, partners) < size, fits, _WORST_TO_BEAT)
