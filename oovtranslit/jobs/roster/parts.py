"""Spells the parts of a person's name together, and gives each part its own spellings."""

import re
from collections import defaultdict

from oovtranslit.jobs.roster.cutting import ALIKE, Stretch, cut
from oovtranslit.jobs.roster.names import Entry, Name, Spelled
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.folding import fold
from oovtranslit.text.titles import SHORT_TITLES, TITLES
from oovtranslit.transliterators.transliterator import Candidate

_TOKEN = re.compile(r"\S+")
# A cell with السيد or الأمير is a name. Only these make it a title.
_NEVER_NAMES = ("Dr.", "Eng.", "Professor", "Miss")
_TITLES = {fold(arabic): english for arabic, english in TITLES.items() if english in _NEVER_NAMES}


def names_in(entry: Entry) -> list[Name]:
    """What `spell_parts` needs to have spelled."""
    return [_whole(entry), *map(entry.name, _places(entry))]


def spell_parts(entry: Entry, spelled: Spelled) -> list[list[Candidate]]:
    """For each part. The first spellings of all the parts are one spelling of the whole name.

    Beside Arabic, a part in other letters stays as it is.
    """
    places = _places(entry)
    alone = [spelled[entry.name(at)] for at in places]
    together = alone
    if len(places) > 1:
        own = [
            (*_title(entry.parts[at]), *(text for text, _ in candidates))
            for at, candidates in zip(places, alone, strict=True)
        ]
        if cuts := _cuts(spelled[_whole(entry)], own):
            together = [_of_one_part(cuts, at, own_list) for at, own_list in enumerate(alone)]
    found = dict(zip(places, together, strict=True))
    return [
        found.get(at, [Candidate(part, 1.0)] if part else []) for at, part in enumerate(entry.parts)
    ]


def _places(entry: Entry) -> list[int]:
    in_arabic = [at for at, part in enumerate(entry.parts) if has_arabic(part)]
    return in_arabic or [at for at, part in enumerate(entry.parts) if part]


def _whole(entry: Entry) -> Name:
    return Name(" ".join(entry.parts[at] for at in _places(entry)), entry.country)


def _title(part: str) -> list[str]:
    title = _TITLES.get(fold(part)) or SHORT_TITLES.get((normalize(part),))
    return [title] if title and len(part) > 1 else []


def _cuts(whole: list[Candidate], own: list[tuple[str, ...]]) -> list[tuple[list[str], float]]:
    """Each spelling whose every part is recognisable, as its parts and its probability."""
    cuts = []
    for text, probability in whole:
        stretches = cut(text, _TOKEN, own)
        if stretches and all(map(_is_a_part, stretches)):
            cuts.append(([stretch.text for stretch in stretches], probability))
    return cuts


def _is_a_part(stretch: Stretch) -> bool:
    """The cells are one person's, so a و that starts one is no "and"."""
    return stretch.likeness >= ALIKE and not stretch.text.startswith("and ")


def _of_one_part(
    cuts: list[tuple[list[str], float]], at: int, alone: list[Candidate]
) -> list[Candidate]:
    """A spelling has the probability of the whole names with it.

    Those names leave much of the probability over, which is shared as for the part alone.
    """
    left_over = max(1 - sum(probability for _, probability in cuts), 0.0)
    chances: dict[str, float] = defaultdict(float)
    for parts, probability in cuts:
        chances[parts[at]] += probability
    for text, probability in alone:
        chances[text] += left_over * probability
    best = cuts[0][0][at]
    first = Candidate(best, chances.pop(best))
    others = sorted(chances, key=chances.__getitem__, reverse=True)
    return [first, *(Candidate(text, min(chances[text], first.probability)) for text in others)]
