"""Selects the known words that the MT system can have seen only a few times."""

from collections.abc import Iterator

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.transliterators.word_lists import frequency

_COMMON_ZIPF = 4.5


def rare_words(sentence: Sentence, context: Context) -> Iterator[Span]:
    """A sentence that needs no mending is left to the MT system."""
    if sentence.unknown_arabic or sentence.mended:
        for at, token in enumerate(sentence.tokens):
            if has_arabic(token.raw) and frequency("arabic", normalize(token.raw)) < _COMMON_ZIPF:
                yield Span(sentence, at, at + 1, Reason.RARE)
