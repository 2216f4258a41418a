"""Turns settings into the decoder, the transliterator and the other resources of a run."""

import shlex
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from oovtranslit.decoders.base import Decoder
from oovtranslit.decoders.casing import is_cased
from oovtranslit.decoders.embedded_settings import NeedsMosesError
from oovtranslit.decoders.moses.decoder import MosesDecoder
from oovtranslit.decoders.selection import open_decoder
from oovtranslit.errors import InputError
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.known_words import KnownWords, MosesWords, TableWords
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.stages import Context
from oovtranslit.progress import log
from oovtranslit.runs.settings import Settings
from oovtranslit.smt.factors import Factors
from oovtranslit.smt.moses_flags import parse_flags
from oovtranslit.smt.moses_ini import MosesConfig, read_config
from oovtranslit.text.scheme import Scheme
from oovtranslit.transliterators.transliterator import Transliterator

# Each pass sets these itself, whatever the user's moses.ini says.
_PLAIN_TEXT = {"inputtype": ["0"], "xml-input": ["pass-through"], "drop-unknown": ["false"]}


def scheme_of(settings: Settings) -> Scheme:
    factors = Factors.of(config_of(settings)) if settings.config else Factors()
    buckwalter = settings.buckwalter or None
    return Scheme(settings.tokenized, buckwalter, len(factors.source), factors.delimiter)


def config_of(settings: Settings) -> MosesConfig:
    config = read_config(Path(settings.config), parse_flags(shlex.split(settings.moses_flags)))
    for feature in config.features:
        if "path" in feature.arguments:
            config.model_files(feature)  # fails if there are none
    if unknown := set(settings.weights) - set(config.weights):
        raise InputError(
            f"{config.path} has no feature {min(unknown)}; tune the weights on this system"
        )
    if settings.weights:
        config = config.with_weights(settings.weights)
    return config.with_flags(_PLAIN_TEXT)


def engine_of(method: str, settings: Settings, resources: Resources) -> Engine:
    """For a stream, so not for a method that surveys the text or needs the gold names."""
    # No later method needs its spellings, so they may as well be made in other processes.
    alone = replace(TABLE[method], uses_processes=True)
    return Engine(alone, Context(resources, settings.tuning_of(method)))


def possible_methods(wanted: Sequence[str], decoder: Decoder) -> list[str]:
    """Those that can work with the system. The others get a warning, or an error if none can."""
    obstacles = {
        name: obstacle
        for name in wanted
        if (check := TABLE[name].obstacle) and (obstacle := check(decoder))
    }
    possible = [name for name in wanted if name not in obstacles]
    for name, obstacle in obstacles.items():
        if not possible:
            raise InputError(
                f"{decoder.config.path}: {obstacle}; give a --method other than {name}"
            )
        log.warning("the method %s is left out: %s", name, obstacle)
    return possible


def _is_cased(settings: Settings, known_words: Callable[[], KnownWords | None]) -> bool:
    def look_up(words: list[str]) -> list[str]:
        known = known_words()
        return [own[0][0] for own in known.translations(words).values()] if known else []

    if settings.cased is None and settings.config:
        return is_cased(config_of(settings), look_up, scheme_of(settings))
    return bool(settings.cased)


def _open_known_words(config: MosesConfig, open_decoder: Callable[[], Decoder]) -> KnownWords:
    factors = Factors.of(config)
    if not config.is_chart and factors.source[0] == factors.printed == 0:
        with suppress(NeedsMosesError):
            return TableWords(config)
    decoder = open_decoder()  # the embedded one fails here, and says what it cannot read
    return MosesWords(decoder) if isinstance(decoder, MosesDecoder) else TableWords(config)


def resources_of(settings: Settings, glossary: Mapping[str, str] | None = None) -> Resources:
    """`glossary` stands in for the settings' file."""

    @cache
    def decoder() -> Decoder:
        return open_decoder(
            config_of(settings),
            Path(settings.moses) if settings.moses else None,
            embedded=settings.embedded,
            threads=settings.threads,
            timeout=settings.timeout,
        )

    @cache
    def known_words() -> KnownWords | None:
        return _open_known_words(config_of(settings), decoder) if settings.config else None

    transliterator = Transliterator(
        settings.model,
        glossary=glossary or settings.glossary or None,
        lexicon=settings.lexicon or None,
        encoding=settings.encoding or None,
        country=settings.country or None,
        places=settings.places,
    )
    return Resources(
        transliterator,
        scheme_of(settings),
        decoder,
        known_words,
        tagger_name=settings.tagger,
        dictionary=settings.dictionary,
        morphology_database=Path(settings.morphology) if settings.morphology else None,
        encoding=settings.encoding or None,
        other_unknowns=settings.other_unknowns,
        cased=_is_cased(settings, known_words),
        threads=settings.threads,
    )
