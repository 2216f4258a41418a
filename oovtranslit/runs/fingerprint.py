"""Hashes of all that shapes a method's output, so that no old result is served for new input."""

import os
import secrets
from dataclasses import asdict
from functools import cache
from importlib.metadata import version
from pathlib import Path

import oovtranslit
from oovtranslit.decoders.base import Decoder
from oovtranslit.files.cache import digest, file_digest
from oovtranslit.methods.names import ORACLES
from oovtranslit.runs.settings import Settings

_LIBRARIES = ("numpy", "onnxruntime", "python-crfsuite", "sacrebleu", "sacremoses", "wordfreq")


def versions() -> dict[str, str]:
    return {"oovtranslit": oovtranslit.__version__, **{name: version(name) for name in _LIBRARIES}}


class Fingerprint:
    def __init__(self, settings: Settings, decoder: Decoder, input_hashes: dict[str, str]) -> None:
        config = decoder.config
        models = [
            p for f in config.features if "path" in f.arguments for p in config.model_files(f)
        ]
        models += [Path(v) for values in config.flags.values() for v in values if os.path.isfile(v)]
        if program := getattr(decoder, "program", None):
            models.append(program)
        own = [
            settings.model,
            settings.glossary,
            settings.lexicon,
            settings.tagger,
            settings.morphology,
        ]
        own += settings.model.removeprefix("command:").split()  # an outside program and its files
        system = {str(path): file_digest(path) for path in models}
        spelling = {name: file_digest(Path(name)) for name in own if os.path.isfile(name)}
        if any(os.path.exists(name) and not os.path.isfile(name) for name in own):
            own.append(secrets.token_hex())  # a pipe cannot be read again, so it may have changed
        self.hashes = {**input_hashes, **system, **spelling}
        self._settings = settings
        self._first_pass = digest(
            _package_digest(),
            versions(),
            [input_hashes.get(name) for name in ("source.txt", "documents.txt")],
            [config.sections, config.flags, list(system.values())],
            [settings.tokenized, settings.buckwalter],
        )
        self._spelling = [
            own,
            list(spelling.values()),
            settings.other_unknowns,
            settings.cased,
            settings.encoding,
        ]
        self._gold = [
            value for name, value in input_hashes.items() if name.startswith(("names", "reference"))
        ]

    def of(self, method: str) -> str:
        parts: list[object] = [self._first_pass, method]
        if method not in ("baseline", "drop"):
            parts += [self._spelling, asdict(self._settings.tuning_of(method))]
        if method in ORACLES:
            parts.append(self._gold)
        return f"{method}-{digest(parts)[:16]}"


@cache
def _package_digest() -> str:
    """A checkout changes between releases, so its version number is not enough."""
    files = sorted(Path(oovtranslit.__file__).parent.rglob("*"))
    kinds = (".py", ".so", ".model", ".json", ".crfsuite")
    return digest([file_digest(path) for path in files if path.suffix in kinds])
