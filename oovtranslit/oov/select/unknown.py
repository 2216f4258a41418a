"""Selects what the MT system cannot translate."""

from collections.abc import Iterator

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import ARTICLE, prefix_splits


def unknown_words(sentence: Sentence, context: Context) -> Iterator[Span]:
    for at in sentence.unknown_arabic:
        yield Span(sentence, at, at + 1, Reason.UNKNOWN)


def unknown_compounds(sentence: Sentence, context: Context) -> Iterator[Span]:
    """عبد and an unknown word after it are one name."""
    words = [token.raw for token in sentence.tokens]
    for at in sentence.unknown_arabic:
        if at > 0 and normalize(words[at]).startswith(ARTICLE):
            stems_before = [stem for _, stem in prefix_splits(normalize(words[at - 1]))]
            if "عبد" in stems_before:
                yield Span(sentence, at - 1, at + 1, Reason.COMPOUND, forced=True)
