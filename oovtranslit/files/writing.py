"""Writing files so that a half-written one never stands under the final name.

Otherwise it is as with a shell's `>`: links are followed, a file keeps its owner and permissions,
and a device or a pipe is written to.
"""

import gzip
import io
import json
import os
import stat
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

from oovtranslit.errors import InputError
from oovtranslit.files.access import is_ordinary
from oovtranslit.files.destinations import descriptor_of, is_stream, open_in_place, staging_for

_SCRATCH_PREFIX = "oovtranslit-scratch-"
_GZIP_LEVEL = 3


@contextmanager
def atomic_path(path: Path) -> Iterator[Path]:
    """A temporary name for a file or folder, whose content `path` gets if the block succeeds."""
    is_set_aside = os.path.lexists(_aside(path)) and not os.path.lexists(path)
    with _naming(path), staging_for(_aside(path) if is_set_aside else path) as partial:
        yield partial
    if is_set_aside:
        _aside(path).rename(path)


def withdraw(path: Path) -> None:
    """Removes a result that is out of date.

    A link or a private file leaves a hidden stub, so that the next result by that name is one too.
    """
    with suppress(FileNotFoundError):
        status = path.lstat()
        is_only_copy = stat.S_ISREG(status.st_mode) and status.st_nlink == 1
        if is_ordinary(path) or stat.S_ISDIR(status.st_mode):
            path.unlink()
            return
        path.rename(_aside(path))
        if is_only_copy:
            with suppress(PermissionError):
                _aside(path).chmod(stat.S_IMODE(status.st_mode) | stat.S_IWUSR)
                os.truncate(_aside(path), 0)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix=_SCRATCH_PREFIX) as folder:
        yield Path(folder)


def is_scratch(path: Path) -> bool:
    """Whether `path` is about to vanish, so that caching it is useless."""
    return any(folder.name.startswith(_SCRATCH_PREFIX) for folder in path.parents)


def check_writable(path: Path) -> None:
    """Fail before a long job, not after it."""
    target = Path(os.path.realpath(path))
    if descriptor_of(path) is not None and path.exists():
        return
    if path.is_dir() or not (path.exists() or target.parent.is_dir()) or target.is_symlink():
        raise InputError(
            f"{path}: cannot write a file here; give a file name in an existing folder"
        )
    if not os.access(path if path.exists() else target.parent, os.W_OK):
        what = "it" if path.exists() else "its folder"
        raise InputError(f"{path}: {what} is read-only; allow writing, or give another file name")


def write_lines(path: Path, lines: Iterable[str]) -> int:
    """Returns the number of lines. A name that ends in `.gz` gets compressed text."""
    with _opened(path) as plain:
        stream: Any = plain
        if path.suffix == ".gz":
            # Without a name and a time, the same lines give the same bytes.
            stream = gzip.GzipFile(
                filename="", mode="wb", compresslevel=_GZIP_LEVEL, fileobj=plain, mtime=0
            )
        count = 0
        with io.TextIOWrapper(
            stream,
            "utf-8",
            errors="backslashreplace",
            newline="\n",
            line_buffering=stream is plain and not plain.seekable(),  # its reader may be waiting
        ) as text:
            for line in lines:
                text.write(f"{line}\n")
                count += 1
        return count


def write_bytes(path: Path, content: bytes) -> None:
    """A name that ends in `.gz` gets compressed content."""
    is_compressed = path.suffix == ".gz"
    with _opened(path) as stream:
        stream.write(gzip.compress(content, _GZIP_LEVEL, mtime=0) if is_compressed else content)


def write_json(path: Path, value: object) -> None:
    write_lines(path, [json.dumps(value, ensure_ascii=False, indent=2)])


@contextmanager
def _opened(path: Path) -> Iterator[BinaryIO]:
    if is_stream(path):
        with _naming(path), open_in_place(path) as stream:
            yield stream
    else:
        with atomic_path(path) as partial, partial.open("wb") as stream:
            yield stream


def _aside(path: Path) -> Path:
    return path.parent / f".{path.name}.withdrawn"


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.filename is None:
            error.filename = str(path)
        raise
