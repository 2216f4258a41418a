"""Training pairs as the states of Kashani's HMMs: letter groups, with and without short vowels."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.training.letter_alignment import RIDING_VOWELS, Chunk, align
from oovtranslit.transliterators.training.mining import transliterations

_VOWELS = "aeiou"
_VOWELS_THEN_CONSONANT = re.compile(f"([{_VOWELS}]+)([^{_VOWELS}y].*)")


class Unit(NamedTuple):
    """One or more Arabic letters, their English letters, and those with the short vowels after."""

    arabic: str
    written: str
    full: str


def unit_sequences(pairs: Sequence[Pair]) -> list[list[Unit]]:
    """Leaves out pairs that align badly, and those with a letter group that is seen only once."""
    words = [_units(chunks) for chunks in align(transliterations(pairs), RIDING_VOWELS) if chunks]
    seen = Counter(group for word in words for unit in word for group in unit[:2])
    common = [w for w in words if all(len(g) == 1 or seen[g] > 1 for unit in w for g in unit[:2])]
    return common or words


def _units(chunks: list[Chunk]) -> list[Unit]:
    merged: list[list[str]] = []
    for arabic, english in chunks:
        if merged and (not english or not merged[-1][1]):  # a silent letter joins its neighbour
            merged[-1] = [merged[-1][0] + arabic, merged[-1][1] + english]
            continue
        if (
            merged
            and (split := _VOWELS_THEN_CONSONANT.fullmatch(english))
            and arabic not in "اأإآوي"
        ):
            merged[-1][1] += split[1]
            english = split[2]
        merged.append([arabic, english])
    return [Unit(arabic, full.rstrip(_VOWELS) or full, full) for arabic, full in merged]
