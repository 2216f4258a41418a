"""Hashes of all that shapes a method's output, so that no old result is served for new input."""

import os
import secrets
from dataclasses import asdict
from pathlib import Path

from oovtranslit.decoders.base import Decoder
from oovtranslit.decoders.moses.decoder import MosesDecoder
from oovtranslit.files.cache import digest
from oovtranslit.files.cache_digests import remembered_digest
from oovtranslit.methods.names import ORACLES
from oovtranslit.runs.installation import package_digest, versions
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.style import truecase_file
from oovtranslit.smt.system_files import files_read


class Fingerprint:
    def __init__(self, settings: Settings, decoder: Decoder, input_hashes: dict[str, str]) -> None:
        own_names = _named_by_user(settings)
        system_hashes = {str(path): remembered_digest(path) for path in _decoder_files(decoder)}
        own_hashes = {
            name: remembered_digest(Path(name)) for name in own_names if os.path.isfile(name)
        }
        if any(os.path.exists(name) and not os.path.isfile(name) for name in own_names):
            # A pipe cannot be read again, so it may have changed.
            own_names.append(secrets.token_hex())
        casing = _truecase_hashes(settings)
        self.model_hashes = {**system_hashes, **own_hashes, **casing}
        self.hashes = {**input_hashes, **self.model_hashes}
        self._settings = settings
        self._first_pass = digest(
            package_digest(),
            versions(settings),
            [input_hashes.get(name) for name in ("source.txt", "documents.txt")],
            [decoder.config.sections, decoder.config.flags, list(system_hashes.values())],
            [settings.tokenized, settings.buckwalter, settings.cased, list(casing.values())],
        )
        self._spelling = digest(
            own_names,
            list(own_hashes.values()),
            [settings.country, settings.places, settings.dictionary],
            [settings.other_unknowns, settings.encoding],
        )
        self._marks = [settings.mark_doubtful, settings.doubtful_below]
        self._gold = [
            value for name, value in input_hashes.items() if name.startswith(("names", "reference"))
        ]

    def of(self, method: str) -> str:
        parts: list[object] = [self._first_pass, method]
        if method not in ("baseline", "drop"):
            parts += [self._spelling, self._marks, asdict(self._settings.tuning_of(method))]
        if method in ORACLES:
            parts.append(self._gold)
        return f"{method}-{digest(parts)[:16]}"


def _decoder_files(decoder: Decoder) -> list[Path]:
    program = [decoder.program.path] if isinstance(decoder, MosesDecoder) else []
    return [*files_read(decoder.config), *program]


def _truecase_hashes(settings: Settings) -> dict[str, str]:
    path = truecase_file(settings)
    if path is None:
        return {}
    return {str(path): remembered_digest(path) if path.is_file() else secrets.token_hex()}


def _named_by_user(settings: Settings) -> list[str]:
    """The settings that may name files, and the words of an outside transliterator's command."""
    lists = [settings.glossary, settings.lexicon, settings.tagger, settings.morphology]
    return [settings.model, *lists, *settings.model.removeprefix("command:").split()]
