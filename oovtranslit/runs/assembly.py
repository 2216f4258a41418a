"""Turns settings into the decoder, the transliterator and the other resources of a run."""

import shlex
from collections.abc import Callable
from functools import cache
from pathlib import Path

from oovtranslit.decoders.base import Decoder
from oovtranslit.decoders.casing import is_cased
from oovtranslit.decoders.embedded_model import NeedsMosesError
from oovtranslit.decoders.selection import open_decoder
from oovtranslit.errors import InputError
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.known_words import DecoderWords, KnownWords, TableWords
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.stages import Context
from oovtranslit.runs.settings import Settings
from oovtranslit.smt.moses_flags import parse_flags
from oovtranslit.smt.moses_ini import MosesConfig, read_config
from oovtranslit.text.scheme import Scheme
from oovtranslit.transliterators.transliterator import Transliterator

# Each pass sets these itself, whatever the user's moses.ini says.
_PLAIN_TEXT = {"inputtype": ["0"], "xml-input": ["pass-through"], "drop-unknown": ["false"]}


def scheme_of(settings: Settings) -> Scheme:
    return Scheme(settings.tokenized, settings.buckwalter or None)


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
    return Engine(TABLE[method], Context(resources, settings.tuning_of(method)))


def _is_cased(settings: Settings, decoder: Callable[[], Decoder]) -> bool:
    if settings.cased is None and settings.config:
        return is_cased(config_of(settings), decoder, scheme_of(settings))
    return bool(settings.cased)


def resources_of(settings: Settings) -> Resources:
    @cache
    def decoder() -> Decoder:
        return open_decoder(
            config_of(settings),
            Path(settings.moses) if settings.moses else None,
            embedded=settings.embedded,
            threads=settings.threads,
            timeout=settings.timeout,
        )

    def known_words() -> KnownWords | None:
        if not settings.config:
            return None
        try:
            return TableWords(config_of(settings))
        except NeedsMosesError:
            return DecoderWords(decoder())

    transliterator = Transliterator(
        settings.model,
        glossary=settings.glossary or None,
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
        cased=_is_cased(settings, decoder),
        threads=settings.threads,
    )
