"""Undoes the reordering that would carry words across a tag or an emoji, or swap two pieces."""

from collections import defaultdict

from oovtranslit.decoders.base import Segment, Translation
from oovtranslit.oov.decisions import Outcome
from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.stages import Context
from oovtranslit.text.piece import Kind

_STOPS = (".", ",", ":", ";", "!", "?")


@needs(Fact.PROTECTED_PIECES)
def keep_tags_around_their_words(outcome: Outcome, context: Context) -> Outcome:
    """No phrase covers a protected token and another, so whole segments can be moved."""
    partners, words = defaultdict(list), []
    for at, token in enumerate(outcome.sentence.tokens):
        if token.is_protected and (piece := token.piece):
            if piece.kind in (Kind.WORD, Kind.TOKEN):
                words.append(at)
            else:
                partners[piece.start if piece.pair is None else piece.pair].append(at)
    if not partners and not words:
        return outcome
    segments = outcome.translation.segments
    walls = [places[0] for places in partners.values() if len(places) == 1]
    # The decoder knows nothing of the pieces, and placeholders such as %s are filled in order.
    if [segment.start for segment in segments if segment.start in words] != words:
        walls += words
    pairs = [places for places in partners.values() if len(places) == 2]
    tokens = outcome.sentence.tokens
    after_pairs = (closing + 1 for _, closing in pairs if closing + 1 < len(tokens))
    walls += [at for at in after_pairs if tokens[at].text in _STOPS]
    for at in walls:
        segments = parted_at(segments, range(at, at + 1))
    for opening, closing in sorted(pairs, key=lambda pair: pair[1] - pair[0]):
        segments = _gathered(segments, opening, closing)
    return outcome._replace(translation=Translation(segments, []))


def parted_at(segments: list[Segment], mark: range) -> list[Segment]:
    """What stood before the mark, then the phrases that hold it, then what stood after it."""
    return sorted(segments, key=lambda own: (own.start >= mark.stop, own.end > mark.start))


def _gathered(segments: list[Segment], opening: int, closing: int) -> list[Segment]:
    """The tags and all between them, where the first of the enclosed words stands."""
    enclosed = [segment for segment in segments if opening <= segment.start <= closing]
    if not enclosed:
        return segments
    first = next((own for own in enclosed if opening < own.start < closing), enclosed[0])
    place = segments.index(first)
    enclosed.sort(key=lambda segment: (segment.start == closing, segment.start != opening))
    before, after = (
        [segment for segment in side if not opening <= segment.start <= closing]
        for side in (segments[:place], segments[place:])
    )
    return [*before, *enclosed, *after]
