"""Maps Moses' compact tables into memory, where native/decoder/compact_*.hpp reads them."""

import mmap
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from oovtranslit.errors import InputError
from oovtranslit.native.decoder.bindings import CompactPhraseTable, CompactReorderingTable

PHRASE_ENDING, REORDERING_ENDING = ".minphr", ".minlexr"


def open_phrase_table(path: Path, *, has_factors: bool = False) -> CompactPhraseTable:
    """With `has_factors`, each target word is cut down to its first factor."""
    return CompactPhraseTable(_name(path), _mapped(path), has_factors=has_factors)


def open_reordering_table(path: Path) -> CompactReorderingTable:
    return CompactReorderingTable(_name(path), _mapped(path))


def _name(path: Path) -> str:
    return str(path).encode(errors="backslashreplace").decode()


def _mapped(path: Path) -> NDArray[np.uint8]:
    if not path.stat().st_size:
        raise InputError(f"{path}: the compact table is empty; copy it again, or make it again")
    with path.open("rb") as stream:
        return np.frombuffer(mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ), np.uint8)
