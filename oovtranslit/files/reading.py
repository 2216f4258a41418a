"""The one path by which users' text is read: compression, encoding, line ends and damage."""

import bz2
import gzip
import io
import lzma
import os
import re
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any

from oovtranslit.errors import InputError
from oovtranslit.files.damage.mender import LOOK_AHEAD, DamageMender
from oovtranslit.files.decoding import Decoding
from oovtranslit.files.live_input import LiveInput
from oovtranslit.text.terminal import printable, without_terminal_codes

STANDARD_INPUT = "-"

_DECOMPRESSORS: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip.open,
    rb"\xfd7zXZ\x00": lzma.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
}
_MAGIC_BYTES = 10
_BYTE_ORDER_MARK_AS_TEXT = re.compile("^(?:\ufeff|ï»[¿؟])")


def display_name(path: Path | str) -> str:
    return "standard input" if path == STANDARD_INPUT else str(path)


def is_live(path: Path | str) -> bool:
    """Whether it is a pipe, a socket or a terminal, whose writer may be waiting for an answer."""
    try:
        mode = os.stat(sys.stdin.fileno() if path == STANDARD_INPUT else path).st_mode
    except (OSError, ValueError):  # reading it will say what is wrong
        return False
    return not stat.S_ISREG(mode)


@contextmanager
def open_bytes(path: Path | str, *, by_line: bool = False) -> Iterator[io.BufferedReader]:
    """The decompressed bytes of a file, or of standard input for "-".

    With `by_line`, peeking at a live stream waits for no more than its first line.
    """
    with ExitStack() as stack:
        try:
            stream: Any = sys.stdin.buffer
            if path != STANDARD_INPUT:
                stream = stack.enter_context(open(path, "rb"))
            elif not hasattr(stream, "peek"):
                stream = io.BufferedReader(stream)
            if is_live(path):
                stream = io.BufferedReader(LiveInput(stream, by_line=by_line))
            for magic, decompress in _DECOMPRESSORS.items():
                if re.match(magic, stream.peek(_MAGIC_BYTES)):
                    stream = stack.enter_context(io.BufferedReader(decompress(stream)))
                    break
            yield stream
        except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
            if reason := getattr(error, "strerror", None):
                raise InputError(f"{display_name(path)}: {reason}; check the path") from error
            raise InputError(
                f"{display_name(path)}: the compressed data is damaged ({error}); "
                "copy or compress the file again"
            ) from error


def read_lines(
    path: Path | str, encoding: str | None = None, *, mend: bool = True
) -> Iterator[str]:
    """Yield a file's lines without their ends. Control characters become spaces; tabs stay.

    A terminal's colour codes are left out. Damaged Arabic is mended, or named in a warning; turn
    `mend` off for files that a program wrote, or that were read this way before.
    `encoding` applies only to text that is not Unicode, so one setting serves a run whose
    source is in a code page and whose references are in UTF-8.
    """
    with open_bytes(path, by_line=True) as stream:
        name = display_name(path)
        decoding = Decoding(name, encoding, is_live=is_live(path))
        lines: Iterator[str] = (
            bare_line(line) for line in decoding.lines(stream) if line != "\ufeff"
        )
        if mend:
            is_file = path != STANDARD_INPUT and Path(path).is_file()
            lines = _mended(lines, name, may_wait=is_file)
        yield from map(printable, lines)


def bare_line(line: str) -> str:
    """Without its end, a byte order mark and a terminal's codes."""
    return without_terminal_codes(_BYTE_ORDER_MARK_AS_TEXT.sub("", line.rstrip("\r\n")))


def _mended(lines: Iterator[str], name: str, *, may_wait: bool) -> Iterator[str]:
    mender = DamageMender(lambda number: f"{name}, line {number}")
    first_lines = list(islice(lines, LOOK_AHEAD)) if may_wait else []
    mender.look_ahead(first_lines)
    return mender.mend_all(chain(first_lines, lines))


@contextmanager
def at_line(path: Path | str, number: int) -> Iterator[None]:
    """Adds the place to an input error from code that sees only the text."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{display_name(path)}, line {number}: {error}") from None


def check_same_length(first: tuple[Path | str, int], other: tuple[Path | str, int]) -> None:
    """Each argument is a file and its number of lines."""
    (first_path, first_count), (other_path, other_count) = first, other
    if first_count != other_count:
        raise InputError(
            f"{display_name(first_path)} has {first_count} lines, but {display_name(other_path)} "
            f"has {other_count}; give files that match line by line"
        )
