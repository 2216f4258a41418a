"""The files of truecasing models: our own, and those of Moses' train-truecaser.perl."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.cache import digest, file_digest
from oovtranslit.files.cache_digests import changed_error, remembered_digest
from oovtranslit.files.reading import open_bytes, read_lines
from oovtranslit.files.text_table import cached_table
from oovtranslit.files.writing import write_lines
from oovtranslit.text.case.truecaser import Truecaser, by_lower_case
from oovtranslit.text.escaping import unescape

FORMAT, VERSION = "oovtranslit-truecase", 1
BUNDLED = Path(__file__).parents[1] / "text" / "case" / "english.truecase.gz"
NAME_BESIDE_CONFIG = "truecase-model.gz"

_CACHE_VERSION = 1
_SMALLEST_CACHED = 100_000  # bytes

# The commonest form, its count and the total, then the other forms: `The (3/5) the (2)`.
_MOSES_LINE = re.compile(r"(\S+) \([\d.]+/[\d.]+\)(?: \S+ \([\d.]+\))*")


def write_truecase_model(path: Path, entries: Iterable[str]) -> None:
    write_lines(path, chain([f"{FORMAT} {VERSION}"], entries))


@cache
def bundled_truecaser() -> Truecaser:
    def read_entries() -> dict[str, str]:
        with open_bytes(BUNDLED) as stream:  # four times as fast as checking each line
            _, *entries = stream.read().decode().splitlines()
        return by_lower_case(entries)

    return Truecaser(cached_table("capitals", file_digest(BUNDLED), read_entries).get)


def read_truecaser(path: Path, encoding: str | None = None) -> Truecaser:
    """The bundled model speaks for the words that the file lacks."""
    if not path.is_file() or path.stat().st_size < _SMALLEST_CACHED:
        return Truecaser(_entries(path, encoding), bundled_truecaser())
    content = remembered_digest(path)

    def read_entries() -> dict[str, str]:
        entries = by_lower_case(_entries(path, encoding))
        if remembered_digest(path) != content:
            raise changed_error(path)
        return entries

    table = cached_table("own-capitals", digest(_CACHE_VERSION, content, encoding), read_entries)
    return Truecaser(table.get, bundled_truecaser())


def _entries(path: Path, encoding: str | None) -> Iterator[str]:
    lines = (" ".join(line.split()) for line in read_lines(path, encoding, mend=False))
    first = next(lines, None)
    if first is None:
        raise InputError(f"{path} is empty; give --truecase a model from `train-mt` or Moses")
    name, _, version = first.partition(" ")
    if name != FORMAT:
        return _moses_entries(chain([first], lines), path)
    if version != str(VERSION):
        raise InputError(
            f"{path}, line 1: truecase model version {version!r} is unknown; upgrade oovtranslit"
        )
    return filter(None, lines)


def _moses_entries(lines: Iterable[str], path: Path) -> Iterator[str]:
    for number, line in enumerate(lines, 1):
        if match := _MOSES_LINE.fullmatch(line):
            yield unescape(match[1])
        elif line:
            raise InputError(
                f"{path}, line {number}: not a line of a truecase model; give --truecase a file "
                f"from `train-mt` or Moses, or a list of words under the line `{FORMAT} {VERSION}`"
            )
