"""Chooses among readings that overlap.

A cover is a set of readings that has each of their words exactly once. Its score is the sum of
theirs, and its probability grows with the exponential of that, as in a semi-Markov CRF.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from oovtranslit.oov.decisions import NAMES, Reading
from oovtranslit.transliterators.mixing import log_add, log_sum


def tangles(spans: Sequence[range]) -> Iterator[list[int]]:
    """The indices of each group of spans that overlap, by start. Groups are decided apart."""
    group: list[int] = []
    end = 0
    for index in sorted(range(len(spans)), key=lambda index: spans[index].start):
        if group and spans[index].start >= end:
            yield group
            group = []
        group.append(index)
        end = max(end, spans[index].stop)
    if group:
        yield group


def with_probabilities(readings: Sequence[Reading]) -> list[Reading]:
    """Each has the probability of all the covers that it is in. `readings` are one tangle."""
    start, end = _ends(readings)
    # By position: the log of the summed weight of all ways up to it, and of all ways on from it.
    before = defaultdict(lambda: -math.inf, {start: 0.0})
    after = defaultdict(lambda: -math.inf, {end: 0.0})
    for own in readings:
        before[own.end] = log_add(before[own.end], before[own.start] + own.score)
    for own in reversed(readings):
        after[own.start] = log_add(after[own.start], after[own.end] + own.score)
    return [
        own._replace(
            probability=math.exp(before[own.start] + own.score + after[own.end] - before[end])
        )
        for own in readings
    ]


def best_cover(readings: Sequence[Reading]) -> list[Reading]:
    """The kinds of name stand together, since a name of uncertain kind is still a name."""
    allies = defaultdict(list)
    for own in readings:
        allies[own.start, own.end, "name" if own.kind in NAMES else own.kind].append(own)
    start, end = _ends(readings)
    best: dict[int, tuple[float, list[Reading]]] = {start: (0.0, [])}
    for group in allies.values():
        leader = max(group, key=lambda own: own.score)
        if leader.start in best:
            score, cover = best[leader.start]
            score += log_sum(own.score for own in group)
            if leader.end not in best or score > best[leader.end][0]:
                best[leader.end] = score, [*cover, leader]
    return best[end][1]


def _ends(readings: Sequence[Reading]) -> tuple[int, int]:
    return readings[0].start, max(own.end for own in readings)
