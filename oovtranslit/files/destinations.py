"""How finished content reaches each kind of destination: a file, a link, a folder or a device."""

import errno
import os
import re
import secrets
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

from oovtranslit.files.access import copy_access

_LONGEST_NAME = 230
"""Bytes of a name that leave room for the ending of a temporary one."""
_MOST_LINKS = 40


def staging_for(path: Path) -> AbstractContextManager[Path]:
    """Gives a temporary name, and moves what is made there to `path` if the block succeeds."""
    if is_stream(path):
        return _copied_into(path)
    target = Path(os.path.realpath(path))
    if not target.exists():
        return _renamed_to(target)
    if target.is_dir():
        return _moved_into(target)
    if not os.access(target, os.W_OK):
        raise _error(errno.EACCES)
    return _replacing(target) if os.access(target.parent, os.W_OK) else _copied_into(target)


@contextmanager
def _renamed_to(target: Path) -> Iterator[Path]:
    with _partial_name(target) as partial:
        yield partial
        os.replace(partial, target)


@contextmanager
def _replacing(target: Path) -> Iterator[Path]:
    with _partial_name(target) as partial:
        partial.touch(mode=0o600, exist_ok=False)
        yield partial
        if target.stat().st_nlink == 1:
            with suppress(OSError):  # it may be another user's, or mounted into a container
                copy_access(target, partial)
                os.replace(partial, target)
                return
        _copy(partial, target)


@contextmanager
def _copied_into(target: Path) -> Iterator[Path]:
    with TemporaryDirectory() as scratch, _partial_name(Path(scratch, "content")) as partial:
        yield partial
        _copy(partial, target)


@contextmanager
def _moved_into(folder: Path) -> Iterator[Path]:
    """An empty folder stays, and what is made inside it is as private as it is."""
    with _partial_name(folder / "content") as partial:
        yield partial
        if not partial.is_dir():
            raise _error(errno.EISDIR)
        if any(entry != partial for entry in folder.iterdir()):
            raise _error(errno.ENOTEMPTY)
        for entry in sorted(partial.iterdir()):
            entry.rename(folder / entry.name)


@contextmanager
def _partial_name(target: Path) -> Iterator[Path]:
    name = os.fsencode(target.name)[:_LONGEST_NAME].decode(errors="ignore")
    partial = target.with_name(f".{name}.{secrets.token_hex(4)}.partial")
    try:
        yield partial
    except OSError as error:
        if str(error.filename).startswith(str(partial)):
            error.filename = None  # the user does not know this name
        raise
    finally:
        if partial.is_dir():
            shutil.rmtree(partial)
        elif partial.exists():
            partial.unlink()


def _copy(partial: Path, target: Path) -> None:
    with partial.open("rb") as content:
        if is_stream(target):
            with open_in_place(target) as stream:
                shutil.copyfileobj(content, stream)
            return
        with open(os.open(target, os.O_WRONLY), "wb") as stream:
            # The file grows first, so that a full disk shows before any old byte is lost.
            old_size = stream.seek(0, os.SEEK_END)
            try:
                content.seek(old_size)
                shutil.copyfileobj(content, stream)
                stream.flush()
            except OSError:
                os.truncate(target, old_size)
                raise
            content.seek(0)
            stream.seek(0)
            shutil.copyfileobj(content, stream)
            stream.truncate()


def is_stream(path: Path) -> bool:
    """Whether it is a device, a pipe or an open descriptor, none of which may be replaced."""
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return False
    return not (stat.S_ISREG(mode) or stat.S_ISDIR(mode)) or descriptor_of(path) is not None


def descriptor_of(path: Path) -> int | None:
    """Which of our open files a name such as /dev/stdout or /dev/fd/63 stands for."""
    for _ in range(_MOST_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if found := re.fullmatch(rf"/(?:dev|proc/{os.getpid()})/fd/(\d+)", str(path)):
            return int(found[1])
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


def open_in_place(path: Path) -> BinaryIO:
    if (descriptor := descriptor_of(path)) is None:
        return path.open("wb")
    sys.stdout.flush()
    return open(os.dup(descriptor), "wb")  # opening it by name would undo the shell's >>


def _error(number: int) -> OSError:
    return OSError(number, os.strerror(number))
