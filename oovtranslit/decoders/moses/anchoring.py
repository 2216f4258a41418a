"""Finds the segments of a translation that came without them, as from a chart or lattice MBR.

Copied words and our own offers are found by their text, and are the anchors. The words between
two anchors are taken to translate the source words beside those anchors, which is an estimate.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from oovtranslit.decoders.base import Segment
from oovtranslit.decoders.moses.offers import Offer
from oovtranslit.smt.decoder_input import is_word

_Texts = tuple[tuple[str, ...], ...]
_Stretch = tuple[range | None, list[str]]
"""Target words in a row, with their source positions if those are known."""


def find_segments(
    words: Sequence[str], source: Sequence[str], offers: Sequence[Offer], unknown: Collection[str]
) -> list[Segment]:
    """`unknown` has the source words that were copied for want of a translation."""
    anchors = _Anchors(words, len(source))
    copies = [(range(at, at + 1), ((word,),)) for at, word in enumerate(source)]
    anchors.find([copy for copy in copies if source[copy[0].start] in unknown])
    unknown_positions = set(anchors.covered)
    anchors.find([(range(offer.start, offer.end), _texts(offer)) for offer in offers])
    anchors.find(copies)

    stretches = [
        (span, [words[at] for at in places])
        for span, places in groupby(range(len(words)), anchors.source_of.get)
    ]
    # A segment without letters is later reset to its numbers, so it must not get stray words.
    gaps = [gap for gap in anchors.gaps() if any(is_word(source[at]) for at in gap)]
    stretches = _with_enclosed(stretches, [gap for gap in anchors.gaps() if gap not in gaps])
    if not gaps and any(span is None for span, _ in stretches):
        stretches = _merged_into_anchors(stretches, unknown_positions, len(source))
    spans = _with_gaps([span for span, _ in stretches], gaps, len(source))
    return [
        Segment(span.start, span.stop, own, unknown=span.start in unknown_positions)
        for span, (_, own) in zip(spans, stretches, strict=True)
    ]


class _Anchors:
    def __init__(self, words: Sequence[str], source_length: int) -> None:
        self._words = words
        self._source_length = source_length
        self.source_of: dict[int, range] = {}
        """By target position."""
        self.covered: set[int] = set()

    def find(self, wanted: Sequence[tuple[range, _Texts]]) -> None:
        """Each source span takes a place where one of its texts stands, if there is one."""
        spans_of = defaultdict(list)
        for span, texts in wanted:
            if self.covered.isdisjoint(span):
                spans_of[texts].append(span)
        for texts, spans in spans_of.items():
            for span, place in self._pair_up(spans, list(self._places_of(texts))):
                self.covered.update(span)
                self.source_of.update(dict.fromkeys(place, span))

    def gaps(self) -> Iterator[range]:
        for is_covered, run in groupby(range(self._source_length), self.covered.__contains__):
            if not is_covered:
                positions = list(run)
                yield range(positions[0], positions[-1] + 1)

    def _places_of(self, texts: _Texts) -> Iterator[range]:
        at = 0
        while at < len(self._words):
            places = [range(at, at + len(text)) for text in texts if self._stands_at(at, text)]
            longest = max(places, key=len, default=None)
            if longest:
                yield longest
            at = longest.stop if longest else at + 1

    def _stands_at(self, at: int, text: tuple[str, ...]) -> bool:
        is_free = self.source_of.keys().isdisjoint(range(at, at + len(text)))
        return is_free and tuple(self._words[at : at + len(text)]) == text

    def _pair_up(self, spans: list[range], places: list[range]) -> Iterator[tuple[range, range]]:
        """In order if there are as many of each, and otherwise the closest first."""
        if len(spans) == len(places):
            yield from zip(spans, places, strict=True)
            return
        stretch = len(self._words) / self._source_length
        while spans and places:
            pairs = ((span, place) for span in spans for place in places)
            span, place = min(pairs, key=lambda pair: abs(pair[0].start * stretch - pair[1].start))
            spans.remove(span)
            places.remove(place)
            yield span, place


def _with_enclosed(stretches: list[_Stretch], gaps: list[range]) -> list[_Stretch]:
    """Places each gap whose two neighbours stand at most a word apart, as brackets around it do."""
    placed = list(stretches)
    for gap in gaps:
        ends = [span.stop if span else None for span, _ in placed]
        starts = [span.start if span else None for span, _ in placed]
        if gap.start in ends and gap.stop in starts:
            after, before = ends.index(gap.start) + 1, starts.index(gap.stop)
            between = placed[after:before]
            words = [word for _, own in between for word in own]
            if after <= before and len(words) <= 1 and not any(span for span, _ in between):
                placed[after:before] = [(gap, words)]
    return placed


def _with_gaps(anchored: Sequence[range | None], gaps: list[range], length: int) -> list[range]:
    """Gives each stretch between anchors the gap after the one before it, or the nearest."""
    spans: list[range] = []
    unused = list(gaps)
    for at, span in enumerate(anchored):
        if span is None:
            after = spans[-1].stop if spans else 0
            following = anchored[at + 1] if at + 1 < len(anchored) else None
            before = following.start if following else length
            span = min(
                unused or gaps,
                key=lambda gap: min(abs(gap.start - after), abs(gap.stop - before) + 0.5),
            )
            unused = [gap for gap in unused if gap != span]
        spans.append(span)
    return spans


def _merged_into_anchors(
    stretches: list[_Stretch], unknown: set[int], length: int
) -> list[_Stretch]:
    """With no source word left over, other words came from the phrase of an anchor beside them."""
    for at, (span, words) in enumerate(stretches):
        if span is None:
            beside = [(own, its) for own, its in stretches[max(at - 1, 0) : at + 2] if own]
            if not beside:
                return [(range(length), words)]
            chosen, its_words = min(beside, key=lambda anchor: anchor[0].start in unknown)
            stands_before = at > 0 and stretches[at - 1][0] is chosen
            its_words[:] = its_words + words if stands_before else words + its_words
    return [(span, words) for span, words in stretches if span]


def _texts(offer: Offer) -> _Texts:
    return tuple(tuple(option.text.split(" ")) for option in offer.options)
