"""Reads source lines as sentences, within the limits."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby, islice, repeat

from oovtranslit.errors import InputError
from oovtranslit.evaluation.mistakes.mistake import Warner
from oovtranslit.evaluation.mistakes.swaps import no_arabic
from oovtranslit.files.reading import STANDARD_INPUT, at_line, check_same_length, display_name
from oovtranslit.files.testsets.source import Source, open_source, read_documents
from oovtranslit.limits import LONGEST_DOCUMENT
from oovtranslit.oov.layout.paragraphs import past_limits, split_paragraphs
from oovtranslit.oov.sentence import Sentence
from oovtranslit.progress import log
from oovtranslit.runs.assembly import scheme_of
from oovtranslit.runs.settings import Settings
from oovtranslit.text.arabic import Token, has_arabic
from oovtranslit.text.non_prose import mark_pieces
from oovtranslit.text.scheme import Scheme


def source_of(settings: Settings) -> Source:
    return open_source(settings.source or STANDARD_INPUT, settings.encoding or None)


def read_sentences(
    settings: Settings, source: Source | None = None, *, paragraphs: bool = False
) -> Iterator[Sentence]:
    """As `source_sentences`, with a warning if they hold no Arabic."""
    source = source or source_of(settings)
    has_letters = any_arabic = False
    for sentence in source_sentences(settings, source, paragraphs=paragraphs):
        if not any_arabic:
            text = "".join(token.raw for token in sentence.tokens)
            has_letters, any_arabic = has_letters or any(map(str.isalpha, text)), has_arabic(text)
        yield sentence
    if has_letters and not any_arabic:
        Warner().warn([no_arabic(source.name)])


def source_sentences(
    settings: Settings, source: Source, *, paragraphs: bool = False
) -> Iterator[Sentence]:
    """One for each line or segment.

    `paragraphs` says that long lines will be split, so only their sentences must fit the limits.
    """
    scheme = scheme_of(settings)
    rows = with_documents(source.lines, settings, source.documents)
    for number, (line, document) in enumerate(rows, 1):
        with at_line(source.name, number):
            sentence = Sentence(number, source_tokens(line, scheme), document)
        if paragraphs:
            for part in split_paragraphs([sentence]):
                check_limits(part, settings)
        yield sentence if paragraphs else check_limits(sentence, settings)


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


def with_documents(
    lines: Iterable[str], settings: Settings, own_labels: list[str] | None
) -> Iterator[tuple[str, str | None]]:
    """Each line with its document: a run of equal labels, cut at the limit.

    The `docs` file's labels win over those that a test set has of its own. A document is read
    whole before any of it is passed on, so that no pause in the input parts it.
    """
    if settings.docs:
        labels = read_documents(settings.docs, settings.encoding or None)
    elif own_labels:
        labels = iter(own_labels)
    else:
        yield from zip(lines, repeat(None))
        return
    remaining = iter(lines)
    line_count = label_count = 0
    for size in _document_sizes(labels):
        document = list(islice(remaining, size))
        yield from zip(document, repeat(str(line_count + 1)))
        line_count, label_count = line_count + len(document), label_count + size
    line_count += sum(1 for _ in remaining)
    labelled = settings.docs or "the test set"
    check_same_length((settings.source or STANDARD_INPUT, line_count), (labelled, label_count))


def _document_sizes(labels: Iterable[str]) -> Iterator[int]:
    for _, run in groupby(labels, str.strip):
        while size := len(list(islice(run, LONGEST_DOCUMENT))):
            yield size
