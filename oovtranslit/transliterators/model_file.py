"""The file format of trained models: a zip of one JSON manifest and plain `.npy` arrays.

The manifest holds the system's name, its settings, the fields of the alphabet, and those of the
parameters. Arrays are the exception: the field `neural` is saved as `neural.npy`, and the entry
`word` of a field `joint` that maps names to arrays as `joint.word.npy`.
"""

import io
import json
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self, TypeVar

import msgspec
import numpy as np
from msgspec.structs import asdict

from oovtranslit.errors import InputError
from oovtranslit.files.cache import Arrays, cached_arrays, file_digest
from oovtranslit.files.writing import atomic_path
from oovtranslit.transliterators.parameters import Parameters, Settings

FORMAT = "oovtranslit-model"
VERSION = 1

_MANIFEST = "manifest.json"
_DAMAGE = (
    *(OSError, EOFError, zipfile.BadZipFile, zlib.error, msgspec.MsgspecError),
    *(AttributeError, LookupError, RuntimeError, TypeError, ValueError),
)
_LONGEST_CAUSE = 60
_FEWEST_BYTES_TO_CACHE = 1_000_000

_Settings = TypeVar("_Settings", bound=Settings)
_Parameters = TypeVar("_Parameters", bound=Parameters)


@dataclass(frozen=True)
class Stored:
    """A model file's contents. Systems read them through `settings` and `parameters`."""

    _manifest: Mapping[str, object]
    _arrays: Arrays

    @classmethod
    def pack(cls, system: str, settings: Settings, parameters: Parameters) -> Self:
        """A field that is None is left out."""
        fields = asdict(parameters)
        manifest = {"system": system, "settings": asdict(settings)} | asdict(fields.pop("alphabet"))
        arrays = {}
        for name, value in fields.items():
            if isinstance(value, np.ndarray):
                arrays[name] = value
            elif isinstance(value, dict) and any(isinstance(v, np.ndarray) for v in value.values()):
                arrays.update({f"{name}.{entry}": array for entry, array in value.items()})
            elif value is not None:
                manifest[name] = value
        return cls(manifest, arrays)

    @property
    def system(self) -> str:
        return msgspec.convert(self._manifest["system"], str)

    def settings(self, kind: type[_Settings]) -> _Settings:
        return msgspec.convert(self._manifest["settings"], kind)

    def parameters(self, kind: type[_Parameters]) -> _Parameters:
        """Raises `msgspec.ValidationError` if a field is missing or has the wrong type."""
        fields = {**self._manifest, "alphabet": self._manifest}
        groups: dict[str, Arrays] = {}
        for name, array in self._arrays.items():
            field, _, entry = name.partition(".")
            if entry:
                groups.setdefault(field, {})[entry] = array
            else:
                fields[field] = array
        return msgspec.convert(fields | groups, kind)


def write_model(path: Path, stored: Stored) -> None:
    write_archive(path, stored._manifest, stored._arrays)


def read_model(path: Path) -> Stored:
    return Stored(*read_archive(path))


def write_archive(path: Path, values: Mapping[str, object], arrays: Arrays) -> None:
    def entry(name: str) -> zipfile.ZipInfo:
        info = zipfile.ZipInfo(name)  # no time stamp, so the same model gives the same bytes
        info.compress_type = zipfile.ZIP_DEFLATED
        return info

    manifest = {**values, "format": FORMAT, "version": VERSION}
    with atomic_path(path) as partial, zipfile.ZipFile(partial, "w") as archive:
        archive.writestr(entry(_MANIFEST), json.dumps(manifest, ensure_ascii=False))
        for name, array in arrays.items():
            with archive.open(entry(f"{name}.npy"), "w") as stream:
                np.save(stream, array, allow_pickle=False)


def read_archive(path: Path, *, read_often: bool = True) -> tuple[dict[str, Any], Arrays]:
    """A large file that is `read_often` is unpacked once, into the cache."""
    with reporting_damage(path), zipfile.ZipFile(path) as archive:
        manifest = json.loads(archive.read(_MANIFEST))
        if manifest["format"] != FORMAT:
            raise ValueError("another format")
        if manifest["version"] > VERSION:
            raise InputError(
                f"{path}: model format {manifest['version']} is newer than this release reads "
                f"({VERSION}); upgrade oovtranslit"
            )
        if read_often and path.stat().st_size >= _FEWEST_BYTES_TO_CACHE:
            return manifest, cached_arrays("unpacked", file_digest(path), lambda: _unpack(archive))
        return manifest, _unpack(archive)


def _unpack(archive: zipfile.ZipFile) -> Arrays:
    return {
        name.removesuffix(".npy"): np.load(io.BytesIO(archive.read(name)), allow_pickle=False)
        for name in archive.namelist()
        if name.endswith(".npy")
    }


@contextmanager
def reporting_damage(path: Path) -> Iterator[None]:
    """Turns whatever a damaged file makes its reader raise into one clear line."""
    try:
        yield
    except _DAMAGE as error:
        cause = str(error)[:_LONGEST_CAUSE].strip()
        raise InputError(
            f"{path}: not an oovtranslit model, or a damaged one ({cause!r}); "
            "copy it again or retrain it with `oovtranslit train`"
        ) from error
