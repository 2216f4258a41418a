"""Arrays that are costly to build, kept on disk and memory-mapped.

A cache file is a JSON header line, then the arrays at aligned offsets. A checksum covers all
of it, so a damaged file is rebuilt and never reaches the C++ code.

A sound entry is never replaced. On NFS, that would kill any process on another machine that has
it mapped.
"""

import atexit
import hashlib
import json
import mmap
import os
import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray
from xxhash import xxh3_64

from oovtranslit.files.cache_trimming import mark_open, mark_used, size_limit, trim
from oovtranslit.progress import log

Arrays = dict[str, NDArray[Any]]

_ALIGNMENT = 64
_CHECKSUM_BYTES = 8
_BLOCK_BYTES = 1 << 18
_COARSEST_FILE_TIME = 2  # seconds
_NOWHERE = Path(os.devnull)  # nothing can be read or written below it

_unwritable_folders: set[Path] = set()


def cache_folder() -> Path:
    """`$OOVTRANSLIT_CACHE`, or `oovtranslit` in the user's cache folder."""
    if chosen := os.environ.get("OOVTRANSLIT_CACHE"):
        return Path(chosen)
    try:
        return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "oovtranslit"
    except RuntimeError:  # no HOME, and a user whom the system does not know, as in a container
        return _NOWHERE


def entry_path(kind: str, key: str, suffix: str = ".cache") -> Path:
    """Where an entry is, or is to be written. That counts as a use of it."""
    folder = cache_folder()
    _trim_at_exit(folder.absolute())
    path = folder / f"{kind}-{key[:32]}{suffix}"
    mark_used(path)
    return path


@cache
def _trim_at_exit(folder: Path) -> None:
    """Only then is it known which entries this process and its workers need."""
    atexit.register(trim, folder, size_limit(), keep_since=time.time() - _COARSEST_FILE_TIME)


def file_digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def digest(*parts: object) -> str:
    """A stable key for JSON-like values."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()


def cached_arrays(kind: str, key: str, build: Callable[[], Arrays]) -> Arrays:
    """The arrays stored under `key`, built first if they are missing or damaged."""
    path = entry_path(kind, key)
    if (arrays := _read(path)) is not None:
        return arrays
    arrays = build()
    with writing_to_cache():
        _write(path, arrays)
    return _read(path) or arrays


@contextmanager
def writing_to_cache() -> Iterator[None]:
    """The work goes on if the block cannot write its entry. The user is told so once."""
    try:
        yield
    except OSError as error:
        if (folder := cache_folder()) not in _unwritable_folders:
            _unwritable_folders.add(folder)
            log.warning(
                "cannot write the cache %s, so the next start is slow too; "
                "set OOVTRANSLIT_CACHE to a writable folder",
                "without a home folder"
                if folder == _NOWHERE
                else f"in {folder} ({error.strerror})",
            )


def _padding(size: int) -> int:
    """The bytes from `size` up to the next multiple of the alignment."""
    return -size % _ALIGNMENT


def _write(path: Path, arrays: Arrays) -> None:
    header = [(name, array.dtype.str, array.shape) for name, array in arrays.items()]
    blocks = [np.frombuffer(json.dumps(header).encode() + b"\n", np.uint8)]
    blocks += [np.ascontiguousarray(array).reshape(-1).view(np.uint8) for array in arrays.values()]
    with new_entry(path, _is_sound) as stream:
        checksum = xxh3_64()
        for block in blocks:
            for piece in (block.data, bytes(_padding(len(block)))):
                stream.write(piece)
                checksum.update(piece)
        stream.write(checksum.digest())


@contextmanager
def new_entry(path: Path, is_sound: Callable[[BinaryIO], bool]) -> Iterator[BinaryIO]:
    """An empty file, which becomes the entry at `path` if the block succeeds, and else goes."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{secrets.token_hex(4)}.partial")
    try:
        with partial.open("x+b") as stream:
            mark_open(stream)
            yield stream
        _publish(partial, path, is_sound)
    finally:
        partial.unlink(missing_ok=True)


def _publish(partial: Path, path: Path, is_sound: Callable[[BinaryIO], bool]) -> None:
    """Gives the file its name, unless another process has meanwhile put a sound one there."""
    with suppress(OSError):  # the name is taken, or the file system has no links
        os.link(partial, path)
        return
    with suppress(FileNotFoundError), path.open("rb") as stream:
        # The check takes a while, in which another process may mend a damaged file.
        if is_sound(stream) or not os.path.samestat(os.fstat(stream.fileno()), path.stat()):
            return
    os.replace(partial, path)


def _is_sound(stream: BinaryIO) -> bool:
    # Plain reads keep the pages that a run never needs out of its resident memory.
    remaining, checksum = os.fstat(stream.fileno()).st_size - _CHECKSUM_BYTES, xxh3_64()
    while remaining > 0 and (block := stream.read(min(remaining, _BLOCK_BYTES))):
        checksum.update(block)
        remaining -= len(block)
    return stream.read() == checksum.digest()


def _read(path: Path) -> Arrays | None:
    """None if the file is missing or damaged."""
    try:
        with path.open("rb") as stream:
            mark_open(stream)
            if not _is_sound(stream):
                return None
            mapped = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
        header = json.loads(mapped.readline())
    except (OSError, ValueError):
        return None
    arrays, offset = {}, mapped.tell()
    for name, dtype, shape in header:
        offset += _padding(offset)
        arrays[name] = np.frombuffer(
            mapped, dtype, count=int(np.prod(shape)), offset=offset
        ).reshape(shape)
        offset += arrays[name].nbytes
    return arrays
