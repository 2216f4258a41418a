"""Reads source lines as sentences, within the limits."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import repeat
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.reading import (
    STANDARD_INPUT,
    at_line,
    check_same_length,
    display_name,
    read_lines,
)
from oovtranslit.limits import LONGEST_DOCUMENT
from oovtranslit.oov.layout.paragraphs import past_limits, split_paragraphs
from oovtranslit.oov.sentence import Sentence
from oovtranslit.progress import log
from oovtranslit.runs.assembly import scheme_of
from oovtranslit.runs.settings import Settings
from oovtranslit.text.arabic import Token, has_arabic
from oovtranslit.text.non_prose import mark_pieces
from oovtranslit.text.scheme import Scheme


def read_sentences(
    settings: Settings, lines: Iterable[str] | None = None, *, paragraphs: bool = False
) -> Iterator[Sentence]:
    """One for each line, with a warning if they hold no Arabic.

    `paragraphs` says that long lines will be split, so only their sentences must fit the limits.
    """
    source, encoding = settings.source or STANDARD_INPUT, settings.encoding or None
    lines = read_lines(source, encoding) if lines is None else lines
    scheme = scheme_of(settings)
    has_letters = any_arabic = False
    for number, (line, document) in enumerate(with_documents(lines, settings), 1):
        with at_line(source, number):
            tokens = source_tokens(line, scheme)
        has_letters = has_letters or any(map(str.isalpha, line))
        any_arabic = any_arabic or any(has_arabic(token.raw) for token in tokens)
        sentence = Sentence(number, tokens, document)
        if paragraphs:
            for part in split_paragraphs([sentence]):
                check_limits(part, settings)
        yield sentence if paragraphs else check_limits(sentence, settings)
    if has_letters and not any_arabic:
        log.warning(
            "%s has no Arabic in it; is it swapped with the reference, or in Buckwalter?",
            display_name(source),
        )


def source_tokens(line: str, scheme: Scheme) -> list[Token]:
    return mark_pieces(scheme.tokens(line), tokenized=scheme.tokenized)


def check_limits(sentence: Sentence, settings: Settings) -> Sentence:
    """A sentence past the limits is an error, or with `skip_long` is marked as skipped."""
    if excess := past_limits(sentence.tokens):
        where = (
            f"{display_name(settings.source or STANDARD_INPUT)}, line {sentence.number}: {excess}"
        )
        if not settings.skip_long:
            raise InputError(f"{where}; split the line, or pass it through with --skip-long")
        log.warning("%s; left untranslated", where)
        return replace(sentence, skipped=True, unknown=())
    return sentence


def with_documents(lines: Iterable[str], settings: Settings) -> Iterator[tuple[str, str | None]]:
    """Each line with its document: a run of equal lines in the `docs` file, cut at the limit."""
    if not settings.docs:
        yield from zip(lines, repeat(None))
        return
    labels = read_lines(Path(settings.docs), settings.encoding or None)
    line_count = label_count = first_line = 0
    current_label = None
    for line_count, line in enumerate(lines, 1):
        if (label := next(labels, None)) is None:
            continue  # only count the rest, for the error below
        label_count += 1
        if label.strip() != current_label or line_count - first_line >= LONGEST_DOCUMENT:
            first_line, current_label = line_count, label.strip()
        yield line, str(first_line)
    label_count += sum(1 for _ in labels)
    check_same_length((settings.source or STANDARD_INPUT, line_count), (settings.docs, label_count))
