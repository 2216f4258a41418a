"""The one path by which users' text is read: compression, encoding and line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any

from oovtranslit.errors import InputError
from oovtranslit.limits import LONGEST_LINE
from oovtranslit.text.terminal import without_terminal_codes

STANDARD_INPUT = "-"

_DECOMPRESSORS: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip.open,
    rb"\xfd7zXZ\x00": lzma.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
}
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_ARABIC_CODE_PAGES = ("cp1256", "iso8859-6")
_MAGIC_BYTES = 10
_BYTES_TO_GUESS_FROM = 4096
_LINES_TO_GUESS_FROM = 200
_LEAST_UTF16_SHARE = 0.7
# A code page must reach this mean Zipf frequency of its words, and lead the other by so much.
_LEAST_FAMILIARITY, _LEAST_LEAD = 1.5, 0.5
_UNDECODED = re.compile("[\udc80-\udcff]")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]")


def display_name(path: Path | str) -> str:
    return "standard input" if path == STANDARD_INPUT else str(path)


@contextmanager
def open_bytes(path: Path | str) -> Iterator[io.BufferedReader]:
    """The decompressed bytes of a file, or of standard input for "-"."""
    with ExitStack() as stack:
        try:
            stream: Any = sys.stdin.buffer
            if path != STANDARD_INPUT:
                stream = stack.enter_context(open(path, "rb"))
            elif not hasattr(stream, "peek"):
                stream = io.BufferedReader(stream)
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


def read_lines(path: Path | str, encoding: str | None = None) -> Iterator[str]:
    """Yield a file's lines without their ends. Control characters become spaces; tabs stay.

    A terminal's colour codes are left out.
    `encoding` applies only to text that is not Unicode, so one setting serves a run whose
    source is in a code page and whose references are in UTF-8.
    """
    name = display_name(path)
    if encoding is not None:
        _check_encoding(encoding)
    with open_bytes(path) as stream:
        head = stream.peek(_BYTES_TO_GUESS_FROM)
        marked = _marked_encoding(head)
        sample = head.decode(marked or "latin-1", "ignore")
        newline = "\r" if "\r" in sample[:-1] and "\n" not in sample else "\n"
        text = io.TextIOWrapper(
            stream, marked or "utf-8", errors="surrogateescape", newline=newline
        )
        try:
            bounded = iter(lambda: text.readline(LONGEST_LINE + 1), "")
            lines = _decode(bounded, name, encoding, is_unicode=marked is not None)
            for number, line in enumerate(lines, 1):
                if len(line) > LONGEST_LINE:
                    raise InputError(
                        f"{name}, line {number}: more than {LONGEST_LINE} characters; "
                        "put one sentence or name on each line"
                    )
                if "\0" in line:
                    raise InputError(
                        f"{name}, line {number}: binary data where text was expected; "
                        "save the file as plain UTF-8 text"
                    )
                if line := line.removeprefix("\ufeff"):
                    yield _CONTROL.sub(" ", without_terminal_codes(line.rstrip("\r\n")))
        except UnicodeError as error:
            raise InputError(f"{name}: damaged {marked} text; save it again as UTF-8") from error
        finally:
            if not text.closed:
                text.detach()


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


def _check_encoding(encoding: str) -> None:
    try:
        "a".encode(encoding)
    except LookupError:
        raise InputError(
            f"unknown encoding {encoding!r}; give --encoding a name such as cp1256"
        ) from None


def _marked_encoding(head: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the high bytes of Latin (00) and Arabic (06) letters.
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) + high_bytes.count(6) > _LEAST_UTF16_SHARE * len(high_bytes):
            return encoding
    return None


def _decode(
    lines: Iterator[str], name: str, encoding: str | None, *, is_unicode: bool
) -> Iterator[str]:
    """Pass UTF-8 through; the first line beyond ASCII decides whether it is a code page."""
    for number, line in enumerate(lines, 1):
        if not _UNDECODED.search(line):
            is_unicode = is_unicode or not line.isascii()
            yield line
        elif is_unicode or _is_mostly_utf8(line):
            raise InputError(
                f"{name}, line {number}: invalid bytes in a UTF-8 file; "
                "mend the line, or save the whole file in one encoding"
            )
        else:
            rest = (text.encode("utf-8", "surrogateescape") for text in chain([line], lines))
            yield from _decode_code_page(rest, name, number, encoding)


def _is_mostly_utf8(line: str) -> bool:
    """A code page forms a valid sequence only now and then, by chance."""
    stray = len(_UNDECODED.findall(line))
    decoded = sum(not character.isascii() for character in line) - stray
    return decoded > 2 * stray


def _decode_code_page(
    lines: Iterator[bytes], name: str, first_number: int, encoding: str | None
) -> Iterator[str]:
    sample = list(islice(lines, _LINES_TO_GUESS_FROM))
    encoding = encoding or _guess_code_page(b"".join(sample))
    if encoding is None:
        raise InputError(
            f"{name}, line {first_number}: not UTF-8, and the encoding is unclear; "
            "name it with --encoding (such as cp1256), or save the file as UTF-8"
        )
    for number, line in enumerate(chain(sample, lines), first_number):
        try:
            yield line.decode(encoding)
        except UnicodeError:
            raise InputError(
                f"{name}, line {number}: not {encoding} text; name the right one with --encoding"
            ) from None


def _guess_code_page(sample: bytes) -> str | None:
    """The Arabic code page under which the sample reads as real words, if one clearly does.

    Statistical detectors need more text than one name; a word list does not.
    """
    from wordfreq import zipf_frequency

    def familiarity(encoding: str) -> float:
        words = re.findall(r"[^\x00-\x7f]+", sample.decode(encoding, "replace"))
        scores = [zipf_frequency(word, "ar") * len(word) for word in words if len(word) > 1]
        return sum(scores) / sum(map(len, words))

    (runner_up, _), (best, encoding) = sorted((familiarity(e), e) for e in _ARABIC_CODE_PAGES)
    return encoding if best > _LEAST_FAMILIARITY and best > runner_up + _LEAST_LEAD else None
