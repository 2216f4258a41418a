"""Sets apart what stands around a line's prose, so that the decoder never sees or moves it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from oovtranslit.decoders.base import Segment, Translation
from oovtranslit.oov.layout.parts import cut
from oovtranslit.oov.layout.protection import english_tokens, units
from oovtranslit.oov.needs import Fact, adds
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import Token, clean, has_arabic
from oovtranslit.text.piece import Kind

_SENTENCE_ENDS = frozenset(".!?")


@adds(Fact.PARTS)
def split_off_margins(sentence: Sentence, context: Context) -> list[Sentence]:
    """The sentence's stretches of prose, and around them skipped parts, which pass as typed."""
    if sentence.skipped or not sentence.tokens:
        return [sentence]
    tokens, cased = sentence.tokens, context.resources.cased
    if any(token.piece and token.piece.kind is Kind.BREAK for token in tokens):
        # The first pass read the syntax as words, and chose the fields' words to suit them.
        sentence = replace(sentence, first_pass=None)
    starts: list[int] = []
    for cell in _cells(tokens):
        prose = _without_margins(tokens, cell)
        starts += [cell[0].start, prose[0].start, prose[-1].stop] if prose else [cell[0].start]
    return [
        part if _has_prose(part.tokens) else _passed_through(part, cased=cased)
        for part in cut(sentence, starts)
    ]


def _cells(tokens: Sequence[Token]) -> Iterator[list[range]]:
    """The units between two tabs or breaks. Each break is a cell of its own."""
    for _, group in groupby(units(tokens), lambda unit: _kind(tokens, unit) is Kind.BREAK):
        cell = list(group)
        after_tabs = [n for n, unit in enumerate(cell, 1) if "\t" in tokens[unit[-1]].typed]
        for start, end in pairwise(sorted({0, *after_tabs, len(cell)})):
            yield cell[start:end]


def _without_margins(tokens: Sequence[Token], cell: list[range]) -> list[range]:
    """Signs and tags at the ends go, and so do links and the like after the last full stop."""
    if not _has_prose(tokens[cell[0].start : cell[-1].stop]):
        return []
    in_sentence = [n for n, unit in enumerate(cell) if _kind(tokens, unit) in (None, Kind.WORD)]
    own = [n for n, unit in enumerate(cell) if _kind(tokens, unit) is None]
    ends_with_a_stop = clean(tokens[cell[own[-1]].start].raw) in _SENTENCE_ENDS
    first, last = in_sentence[0], own[-1] if ends_with_a_stop else in_sentence[-1]
    # A tag whose partner is among the words must move with them.
    pairs = [piece.pair if (piece := tokens[unit.start].piece) else None for unit in cell]
    inner = set(pairs[first : last + 1]) - {None}
    partners = [n for n, pair in enumerate(pairs) if pair in inner]
    return cell[min([first, *partners]) : max([last, *partners]) + 1]


def _kind(tokens: Sequence[Token], unit: range) -> Kind | None:
    """The user's own tokens count as prose, since they need case and spacing."""
    piece = tokens[unit.start].piece
    return piece.kind if piece and piece.kind is not Kind.TOKEN else None


def _has_prose(tokens: Sequence[Token]) -> bool:
    return any(t.piece.kind is Kind.TOKEN if t.piece else has_arabic(t.raw) for t in tokens)


def _passed_through(part: Sentence, *, cased: bool) -> Sentence:
    words = []
    for unit in units(part.tokens):
        token = part.tokens[unit.start]
        words += english_tokens(token.piece, cased=cased) if token.piece else [token.text]
    translation = Translation([Segment(0, len(part.tokens), words)], [])
    return replace(part, skipped=True, unknown=(), first_pass=translation)
