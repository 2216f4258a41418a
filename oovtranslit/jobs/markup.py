"""Writes decoder input with markup, for the user's own Moses scripts."""

from collections.abc import Iterator
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.oov.encode.markup import marker_for
from oovtranslit.oov.layout.protection import with_copies
from oovtranslit.runs.assembly import engine_of, resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import read_sentences
from oovtranslit.runs.unknown_words import find_unknown_words, read_unknown_words


def mark_up(settings: Settings, method: str, syntax: str, unknowns: Path | None) -> Iterator[str]:
    """`unknowns` is a file from Moses' -output-unknowns."""
    resources = resources_of(settings)
    sentences = read_sentences(settings)
    if unknowns:
        sentences = read_unknown_words(sentences, unknowns, settings)
    elif settings.config:
        sentences = find_unknown_words(sentences, resources)
    elif method != "tagged-markup":
        raise InputError(f"{method} must know the unknown words; give --config or --unknowns")
    engine = engine_of(method, settings, resources)
    marker = marker_for(engine.context, syntax)
    return (
        marker.mark_up(sentence, with_copies(sentence, decisions, engine.context))
        for sentence, decisions, _ in engine.plan(sentences)
    )
