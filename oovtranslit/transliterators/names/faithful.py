"""Whether a spelling has the particles of its source, and no others.

The training lists hold misaligned pairs, such as العزيز with Abdelaziz, and a model learns them.
"""

import re
from collections.abc import Sequence
from itertools import compress
from operator import not_
from typing import NamedTuple

from oovtranslit.text.arabic import has_arabic
from oovtranslit.text.folding import fold


class _Particle(NamedTuple):
    """Where one side has the particle, the other side must have at least a trace of it.

    A side's clue is in every word that has the particle there, with a newline before the word.
    Few lists of spellings have it, so few need the pattern.
    """

    arabic: re.Pattern[str]
    english_trace: re.Pattern[str]
    english: re.Pattern[str]
    arabic_trace: re.Pattern[str]
    arabic_clue: str
    english_clue: str


_NEVER, _NO_CLUE = "(?!)", "\0"
_PARTICLES = [
    _Particle(
        re.compile(arabic),
        re.compile(english_trace),
        re.compile(english),
        re.compile(arabic_trace),
        *clues,
    )
    for (arabic, english_trace, english, arabic_trace), clues in (
        (
            ("^عبد", "^[aeiou']*bb?[aei]?d", "^ab(d|ed ?[ae]l)", "^[اع]+ب[اي]?[دذض]"),
            ("\nعبد", "\nab"),
        ),
        (("^ابو", "^.{0,3}[bp]", _NEVER, ""), ("\nابو", _NO_CLUE)),
        (("^و", "^[wvouhjgqy]", _NEVER, ""), ("\nو", _NO_CLUE)),
        (
            (".الدين$", "d[eiy]+ne?$", "(eddine?|uddin|[ae]l ?din)$", "[دض]ي?ن[اهي]?$"),
            ("الدين", "din"),
        ),
        ((".الله$", "l+[aeo]+h?$", "..[aeu]llah$", "ل+[اهح]+$"), ("الله", "llah")),
        ((_NEVER, "", "^([ae]l|ben) ", "^(ال|بن)"), (_NO_CLUE, " ")),
        ((_NEVER, "", "^d[aei]", "^ا?[دضذظطتجغشزث]"), (_NO_CLUE, "\nd")),
        ((_NEVER, "", "^(b|ab[ou])", "^.{0,3}[بف]"), (_NO_CLUE, "b")),
        (("^بنت$", "t", "^b[ei]nt$", "[تط]"), ("\nبنت", "nt")),
        (("^ولد$", "d$", "^(ou|wu)ld", "[دت]"), ("\nولد", "ld")),
    )
]
# A name may be known without its article, but a model may not guess so.
_ARTICLE = _Particle(
    re.compile("^ال.."),
    re.compile("^[aeiouhly']"),
    re.compile(_NEVER),
    re.compile(""),
    _NO_CLUE,
    _NO_CLUE,
)
_ANY_ARABIC_PARTICLE = re.compile("|".join(p.arabic.pattern for p in [*_PARTICLES, _ARTICLE]))


def keeps_particles(arabic: str, english: str) -> bool:
    """For a pair of a training list."""
    key = fold(arabic)
    return not any(
        (particle.arabic.search(key) and not particle.english_trace.search(english))
        or (particle.english.search(english) and not particle.arabic_trace.search(key))
        for particle in _PARTICLES
    )


def unfaithful_spellings(source: str, spellings: Sequence[str]) -> set[str]:
    """Those of a model's spellings of `source` that lose or invent a particle, either way."""
    lines = "\n".join(["", *spellings])
    particles, forms = [*_PARTICLES, _ARTICLE], spellings
    if has_arabic(source):
        key = fold(source)
        has_any = _ANY_ARABIC_PARTICLE.search(key)
        needed = [p.english_trace for p in particles if has_any and p.arabic.search(key)]
        suspected = [p for p in _PARTICLES if p.english_clue in lines]
        barred = [p.english for p in suspected if not p.arabic_trace.search(key)]
    else:
        lines = lines.translate(_FOLDED_LETTERS)
        forms = lines.split("\n")[1:]
        needed = [p.arabic_trace for p in particles if p.english.search(source)]
        suspected = [p for p in _PARTICLES if p.arabic_clue in lines]
        barred = [p.arabic for p in suspected if not p.english_trace.search(source)]
    unfaithful: set[str] = set()
    for pattern in barred:
        unfaithful.update(compress(spellings, map(pattern.search, forms)))
    for pattern in needed:
        unfaithful.update(compress(spellings, map(not_, map(pattern.search, forms))))
    return unfaithful


class _FoldedLetters(dict[int, str]):
    """For `str.translate`. A model writes only its own few letters, which fold one by one."""

    def __missing__(self, code: int) -> str:
        self[code] = fold(chr(code))
        return self[code]


_FOLDED_LETTERS = _FoldedLetters()
