"""What the rows of Buckwalter's table of stems mean. It is worked out once, and then cached."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import groupby
from operator import attrgetter

from msgspec import Struct

from oovtranslit.files.cache import digest
from oovtranslit.files.text_table import cached_table
from oovtranslit.oov.analyze.analysis import Kindred, Part, split_glosses
from oovtranslit.oov.analyze.buckwalter_tables import Entry, Tables

_CACHE_VERSION = 1
_MOST_REMEMBERED = 5_000
_PARTS = {part.value: part for part in Part}
_TAKES_A_PLURAL = re.compile("du|At|all|ayn|iyn|-ap|/ap")
# The ending of an adjective of origin, whose gloss has a capital although it is no name.
_NISBA = "iy~"

Records = Iterator[tuple[str, Sequence[str]]]
"""Keys, each with its fields."""


class Stem(Struct, frozen=True):
    lemma: str
    lemma_number: str
    """Unlike its name, this is the lemma's alone."""
    part: Part
    glosses: tuple[str, ...]
    is_broken_plural: bool
    arabic: str
    """With vowel marks."""


class Stems:
    def __init__(self, tables: Tables) -> None:
        key = digest(_CACHE_VERSION, tables.version)
        self._records = cached_table("glosses", key, partial(_all_records, tables))
        self.kindred = lru_cache(_MOST_REMEMBERED)(self._kindred)

    def stem(self, row: int) -> Stem:
        lemma, number, part, is_plural, arabic, *glosses = self._fields(f"stem {row}")
        return Stem(lemma, number, _PARTS[part], tuple(glosses), bool(is_plural), arabic)

    def spellings(self, lemma_number: str) -> list[tuple[str, str]]:
        """Each normalised stem of a lemma, with its category."""
        fields = self._fields(f"spellings {lemma_number}")
        return list(zip(fields[::2], fields[1::2], strict=True))

    def _kindred(self, lemma_number: str) -> Kindred:
        root, *glosses = self._fields(f"lemma {lemma_number}")
        synonyms = frozenset().union(*(self._fields(f"beside {gloss}") for gloss in glosses))
        return Kindred(synonyms, frozenset(self._fields(f"root {root}")))

    def _fields(self, key: str) -> list[str]:
        record = self._records.get(key)
        return record.split("\t") if record else []


def _all_records(tables: Tables) -> dict[str, str]:
    stems = tables.stems
    records = (*_of_stems_and_lemmas(stems), *_of_roots(stems), *_of_glosses(stems))
    return {key: "\t".join(fields) for key, fields in records}


def _stretches(stems: Sequence[Entry], field: str) -> list[list[Entry]]:
    """The table keeps the stems of one lemma together, and those of one root."""
    return [list(stretch) for _, stretch in groupby(stems, attrgetter(field))]


def _of_stems_and_lemmas(stems: Sequence[Entry]) -> Records:
    roots = [number for number, own in enumerate(_stretches(stems, "root")) for _ in own]
    row = 0
    for number, own in enumerate(_stretches(stems, "lemma")):
        glosses = dict.fromkeys(gloss for stem in own for gloss in split_glosses(stem.notes))
        spellings = dict.fromkeys((stem.normalized, stem.category) for stem in own)
        yield f"lemma {number}", [str(roots[row]), *glosses]
        yield f"spellings {number}", [field for pair in spellings for field in pair]
        for stem in own:
            part = _part(stem)
            plural = "plural" if part is Part.NOUN and _is_broken_plural(stem, own[0]) else ""
            fields = [stem.lemma, str(number), part, plural, stem.arabic]
            yield f"stem {row}", [*fields, *split_glosses(stem.notes)]
            row += 1


def _of_roots(stems: Sequence[Entry]) -> Records:
    for number, own in enumerate(_stretches(stems, "root")):
        yield f"root {number}", _one_word_glosses({stem.notes for stem in own})


def _of_glosses(stems: Sequence[Entry]) -> Records:
    """The words that stand beside each gloss in some entry."""
    beside: dict[str, set[str]] = defaultdict(set)
    for notes in dict.fromkeys(stem.notes for stem in stems if ";" in stem.notes):
        words = _one_word_glosses([notes])
        for gloss in notes.partition("<")[0].strip().split(";"):
            beside[gloss].update(words)
    return ((f"beside {gloss}", sorted(words)) for gloss, words in beside.items())


def _part(stem: Entry) -> Part:
    if stem.category.startswith(("PV", "IV", "CV")):
        return Part.VERB
    if stem.category == "Nprop" or "/NOUN_PROP" in stem.notes:
        return Part.NAME
    if stem.category.startswith(("FW", "Numb")):
        return Part.PARTICLE
    if "/ADJ" in stem.notes or stem.category == "Nel":
        return Part.ADJECTIVE
    glosses = split_glosses(stem.notes)
    has_capitals = bool(glosses) and all(not gloss.islower() for gloss in glosses)
    is_name = has_capitals and not stem.vowelled.endswith(_NISBA) and "all" not in stem.category
    return Part.NAME if is_name else Part.NOUN


def _is_broken_plural(stem: Entry, first_of_lemma: Entry) -> bool:
    """The tables do not mark one. It has other vowels than its lemma, and takes no plural."""
    if _TAKES_A_PLURAL.search(stem.category) or stem.lemma.startswith(stem.vowelled[:-1]):
        return False
    return stem.category != first_of_lemma.category or stem.notes.endswith("s")


def _one_word_glosses(entries: Iterable[str]) -> list[str]:
    glosses = (gloss.removeprefix("be ") for notes in entries for gloss in split_glosses(notes))
    return sorted({gloss for gloss in glosses if " " not in gloss})
