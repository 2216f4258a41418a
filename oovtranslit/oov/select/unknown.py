"""Selects what the MT system cannot translate."""

from collections.abc import Iterator

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context


def unknown_words(sentence: Sentence, context: Context) -> Iterator[Span]:
    for at in sentence.unknown_arabic:
        yield Span(sentence, at, at + 1, Reason.UNKNOWN)
