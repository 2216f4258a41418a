"""Translates a stream with the best method, and keeps no folder."""

from collections.abc import Iterator
from contextlib import nullcontext
from functools import partial
from threading import Event

from oovtranslit.bursts import in_bursts
from oovtranslit.jobs.unknown_in_stream import with_unknown_words
from oovtranslit.methods.names import BEST_METHOD
from oovtranslit.oov.layout.paragraphs import split_paragraphs
from oovtranslit.progress import log
from oovtranslit.runs.assembly import engine_of, resources_of
from oovtranslit.runs.lines import translate_lines
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import read_sentences, source_of
from oovtranslit.runs.style import style_of


def translate(settings: Settings, *, tokens: bool) -> Iterator[str]:
    """In one decoding pass."""
    settings.require("config")
    if tokens and (settings.mark_doubtful or settings.truecase):
        log.warning("--mark-doubtful and --truecase have no effect with --tokens")
    resources = resources_of(settings)
    log.info("Decoding with %s", resources.decoder.description)
    style = style_of(settings, cased=resources.cased)
    source = source_of(settings)
    sentences = split_paragraphs(read_sentences(settings, source, paragraphs=True))
    sentences = with_unknown_words(sentences, settings, resources, is_live=source.is_live)
    engine = engine_of(BEST_METHOD, settings, resources)
    ended = Event()
    with engine.kept_running(ended) if source.is_live else nullcontext(engine) as engine:
        translate_all = partial(translate_lines, engine, style=style)
        lines = in_bursts(translate_all, sentences, is_live=source.is_live, ended=ended)
        if tokens:
            yield from (" ".join(line.translation.words) for line in lines)
        else:
            yield from source.in_own_format((line.text for line in lines), BEST_METHOD)
