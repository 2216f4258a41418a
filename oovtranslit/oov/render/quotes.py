"""Gives a translation the source's quotation marks, around the same words.

A decoder moves a quote like any word, and its phrases drop some quotes and bring others along.
A reader then finds words in the mouth of someone who never said them.
"""

from collections.abc import Iterator, Sequence

from oovtranslit.decoders.base import Segment, Translation
from oovtranslit.oov.decisions import Outcome
from oovtranslit.oov.render.tags import parted_at
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import Token

# Systems differ in how they write them. A single one may also be an apostrophe.
_QUOTES = ("&quot;", '"', "“", "”", "„", "«", "»", "``", "''", "&apos;&apos;")
_SINGLE_QUOTES = ("&apos;", "'", "‘", "’", "`")
_STOPS = (".", ",", "!", "?")


def keep_quotes_around_their_words(outcome: Outcome, context: Context) -> Outcome:
    tokens, segments = outcome.sentence.tokens, outcome.translation.segments
    if outcome.sentence.skipped:
        return outcome
    segments = [_with_source_quotes(segment, tokens) for segment in segments]
    for mark in _marks(tokens):
        segments = parted_at(segments, mark)
    if segments == outcome.translation.segments:
        return outcome
    return outcome._replace(translation=Translation(segments, []))


def _marks(tokens: Sequence[Token]) -> Iterator[range]:
    """Each quote with the stop after it, which English may put on either side."""
    for at, token in enumerate(tokens):
        if token.text in _QUOTES:
            has_stop = at + 1 < len(tokens) and tokens[at + 1].text in _STOPS
            yield range(at, at + 2 if has_stop else at + 1)


def _with_source_quotes(segment: Segment, tokens: Sequence[Token]) -> Segment:
    source = tokens[segment.start : segment.end]
    places = [at for at, token in enumerate(source) if token.text in _QUOTES]
    has_quotes = any(word in _QUOTES for word in segment.words)
    if has_quotes == bool(places):
        return segment
    both_sides = [*(token.text for token in source), *segment.words]
    if any(token.is_protected for token in source) or set(both_sides) & set(_SINGLE_QUOTES):
        return segment
    if has_quotes:
        return segment._replace(words=[word for word in segment.words if word not in _QUOTES])
    # Inside a phrase, the nearer end is the best guess.
    before = [source[at].text for at in places if 2 * at < len(source) - 1]
    after = [source[at].text for at in places[len(before) :]]
    return segment._replace(words=[*before, *segment.words, *after])
