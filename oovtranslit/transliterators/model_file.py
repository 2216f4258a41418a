"""The file format of trained models: a zip of one JSON manifest and plain `.npy` arrays."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from oovtranslit.errors import InputError
from oovtranslit.files.writing import atomic_path
from oovtranslit.transliterators.base import Stored

FORMAT = "oovtranslit-model"
VERSION = 1

_MANIFEST = "manifest.json"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, ValueError, TypeError)


def write_model(path: Path, stored: Stored) -> None:
    def entry(name: str) -> zipfile.ZipInfo:
        info = zipfile.ZipInfo(name)  # no time stamp, so the same model gives the same bytes
        info.compress_type = zipfile.ZIP_DEFLATED
        return info

    manifest = {**stored.values, "format": FORMAT, "version": VERSION}
    with atomic_path(path) as partial, zipfile.ZipFile(partial, "w") as archive:
        archive.writestr(entry(_MANIFEST), json.dumps(manifest, ensure_ascii=False))
        for name, array in stored.arrays.items():
            with archive.open(entry(f"{name}.npy"), "w") as stream:
                np.save(stream, array, allow_pickle=False)


def read_model(path: Path) -> Stored:
    with reporting_damage(path), zipfile.ZipFile(path) as archive:
        values = json.loads(archive.read(_MANIFEST))
        if values["format"] != FORMAT:
            raise ValueError("another format")
        if values["version"] > VERSION:
            raise InputError(
                f"{path}: model format {values['version']} is newer than this release reads "
                f"({VERSION}); upgrade oovtranslit"
            )
        arrays = {
            name.removesuffix(".npy"): np.load(io.BytesIO(archive.read(name)), allow_pickle=False)
            for name in archive.namelist()
            if name.endswith(".npy")
        }
    return Stored(values, arrays)


@contextmanager
def reporting_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, OSError, RuntimeError, AttributeError) as error:
        raise InputError(
            f"{path}: not an oovtranslit model, or a damaged one ({str(error)[:60].strip()!r}); "
            "copy it again or retrain it with `oovtranslit train`"
        ) from error
