"""Keeps the English of conventions in its place, and records it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from oovtranslit.decoders.base import Segment, Translation
from oovtranslit.oov.decisions import Decision, Option, Outcome, Reason, Span, in_source_order
from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.render.tags import parted_at
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import compose, has_arabic
from oovtranslit.text.piece import Piece, Role


@needs(Fact.CONVENTIONS)
def keep_conventions_in_place(outcome: Outcome, context: Context) -> Outcome:
    segments = outcome.translation.segments
    for at, piece in _settled(outcome.sentence):
        if piece.settled is Role.LABEL:
            segments = parted_at(segments, range(at, at + 1))
        elif piece.settled is Role.TRAILING:
            segments = _after_its_neighbour(segments, at)
    if segments == outcome.translation.segments:
        return outcome
    return outcome._replace(translation=Translation(segments, []))


@needs(Fact.CONVENTIONS)
def note_conventions(document: Sequence[Outcome], context: Context) -> list[Outcome]:
    """A decision for each that stands for Arabic words."""
    return [
        outcome._replace(decisions=in_source_order([*outcome.decisions, *_decisions(outcome)]))
        for outcome in document
    ]


def _settled(sentence: Sentence) -> Iterator[tuple[int, Piece]]:
    for at, token in enumerate(sentence.tokens):
        if token.piece and token.piece.settled:
            yield at, token.piece


def _after_its_neighbour(segments: list[Segment], at: int) -> list[Segment]:
    own = [segment for segment in segments if segment.start == at]
    others = [segment for segment in segments if segment.start != at]
    places = [place for place, segment in enumerate(others, 1) if segment.end == at]
    return [*others[: places[-1]], *own, *others[places[-1] :]] if places else segments


def _decisions(outcome: Outcome) -> Iterator[Decision]:
    sentence = outcome.sentence
    decided = {at for decision in outcome.decisions for at in decision.span.positions}
    for at, piece in _settled(sentence):
        typed = " ".join(compose(sentence.tokens[at].typed).split())
        if has_arabic(typed) and at not in decided:
            tokens = list(sentence.tokens)
            tokens[at] = tokens[at]._replace(raw=typed)
            span = Span(replace(sentence, tokens=tokens), at, at + 1, Reason.UNKNOWN)
            option = Option(piece.text, 0.0, "convention", chance=1.0)
            yield Decision(span, [option], option)
