"""Whether a Latin spelling has a trace of each Arabic consonant, and no consonant of its own."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from oovtranslit.text.romanization import stand_in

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


class Traces(NamedTuple):
    """What one Arabic word asks of its spellings."""

    needed: Sequence[frozenset[str]]
    barred: frozenset[str]

    def lost(self, spelling: str) -> int:
        return sum([letters.isdisjoint(spelling) for letters in self.needed])

    def invented(self, spelling: str) -> int:
        return len(self.barred.intersection(spelling))

    def wrong(self, spelling: str) -> int:
        return self.lost(spelling) + self.invented(spelling)


@lru_cache(4096)
def traces_of(arabic: str) -> Traces:
    """The ل of an article may be lost, since it is often not spoken."""
    letters = "".join(map(stand_in, arabic))
    spoken = set(letters.replace("ال", "ا"))
    return Traces(
        needed=[frozenset(_TRACES[letter]) for letter in spoken & _TRACES.keys()],
        barred=frozenset(
            latin for latin, sources in _SOURCES.items() if set(sources).isdisjoint(letters)
        ),
    )


def has_same_consonants(arabic: str, spelling: str) -> bool:
    return not traces_of(arabic).wrong(spelling)
