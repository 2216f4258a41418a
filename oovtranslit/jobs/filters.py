"""The jobs that stream from standard input to standard output, with no folder."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import tee
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.reading import STANDARD_INPUT, check_same_length, read_lines
from oovtranslit.methods.auto import Auto
from oovtranslit.methods.baseline import Baseline
from oovtranslit.methods.names import method_class
from oovtranslit.oov.known_words import TableWords
from oovtranslit.oov.render.text import render
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Sentence
from oovtranslit.progress import log
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import checked_sentences
from oovtranslit.smt.decoder_input import split_words


def translate(settings: Settings, *, tokens: bool) -> Iterator[str]:
    """`auto`, in one pass where the phrase table can be read."""
    settings.require("config")
    resources = resources_of(settings)
    log.info("Decoding with %s", resources.decoder.description)
    sentences, ahead = tee(with_unknown_words(checked_sentences(settings), resources))
    outcomes = Auto(resources, settings.tuning_of("auto")).translate(ahead)
    for outcome, sentence in zip(outcomes, sentences, strict=True):
        yield " ".join(outcome.translation.words) if tokens else render(sentence, outcome)


def mark_up(settings: Settings, name: str, syntax: str, unknowns: Path | None) -> Iterator[str]:
    """Decoder input with markup. `unknowns` is a file from Moses' -output-unknowns."""
    resources = resources_of(settings)
    sentences = checked_sentences(settings)
    if unknowns:
        sentences = _with_listed_unknowns(sentences, unknowns, settings)
    elif settings.config:
        sentences = with_unknown_words(sentences, resources)
    elif name != "tagged-markup":
        raise InputError(f"{name} must know the unknown words; give --config or --unknowns")
    method = method_class(name)(resources, settings.tuning_of(name))
    marker = replace(method.marker, syntax=syntax)
    return (marker.mark_up(plan.sentence, plan.decisions) for plan in method.plans(sentences))


def with_unknown_words(sentences: Iterable[Sentence], resources: Resources) -> Iterator[Sentence]:
    if isinstance(known := resources.known, TableWords):
        for sentence in sentences:
            if not sentence.skipped:
                sentence.unknown = known.unknown_positions(
                    [token.text for token in sentence.tokens]
                )
            yield sentence
        return
    log.info("The phrase table is binary, so a first pass finds the unknown words")
    sentences, ahead = tee(sentences)
    for outcome, sentence in zip(Baseline(resources).translate(ahead), sentences, strict=True):
        sentence.first_pass = outcome.translation
        yield sentence


def _with_listed_unknowns(
    sentences: Iterable[Sentence], path: Path, settings: Settings
) -> Iterator[Sentence]:
    lines = read_lines(path, settings.encoding or None)
    count = listed = 0
    for count, sentence in enumerate(sentences, 1):  # noqa: B007
        if (line := next(lines, None)) is not None:
            listed, words = listed + 1, set(split_words(line))
            sentence.unknown = [
                at for at, token in enumerate(sentence.tokens) if token.text in words
            ]
            yield sentence
    check_same_length(
        (settings.source or STANDARD_INPUT, count), (path, listed + sum(1 for _ in lines))
    )
