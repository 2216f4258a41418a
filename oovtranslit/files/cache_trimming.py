"""Keeps the cache folder small: it drops old entries, and the least recently used over a limit.

An entry's modification time is that of its last use. A process that finds an entry missing builds
it again. One that has an entry mapped holds a shared lock on it, and the entry then stays: on NFS,
a file that another machine deletes is taken from under its readers.
"""

import fcntl
import math
import os
import re
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.progress import MEGABYTE, log

_DEFAULT_SIZE = 10 * 2**30
# A system's phrase table is its largest entry, and its other models are about as large together.
# So by default there is room for two systems of any size.
_DEFAULT_ROOM_IN_LARGEST_ENTRIES = 4
_SIZE = re.compile(r"(\d{1,15}(?:\.\d+)?) ?([KMGT])(?:I?B)?|0", re.ASCII)
_DAY = 24 * 60 * 60
_LONGEST_UNUSED = 90 * _DAY
_LONGEST_WRITE = _DAY

# The folder may hold other files, so an entry must have both the name and the start of one.
_ENTRY = r"(?:[a-z][a-z0-9-]*-[0-9a-f]{32}\.cache|network-[0-9a-f]{32}\.npz)"
_ENTRY_NAME = re.compile(_ENTRY)
_HALF_WRITTEN_NAME = re.compile(rf"\.{_ENTRY}\.(?:[0-9a-f]{{8}}\.partial|lock)")
_ENTRY_START = re.compile(
    rb'(?s)\[\["[^"]+", "[<>|][a-zA-Z]\d+", \[|oovtranslit compiled model\n|PK.{28}epochs_done\.npy'
)
_START_BYTES = 256


class _File(NamedTuple):
    last_use: float
    size: int
    path: Path


def size_limit() -> int | None:
    """In bytes, if `$OOVTRANSLIT_CACHE_SIZE` sets one."""
    if not (text := os.environ.get("OOVTRANSLIT_CACHE_SIZE")):
        return None
    size = _SIZE.fullmatch(text.strip().upper())
    if not size:
        raise InputError(
            f"OOVTRANSLIT_CACHE_SIZE is {text!r}; give a number and a unit, such as 500M or 20G"
        )
    return int(float(size[1]) * 2 ** (10 * ("KMGT".index(size[2]) + 1))) if size[1] else 0


def warn_if_over_limit(entry: Path, source_name: str) -> None:
    """Not with a limit of 0, which asks to keep only what the last command needed."""
    if (limit := size_limit()) and (size := entry.stat().st_size) > limit:
        log.warning(
            "%s takes %d MB in the cache, so any command that does not use it will delete it; "
            "raise or unset OOVTRANSLIT_CACHE_SIZE",
            *(source_name, math.ceil(size / MEGABYTE)),
        )


def mark_used(path: Path) -> None:
    with suppress(OSError):  # the folder may be read-only
        os.utime(path)


def mark_open(stream: BinaryIO) -> None:
    """Lasts until the stream and every map of it are closed."""
    with suppress(OSError):  # the file system may have no locks
        fcntl.flock(stream, fcntl.LOCK_SH | fcntl.LOCK_NB)


def trim(folder: Path, limit: int | None, keep_since: float) -> None:
    """Entries used since `keep_since` stay even over `limit`, or each run would build them anew."""
    now = time.time()
    for leftover in _files(folder, _HALF_WRITTEN_NAME):
        if leftover.last_use < now - _LONGEST_WRITE:
            _remove(leftover)
    entries = sorted(filter(_starts_like_an_entry, _files(folder, _ENTRY_NAME)))
    if limit is None:
        largest = max((entry.size for entry in entries), default=0)
        limit = max(_DEFAULT_SIZE, _DEFAULT_ROOM_IN_LARGEST_ENTRIES * largest)
    excess = sum(entry.size for entry in entries) - limit
    for entry in entries:
        is_unwanted = excess > 0 or entry.last_use < now - _LONGEST_UNUSED
        if is_unwanted and entry.last_use < keep_since and _remove(entry):
            excess -= entry.size


def remove_abandoned_writes(entry: Path) -> None:
    """What killed builders of the entry left, which may take the room that the next one needs."""
    for leftover in _files(entry.parent, _HALF_WRITTEN_NAME):
        if leftover.path.name.startswith(f".{entry.name}") and leftover.path.suffix == ".partial":
            _remove(leftover)


def _files(folder: Path, name: re.Pattern[str]) -> Iterator[_File]:
    """Neither links nor folders."""
    with suppress(OSError), os.scandir(folder) as listing:
        for item in listing:
            with suppress(OSError):
                if name.fullmatch(item.name) and item.is_file(follow_symlinks=False):
                    status = item.stat()
                    yield _File(status.st_mtime, status.st_size, Path(item.path))


def _starts_like_an_entry(file: _File) -> bool:
    with suppress(OSError), file.path.open("rb", buffering=0) as stream:
        return _ENTRY_START.match(stream.read(_START_BYTES)) is not None
    return False


def _remove(file: _File) -> bool:
    """Whether it is gone. It stays if another process has just used it, or has it open."""
    with suppress(OSError):
        if not _is_open(file.path) and file.path.stat().st_mtime == file.last_use:
            file.path.unlink()
    return not os.path.exists(file.path)


def _is_open(path: Path) -> bool:
    # NFS gives this lock only on a file that is open for writing.
    with suppress(OSError), path.open("r+b" if os.access(path, os.W_OK) else "rb") as stream:
        try:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
    return False
