"""Opens a file that may be a test set, once, since it may be a pipe."""

import os
from collections.abc import Iterator
from pathlib import Path

from oovtranslit.files.reading import STANDARD_INPUT, display_name, is_live, read_lines
from oovtranslit.files.testsets.parsing import parse
from oovtranslit.files.testsets.recognition import recognise, recognise_live
from oovtranslit.files.testsets.structure import MarkedUpFile


def open_text(path: Path | str, encoding: str | None) -> MarkedUpFile | Iterator[str]:
    """SGML or XML whole, or else the plain lines as a stream."""
    name, lines = display_name(path), read_lines(path, encoding)
    format, lines = recognise_live(lines, name) if is_live(path) else recognise(lines)
    return lines if format is None else parse(name, format, lines)


def split_off_name(path: Path | str) -> tuple[Path | str, str | None]:
    """`FILE#NAME` picks a translator, a system or a column, unless a file is called so."""
    file, _, name = str(path).rpartition("#")
    if name and not os.path.exists(path) and (file == STANDARD_INPUT or os.path.exists(file)):
        return file, name
    return path, None
