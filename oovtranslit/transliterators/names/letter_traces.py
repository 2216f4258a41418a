"""Whether a Latin spelling has a trace of each Arabic consonant, and no consonant of its own."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from oovtranslit.native.letters.bindings import lost_and_invented
from oovtranslit.text.romanization import stand_in

Counts = NDArray[np.float32]

# The Latin letters of which a spelling has at least one, in any country's habits. Weak letters,
# and ق, which some speak as a glottal stop, may leave none.
_TRACES = {
    "ب": "bpv",
    "ت": "tcdj",
    "ث": "tsczd",
    "ج": "jgcyzqkhx",
    "خ": "khcxjgq",
    "د": "dtjg",
    "ذ": "dzts",
    "ر": "rg",
    "ز": "zsxcj",
    "س": "scxz",
    "ش": "scxzj",
    "ص": "scz",
    "ض": "dzt",
    "ط": "td",
    "ظ": "dzt",
    "غ": "gqrjk",
    "ف": "fvpwu",
    "ك": "kcqgx",
    "ل": "l",
    "م": "mn",
    "ن": "nm",
}
# The Arabic letters of which a source has at least one, for a Latin letter that is seldom silent.
_SOURCES = {
    "b": "بف",
    "d": "دذضظتطجث",
    "f": "ف",
    "k": "كقخجغ",
    "l": "ل",
    "m": "من",
    "n": "نم",
    "r": "رغ",
    "t": "تطثةهذضظدشجزس",
}


def _bits(letters: Iterable[str]) -> int:
    return sum({1 << (ord(letter) - ord("a")) for letter in letters if "a" <= letter <= "z"})


_TRACE_BITS = {arabic: _bits(latin) for arabic, latin in _TRACES.items()}
_NEED_A_SOURCE = _bits(_SOURCES)
_ALLOWED_BY = {
    arabic: _bits(latin for latin, sources in _SOURCES.items() if arabic in sources)
    for arabic in "".join(_SOURCES.values())
}


class Traces(NamedTuple):
    """What one Arabic word asks of its spellings. A set of Latin letters has a bit for each."""

    needed: Sequence[int]
    barred: int

    def wrong(self, spelling: str) -> int:
        """How many consonants it loses or invents."""
        lost, invented = self.lost_and_invented([spelling])
        return int(lost.item() + invented.item())

    def lost_and_invented(self, spellings: Sequence[str]) -> tuple[Counts, Counts]:
        """The same for many at once, and apart."""
        return lost_and_invented(spellings, self.needed, self.barred)


@lru_cache(4096)
def traces_of(arabic: str) -> Traces:
    """The ل of an article may be lost, since it is often not spoken."""
    letters = "".join(map(stand_in, arabic))
    spoken = set(letters.replace("ال", "ا"))
    barred = _NEED_A_SOURCE
    for letter in letters:
        barred &= ~_ALLOWED_BY.get(letter, 0)
    return Traces([_TRACE_BITS[letter] for letter in spoken & _TRACE_BITS.keys()], barred)


def has_same_consonants(arabic: str, spelling: str) -> bool:
    return not traces_of(arabic).wrong(spelling)
