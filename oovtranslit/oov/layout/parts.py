"""Cuts a line into parts that are translated one by one, and joins their translations."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from oovtranslit.decoders.base import Segment, Translation
from oovtranslit.oov.decisions import Outcome
from oovtranslit.oov.sentence import Sentence


def cut(sentence: Sentence, starts: Iterable[int]) -> list[Sentence]:
    """The parts that begin at `starts`, which remember their line and their positions in it.

    They keep the first pass if that falls apart at the same places.
    """
    size = len(sentence.tokens)
    bounds = sorted({0, *starts, size})
    if len(bounds) <= 2:
        return [sentence]
    unknown = set(sentence.unknown)
    parts = [
        Sentence(
            sentence.number,
            sentence.tokens[start:end],
            sentence.document,
            unknown=[at - start for at in range(start, end) if at in unknown],
            origins=[sentence.original_positions(at, at + 1) for at in range(start, end)],
        )
        for start, end in pairwise(bounds)
    ]
    if sentence.first_pass and (passes := _cut_translation(sentence.first_pass, bounds)):
        return [replace(part, first_pass=own) for part, own in zip(parts, passes, strict=True)]
    return parts


def joined_segments(parts: Sequence[Outcome]) -> list[Segment]:
    """The segments of a line's parts, with positions that run through the line."""
    segments, offset = [], 0
    for part in parts:
        segments += [_shifted(segment, offset) for segment in part.translation.segments]
        offset += len(part.sentence.tokens)
    return segments


def _cut_translation(translation: Translation, bounds: Sequence[int]) -> list[Translation] | None:
    """None if a phrase lies in two parts, or the parts came out in another order."""
    parts = [Translation([], []) for _ in bounds[1:]]
    latest = 0
    for segment in translation.segments:
        index = bisect_right(bounds, segment.start) - 1
        if segment.end > bounds[index + 1] or (segment.words and index < latest):
            return None
        latest = max(latest, index)
        parts[index].segments.append(_shifted(segment, -bounds[index]))
    return parts


def _shifted(segment: Segment, offset: int) -> Segment:
    if not offset:
        return segment
    return segment._replace(start=segment.start + offset, end=segment.end + offset)
