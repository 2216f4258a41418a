"""Analyses words with Buckwalter's tables: 38,600 lemmas with English glosses."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache, cached_property, lru_cache, partial

from oovtranslit.oov.analyze.analysis import (
    Analysis,
    Kindred,
    Lemma,
    Number,
    Part,
    Person,
    Tense,
    person_of,
    prefix_of,
    split_glosses,
)
from oovtranslit.oov.analyze.buckwalter_frequencies import Frequencies
from oovtranslit.oov.analyze.buckwalter_tables import Entry, Split, Tables, tables_folder
from oovtranslit.text.clitics import Prefix

_MOST_REMEMBERED = 20_000
_AFFIXES_PER_STEM = 30
_CONJUNCTIONS = {"wa/CONJ": "و", "fa/CONJ": "ف"}
_PREPOSITIONS = {"bi/PREP": "ب", "li/PREP": "ل", "ka/PREP": "ك"}
_PRONOUN = re.compile(r"(?:PRON_|_DO:)(\d[A-Z]+)")
_SUBJECT = re.compile(r"(?:/IV|[PC]VSUFF_SUBJ:)(\d[A-Z]+)")
_TAKES_A_PLURAL = re.compile("du|At|all|ayn|iyn|-ap|/ap")
# The ending of an adjective of origin, whose gloss has a capital although it is no name.
_NISBA = "iy~"


class BuckwalterAnalyzer:
    def __init__(self) -> None:
        self._tables = Tables(tables_folder())
        self._frequencies = Frequencies(self._tables)
        self._remembered = lru_cache(_MOST_REMEMBERED)(self._analyze)
        self._affixes_of = cache(self._commonest_affixes)

    def __call__(self, word: str) -> list[Analysis]:
        return self._remembered(word)

    def _analyze(self, word: str) -> list[Analysis]:
        return [self._analysis(split) for split in self._tables.splits(word)]

    def _analysis(self, split: Split) -> Analysis:
        before = self._tables.prefixes[split.prefix]
        stem = self._tables.stems[split.stem]
        after = self._tables.suffixes[split.suffix]
        part, glosses = _describe(stem)
        is_broken_plural = part is Part.NOUN and self._is_broken_plural(split.stem)
        return Analysis(
            Lemma(stem.lemma, partial(self._forms, split.stem), partial(self._kin, split.stem)),
            part,
            glosses,
            self._frequencies.of(split),
            prefix=_prefix(before),
            pronoun=_person(_PRONOUN, after.notes),
            number=Number.PLURAL if is_broken_plural else _number(after),
            is_accusative="ACC_INDEF" in after.notes,
            tense=_tense(before, stem),
            subject=_person(_SUBJECT, before.notes + after.notes),
            is_passive="_Pass" in stem.category,
            spelling=before.arabic + stem.arabic + after.arabic,
        )

    def _is_broken_plural(self, row: int) -> bool:
        """The tables do not mark one. It has other vowels than its lemma, and takes no plural."""
        stem = self._tables.stems[row]
        if _TAKES_A_PLURAL.search(stem.category) or stem.lemma.startswith(stem.vowelled[:-1]):
            return False
        return stem.category != self._tables.of_lemma(row)[0].category or stem.notes.endswith("s")

    def _forms(self, row: int) -> list[str]:
        stems = self._tables.of_lemma(row)
        forms = (
            before + spelling + after
            for spelling, category in dict.fromkeys((s.normalized, s.category) for s in stems)
            for before, after in self._affixes_of(category)
        )
        return list(dict.fromkeys(forms))

    def _kin(self, row: int) -> Kindred:
        glosses = (gloss for stem in self._tables.of_lemma(row) for gloss in _describe(stem)[1])
        entries = {notes for gloss in glosses for notes in self._entries_by_gloss.get(gloss, ())}
        of_root = {stem.notes for stem in self._tables.of_root(row)}
        return Kindred(_one_word_glosses(entries), _one_word_glosses(of_root))

    @cached_property
    def _entries_by_gloss(self) -> dict[str, list[str]]:
        entries = defaultdict(list)
        for notes in {stem.notes for stem in self._tables.stems if ";" in stem.notes}:
            for gloss in notes.partition("<")[0].strip().split(";"):
                entries[gloss].append(notes)
        return entries

    def _commonest_affixes(self, category: str) -> list[tuple[str, str]]:
        return [
            (self._tables.prefixes[prefix].normalized, self._tables.suffixes[suffix].normalized)
            for prefix, suffix in self._frequencies.commonest_affixes(category, _AFFIXES_PER_STEM)
        ]


@cache
def buckwalter_analyzer() -> BuckwalterAnalyzer:
    """One for the whole process, since the tables never change."""
    return BuckwalterAnalyzer()


@lru_cache(_MOST_REMEMBERED)
def _describe(stem: Entry) -> tuple[Part, tuple[str, ...]]:
    glosses = split_glosses(stem.notes)
    if stem.category.startswith(("PV", "IV", "CV")):
        return Part.VERB, glosses
    if stem.category == "Nprop" or "/NOUN_PROP" in stem.notes:
        return Part.NAME, glosses
    if stem.category.startswith(("FW", "Numb")):
        return Part.PARTICLE, glosses
    if "/ADJ" in stem.notes or stem.category == "Nel":
        return Part.ADJECTIVE, glosses
    has_capitals = bool(glosses) and all(not gloss.islower() for gloss in glosses)
    is_name = has_capitals and not stem.vowelled.endswith(_NISBA) and "all" not in stem.category
    return (Part.NAME if is_name else Part.NOUN), glosses


def _one_word_glosses(entries: Iterable[str]) -> frozenset[str]:
    glosses = (gloss.removeprefix("be ") for notes in entries for gloss in split_glosses(notes))
    return frozenset(gloss for gloss in glosses if " " not in gloss)


@cache
def _prefix(before: Entry) -> Prefix:
    conjunction, preposition = (
        next((letter for tag, letter in letters.items() if tag in before.notes), "")
        for letters in (_CONJUNCTIONS, _PREPOSITIONS)
    )
    return prefix_of(conjunction, preposition, article="/DET" in before.notes)


def _person(pattern: re.Pattern[str], notes: str) -> Person | None:
    found = pattern.search(notes)
    return person_of(found[1]) if found else None


def _number(after: Entry) -> Number:
    if "_DU_" in after.notes:
        return Number.DUAL
    return Number.PLURAL if "_PL" in after.notes else Number.SINGULAR


def _tense(before: Entry, stem: Entry) -> Tense | None:
    if "/FUT" in before.notes:
        return Tense.FUTURE
    if "/SUBJUNC" in before.notes:
        return Tense.PURPOSE
    return {"PV": Tense.PAST, "IV": Tense.PRESENT, "CV": Tense.COMMAND}.get(stem.category[:2])
