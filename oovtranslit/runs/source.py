"""Reads source lines as sentences, within the limits."""

from collections.abc import Iterable, Iterator
from itertools import repeat
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.reading import STANDARD_INPUT, check_same_length, display_name, read_lines
from oovtranslit.limits import LONGEST_DOCUMENT, LONGEST_SENTENCE, LONGEST_WORD
from oovtranslit.oov.sentence import Sentence
from oovtranslit.progress import log
from oovtranslit.runs.assembly import scheme_of
from oovtranslit.runs.settings import Settings
from oovtranslit.text.arabic import Token, clean, has_arabic


def checked_sentences(settings: Settings, lines: Iterable[str] | None = None) -> Iterator[Sentence]:
    """The source's sentences, with a warning if they hold no Arabic."""
    source, encoding = settings.source or STANDARD_INPUT, settings.encoding or None
    lines = read_lines(source, encoding) if lines is None else lines
    scheme = scheme_of(settings)
    has_letters = any_arabic = False
    for number, (line, document) in enumerate(with_documents(lines, settings), 1):
        tokens = scheme.tokens(line)
        has_letters = has_letters or any(map(str.isalpha, line))
        any_arabic = any_arabic or any(has_arabic(token.raw) for token in tokens)
        yield limited(Sentence(number, tokens, document), settings)
    if has_letters and not any_arabic:
        log.warning(
            "%s has no Arabic in it; is it swapped with the reference, or in Buckwalter?",
            display_name(source),
        )


def limited(sentence: Sentence, settings: Settings) -> Sentence:
    """A sentence past the limits is an error, or with `skip_long` is marked as skipped."""
    if excess := past_limits(sentence.tokens):
        where = (
            f"{display_name(settings.source or STANDARD_INPUT)}, line {sentence.number}: {excess}"
        )
        if not settings.skip_long:
            raise InputError(f"{where}; split the line, or pass it through with --skip-long")
        log.warning("%s; left untranslated", where)
        sentence.skipped, sentence.unknown = True, []
    return sentence


def with_documents(lines: Iterable[str], settings: Settings) -> Iterator[tuple[str, str | None]]:
    """Each line with its document: a run of equal lines in the `docs` file, cut at the limit."""
    if not settings.docs:
        yield from zip(lines, repeat(None))
        return
    labels = read_lines(Path(settings.docs), settings.encoding or None)
    count, labelled, first, previous = 0, 0, 0, None
    for count, line in enumerate(lines, 1):
        if (label := next(labels, None)) is None:
            continue
        if label.strip() != previous or count - first >= LONGEST_DOCUMENT:
            first, previous = count, label.strip()
        labelled += 1
        yield line, str(first)
    source = settings.source or STANDARD_INPUT
    check_same_length((source, count), (settings.docs, labelled + sum(1 for _ in labels)))


def past_limits(tokens: list[Token]) -> str:
    if len(tokens) > LONGEST_SENTENCE:
        return f"{len(tokens)} tokens, but the limit is {LONGEST_SENTENCE}"
    long_words = (t.raw for t in tokens if len(t.raw) > LONGEST_WORD and has_arabic(t.raw))
    if (letters := max((len(clean(word)) for word in long_words), default=0)) > LONGEST_WORD:
        return f"a word of {letters} letters, but the limit is {LONGEST_WORD}"
    return ""
