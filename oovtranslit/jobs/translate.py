"""Translates a stream with the best method, and keeps no folder."""

from collections.abc import Iterator

from oovtranslit.methods.names import BEST_METHOD
from oovtranslit.oov.render.text import readable_text
from oovtranslit.progress import log
from oovtranslit.runs.assembly import engine_of, resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import read_sentences
from oovtranslit.runs.unknown_words import find_unknown_words


def translate(settings: Settings, *, tokens: bool) -> Iterator[str]:
    """In one decoding pass, where the phrase table can be read."""
    settings.require("config")
    resources = resources_of(settings)
    log.info("Decoding with %s", resources.decoder.description)
    sentences = find_unknown_words(read_sentences(settings), resources)
    for outcome in engine_of(BEST_METHOD, settings, resources).translate(sentences):
        yield " ".join(outcome.translation.words) if tokens else readable_text(outcome)
