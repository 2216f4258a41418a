"""Writing files so that a half-written one never stands under the final name."""

import gzip
import io
import json
import os
import secrets
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from oovtranslit.errors import InputError

_SCRATCH_PREFIX = "oovtranslit-scratch-"
_GZIP_LEVEL = 3


@contextmanager
def atomic_path(path: Path) -> Iterator[Path]:
    """A temporary name for a file or folder, renamed to `path` if the block succeeds."""
    partial = path.with_name(f".{path.name}.{secrets.token_hex(4)}.partial")
    try:
        yield partial
        os.replace(partial, path)
    except OSError as error:
        if error.filename is None or str(error.filename).startswith(str(partial)):
            error.filename = str(path)
        raise
    finally:
        if partial.is_dir():
            shutil.rmtree(partial)
        elif partial.exists():
            partial.unlink()


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix=_SCRATCH_PREFIX) as folder:
        yield Path(folder)


def is_scratch(path: Path) -> bool:
    """Whether `path` is about to vanish, so that caching it is useless."""
    return any(folder.name.startswith(_SCRATCH_PREFIX) for folder in path.parents)


def check_writable(path: Path) -> None:
    """Fail before a long job, not after it."""
    if path.is_dir() or not path.absolute().parent.is_dir():
        raise InputError(
            f"{path}: cannot write a file here; give a file name in an existing folder"
        )


def write_lines(path: Path, lines: Iterable[str]) -> int:
    """Returns the number of lines. A name that ends in `.gz` gets compressed text."""
    with atomic_path(path) as partial, partial.open("wb") as plain:
        stream: Any = plain
        if path.suffix == ".gz":
            # Without a name and a time, the same lines give the same bytes.
            stream = gzip.GzipFile(
                filename="", mode="wb", compresslevel=_GZIP_LEVEL, fileobj=plain, mtime=0
            )
        count = 0
        with io.TextIOWrapper(stream, "utf-8", errors="backslashreplace", newline="\n") as text:
            for line in lines:
                text.write(f"{line}\n")
                count += 1
        return count


def write_bytes(path: Path, content: bytes) -> None:
    """A name that ends in `.gz` gets compressed content."""
    with atomic_path(path) as partial:
        is_compressed = path.suffix == ".gz"
        partial.write_bytes(
            gzip.compress(content, _GZIP_LEVEL, mtime=0) if is_compressed else content
        )


def write_json(path: Path, value: object) -> None:
    write_lines(path, [json.dumps(value, ensure_ascii=False, indent=2)])
