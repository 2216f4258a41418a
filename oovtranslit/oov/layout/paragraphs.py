"""Splits a line that is too long for the decoder into its sentences."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from oovtranslit.limits import LONGEST_SENTENCE, LONGEST_WORD
from oovtranslit.oov.layout.parts import cut
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import Token, clean, has_arabic
from oovtranslit.text.sentence_ends import sentence_starts


def split_paragraphs(lines: Iterable[Sentence]) -> Iterator[Sentence]:
    """A sentence that is still past the limits is marked as skipped."""
    for line in lines:
        is_paragraph = len(line.tokens) > LONGEST_SENTENCE
        for sentence in cut(line, sentence_starts(line.tokens)) if is_paragraph else [line]:
            is_too_long = bool(past_limits(sentence.tokens))
            yield replace(sentence, skipped=True, unknown=()) if is_too_long else sentence


def past_limits(tokens: Sequence[Token]) -> str:
    """Which limit the tokens pass, in words; empty if none."""
    if len(tokens) > LONGEST_SENTENCE:
        return f"{len(tokens)} tokens, but the limit is {LONGEST_SENTENCE}"
    long_words = (t.raw for t in tokens if len(t.raw) > LONGEST_WORD and has_arabic(t.raw))
    letters = max((len(clean(word)) for word in long_words), default=0)
    if letters > LONGEST_WORD:
        return f"a word of {letters} letters, but the limit is {LONGEST_WORD}"
    return ""
