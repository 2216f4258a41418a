"""Writes decoder input with markup, for the user's own Moses scripts."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from pathlib import Path

from oovtranslit.bursts import in_bursts
from oovtranslit.decoders.moses.offers import Tags, offers_in, tags_for, takes_offers
from oovtranslit.decoders.moses.program import Program
from oovtranslit.decoders.selection import find_moses
from oovtranslit.errors import InputError
from oovtranslit.files.reading import is_live
from oovtranslit.jobs.unknown_in_stream import with_unknown_words
from oovtranslit.oov.encode.markup import marker_for
from oovtranslit.oov.layout.protection import with_copies
from oovtranslit.progress import log
from oovtranslit.runs.assembly import config_of, engine_of, resources_of
from oovtranslit.runs.idle_settings import warn_of_idle_settings
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import read_sentences, source_of
from oovtranslit.runs.unknown_words import read_unknown_words
from oovtranslit.smt.decoder_input import parse_markup
from oovtranslit.smt.factors import Factors

_USUAL_TABLE_WEIGHT = 0.2  # of Moses' training script


def mark_up(
    settings: Settings, method: str, syntax: str | None, unknowns: Path | None
) -> Iterator[str]:
    """`unknowns` is a file from Moses' -output-unknowns. `syntax` is by default that of --moses."""
    warn_of_idle_settings(settings, [method])
    if method == "auto" and settings.other_unknowns == "drop":
        log.warning("markup cannot drop a word, so it keeps them; give your Moses -drop-unknown")
    resources = resources_of(settings)
    if not (unknowns or settings.config or method == "tagged-markup"):
        raise InputError(f"{method} must know the unknown words; give --config or --unknowns")
    source = source_of(settings)
    sentences = read_sentences(settings, source)
    if unknowns:
        sentences = read_unknown_words(sentences, unknowns, settings)
        if settings.docs and is_live(unknowns):  # its pauses must not part a document
            documents = groupby(sentences, lambda sentence: sentence.document)
            sentences = (own for _, document in documents for own in list(document))
    elif settings.config:
        sentences = with_unknown_words(sentences, settings, resources, is_live=source.is_live)
    engine = engine_of(method, settings, resources)
    marker = marker_for(engine.context, "portage" if syntax == "portage" else "moses")
    plans = in_bursts(engine.plan, sentences, is_live=source.is_live)
    lines = (
        marker.mark_up(sentence, with_copies(sentence, decisions, engine.context))
        for sentence, decisions, _ in plans
    )
    if syntax == "portage":
        return lines
    return map(partial(_rewritten, _tags(settings, syntax)), lines)


def _tags(settings: Settings, syntax: str | None) -> Tags:
    """Markup as this system and this program read it."""
    program = Program.ask(find_moses(Path(settings.moses))) if settings.moses else None
    moses2 = syntax == "moses2" if syntax else bool(program and program.is_moses2)
    if not settings.config:
        return Tags(Factors(), _USUAL_TABLE_WEIGHT if moses2 else 1.0, only_best=moses2)
    config = config_of(settings)
    if not takes_offers(config, moses2=moses2):
        log.warning("this chart decoder ignores markup; use `oovtranslit translate`")
    elif config.is_chart:
        log.warning("decode this with -inputtype 0, since Moses crashes on markup in trees")
    return tags_for(config, moses2=moses2)


def _rewritten(tags: Tags, line: str) -> str:
    parsed = parse_markup(line)
    return tags.request([column[0].word for column in parsed.columns], offers_in(parsed))
