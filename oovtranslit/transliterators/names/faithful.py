"""Whether a spelling has the particles of its source, and no others.

The training lists hold misaligned pairs, such as العزيز with Abdelaziz, and a model learns them.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from oovtranslit.text.arabic import has_arabic
from oovtranslit.transliterators.names.parts import fold


class _Particle(NamedTuple):
    """Where one side has the particle, the other side must have at least a trace of it."""

    arabic: re.Pattern[str]
    english_trace: re.Pattern[str]
    english: re.Pattern[str]
    arabic_trace: re.Pattern[str]


_NEVER = "(?!)"
_PARTICLES = [
    _Particle(*map(re.compile, patterns))
    for patterns in (
        ("^عبد", "^[aeiou']*bb?[aei]?d", "^ab(d|ed ?[ae]l)", "^[اع]+ب[اي]?[دذض]"),
        ("^ابو", "^.{0,3}[bp]", _NEVER, ""),
        ("^و", "^[wvouhjgqy]", _NEVER, ""),
        (".الدين$", "d[eiy]+ne?$", "(eddine?|uddin|[ae]l ?din)$", "[دض]ي?ن[اهي]?$"),
        (".الله$", "l+[aeo]+h?$", "..[aeu]llah$", "ل+[اهح]+$"),
        (_NEVER, "", "^([ae]l|ben) ", "^(ال|بن)"),
        (_NEVER, "", "^d[aei]", "^ا?[دضذظطتجغشزث]"),
    )
]
# A name may be known without its article, but a model may not guess so.
_ARTICLE = _Particle(*map(re.compile, ("^ال..", "^[aeiouhly']", _NEVER, "")))


def keeps_particles(arabic: str, english: str) -> bool:
    """For a pair of a training list."""
    key = fold(arabic)
    return not any(
        (particle.arabic.search(key) and not particle.english_trace.search(english))
        or (particle.english.search(english) and not particle.arabic_trace.search(key))
        for particle in _PARTICLES
    )


def faithful_spellings(source: str, spellings: Sequence[str]) -> list[bool]:
    """For each of a model's spellings of `source`, in either direction."""
    particles = [*_PARTICLES, _ARTICLE]
    if not has_arabic(source):
        needed = [p.arabic_trace for p in particles if p.english.search(source)]
        barred = [p.arabic for p in _PARTICLES if not p.english_trace.search(source)]
        spellings = [fold(spelling) for spelling in spellings]
    else:
        key = fold(source)
        needed = [p.english_trace for p in particles if p.arabic.search(key)]
        barred = [p.english for p in particles if not p.arabic_trace.search(key)]
    has_barred = re.compile("|".join([_NEVER, *(pattern.pattern for pattern in barred)])).search
    faithful = [not has_barred(spelling) for spelling in spellings]
    for pattern in needed:
        faithful = [
            ok and bool(pattern.search(s)) for ok, s in zip(faithful, spellings, strict=True)
        ]
    return faithful
