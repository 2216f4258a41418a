"""Translates whole lines: each is cut into parts, whose translations are joined again."""

from collections.abc import Iterable, Iterator
from itertools import groupby

import msgspec

from oovtranslit.decoders.base import Segment, Translation
from oovtranslit.decoders.embedded import EmbeddedDecoder
from oovtranslit.evaluation.translation.results import Record, decision_record
from oovtranslit.methods.engine import Engine
from oovtranslit.oov.layout.paragraphs import split_paragraphs
from oovtranslit.oov.layout.parts import joined_segments
from oovtranslit.oov.render.text import Style, readable_line
from oovtranslit.oov.sentence import Sentence


class Line(msgspec.Struct):
    """What is kept of a translated line."""

    text: str
    segments: list[Segment]
    decisions: list[Record]

    @property
    def translation(self) -> Translation:
        return Translation(self.segments, [])


def translate_lines(engine: Engine, lines: Iterable[Sentence], style: Style) -> Iterator[Line]:
    """A helper takes its batch all the way if it can decode it, since that spreads best."""
    if engine.method.uses_processes and isinstance(
        engine.context.resources.decoder, EmbeddedDecoder
    ):
        return engine.by_batches(lambda batch: list(_translate(engine, batch, style)), lines)
    return _translate(engine, lines, style)


def _translate(engine: Engine, lines: Iterable[Sentence], style: Style) -> Iterator[Line]:
    sentences = split_paragraphs(lines)
    if cut := engine.method.cut:
        sentences = (part for own in sentences for part in cut(own, engine.context))
    for _, group in groupby(engine.translate(sentences), lambda outcome: outcome.sentence.number):
        parts = list(group)
        records = [decision_record(decision) for part in parts for decision in part.decisions]
        text = readable_line(parts, style, engine.method.fit)
        yield Line(text, joined_segments(parts), records)
