"""Training pairs as the states of Kashani's HMMs: letter groups, with and without short vowels."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.training.letter_alignment import RIDING_VOWELS, Chunk, align
from oovtranslit.transliterators.training.mining import keep_transliterations

VOWELS = "aeiou"

_ARABIC_VOWEL_LETTERS = "اأإآوي"
_VOWELS_THEN_CONSONANT = re.compile(f"(?P<vowels>[{VOWELS}]+)(?P<rest>[^{VOWELS}y].*)")


class Unit(NamedTuple):
    """One or more Arabic letters, their English letters, and those with the short vowels after."""

    arabic: str
    written: str
    full: str


def unit_sequences(pairs: Sequence[Pair]) -> list[list[Unit]]:
    """Leaves out pairs that align badly, and those with a letter group that is seen only once."""
    paths = align(keep_transliterations(pairs), RIDING_VOWELS)
    words = [_units(chunks) for chunks in paths if chunks]
    seen = Counter(group for word in words for group in _letter_groups(word))

    def is_common(word: list[Unit]) -> bool:
        return all(len(group) == 1 or seen[group] > 1 for group in _letter_groups(word))

    return [word for word in words if is_common(word)] or words


def _letter_groups(word: list[Unit]) -> list[str]:
    return [group for unit in word for group in (unit.arabic, unit.written)]


def _units(chunks: list[Chunk]) -> list[Unit]:
    merged = chunks[:1]
    for arabic, english in chunks[1:]:
        last_arabic, last_english = merged[-1]
        split = _VOWELS_THEN_CONSONANT.fullmatch(english)
        if not english or not last_english:  # a silent letter joins its neighbour
            merged[-1] = (last_arabic + arabic, last_english + english)
        elif split and arabic not in _ARABIC_VOWEL_LETTERS:  # short vowels follow their consonant
            merged[-1] = (last_arabic, last_english + split["vowels"])
            merged.append((arabic, split["rest"]))
        else:
            merged.append((arabic, english))
    return [Unit(arabic, full.rstrip(VOWELS) or full, full) for arabic, full in merged]
