"""Translates a stream with the best method, and keeps no folder."""

from collections.abc import Iterator

from oovtranslit.methods.names import BEST_METHOD
from oovtranslit.oov.layout.paragraphs import split_paragraphs
from oovtranslit.progress import log
from oovtranslit.runs.assembly import engine_of, resources_of
from oovtranslit.runs.lines import translate_lines
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import read_sentences
from oovtranslit.runs.style import style_of
from oovtranslit.runs.unknown_words import find_unknown_words


def translate(settings: Settings, *, tokens: bool) -> Iterator[str]:
    """In one decoding pass."""
    settings.require("config")
    resources = resources_of(settings)
    log.info("Decoding with %s", resources.decoder.description)
    style = style_of(settings, cased=resources.cased)
    sentences = split_paragraphs(read_sentences(settings, paragraphs=True))
    engine = engine_of(BEST_METHOD, settings, resources)
    for line in translate_lines(engine, find_unknown_words(sentences, resources), style):
        yield " ".join(line.translation.words) if tokens else line.text
