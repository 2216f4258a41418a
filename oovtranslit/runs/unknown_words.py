"""Notes each sentence's unknown words, for the jobs that have no stored first pass."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import tee
from pathlib import Path

from oovtranslit.files.reading import STANDARD_INPUT, check_same_length, read_lines
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.oov.tuning import Tuning
from oovtranslit.runs.settings import Settings
from oovtranslit.smt.decoder_input import split_words
from oovtranslit.smt.factors import surface


def find_unknown_words(sentences: Iterable[Sentence], resources: Resources) -> Iterator[Sentence]:
    """From the phrase tables alone, without a first pass."""
    assert resources.known, "needs a system"
    sentences, asked = tee(sentences)
    tokens = ([] if sentence.skipped else split_words(sentence.text) for sentence in asked)
    for unknown, sentence in zip(resources.known.unknown_positions(tokens), sentences, strict=True):
        yield replace(sentence, unknown=unknown)


def decode_first_pass(sentences: Iterable[Sentence], resources: Resources) -> Iterator[Sentence]:
    baseline = Engine(TABLE["baseline"], Context(resources, Tuning()))
    return (outcome.sentence for outcome in baseline.translate(sentences))


def read_unknown_words(
    sentences: Iterable[Sentence], path: Path, settings: Settings
) -> Iterator[Sentence]:
    """From a file that Moses' -output-unknowns wrote, with a line for each sentence."""
    lines = read_lines(path, settings.encoding or None, mend=False)
    sentence_count = line_count = 0
    for sentence in sentences:
        sentence_count += 1
        if (line := next(lines, None)) is not None:
            line_count += 1
            listed = set(map(surface, split_words(line)))
            unknown = [at for at, token in enumerate(sentence.tokens) if token.text in listed]
            yield replace(sentence, unknown=unknown)
    line_count += sum(1 for _ in lines)
    check_same_length((settings.source or STANDARD_INPUT, sentence_count), (path, line_count))
