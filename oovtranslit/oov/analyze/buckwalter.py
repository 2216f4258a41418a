"""Analyses words with Buckwalter's tables: 38,600 lemmas with English glosses."""

import re
from functools import cache, lru_cache, partial
from typing import NamedTuple

from oovtranslit.oov.analyze.analysis import (
    Analysis,
    Lemma,
    Number,
    Person,
    Tense,
    person_of,
    prefix_of,
)
from oovtranslit.oov.analyze.buckwalter_frequencies import Frequencies
from oovtranslit.oov.analyze.buckwalter_stems import Stem, Stems
from oovtranslit.oov.analyze.buckwalter_tables import Entry, Split, Tables, tables_folder
from oovtranslit.text.clitics import Prefix

_MOST_REMEMBERED = 20_000
_AFFIXES_PER_STEM = 30
_CONJUNCTIONS = {"wa/CONJ": "و", "fa/CONJ": "ف"}
_PREPOSITIONS = {"bi/PREP": "ب", "li/PREP": "ل", "ka/PREP": "ك"}
_PRONOUN = re.compile(r"(?:PRON_|_DO:)(\d[A-Z]+)")
_SUBJECT = re.compile(r"(?:/IV|[PC]VSUFF_SUBJ:)(\d[A-Z]+)")
_TENSES = {"PV": Tense.PAST, "IV": Tense.PRESENT, "CV": Tense.COMMAND}


class _Affixes(NamedTuple):
    """What a prefix and a suffix say of any stem between them."""

    prefix: Prefix
    pronoun: Person | None
    number: Number
    is_accusative: bool
    tense: Tense | None
    subject: Person | None
    before: str
    after: str


class BuckwalterAnalyzer:
    def __init__(self) -> None:
        self._tables = Tables(tables_folder())
        self._frequencies = Frequencies(self._tables)
        self._stems = Stems(self._tables)
        self._remembered = lru_cache(_MOST_REMEMBERED)(self._analyze)
        self._stem = lru_cache(_MOST_REMEMBERED)(self._read_stem)
        self._affixes = cache(self._read_affixes)
        self._affixes_of = cache(self._commonest_affixes)

    def __call__(self, word: str) -> list[Analysis]:
        return self._remembered(word)

    def _analyze(self, word: str) -> list[Analysis]:
        return [*map(self._analysis, self._tables.splitter.splits(word))]

    def _analysis(self, split: Split) -> Analysis:
        prefix, row, suffix = split
        stem, lemma, category = self._stem(row)
        affixes = self._affixes(prefix, suffix)
        return Analysis(
            lemma,
            stem.part,
            stem.glosses,
            self._frequencies.of(split),
            prefix=affixes.prefix,
            pronoun=affixes.pronoun,
            number=Number.PLURAL if stem.is_broken_plural else affixes.number,
            is_accusative=affixes.is_accusative,
            tense=affixes.tense or _TENSES.get(category[:2]),
            subject=affixes.subject,
            is_passive="_Pass" in category,
            spelling=affixes.before + stem.arabic + affixes.after,
        )

    def _read_stem(self, row: int) -> tuple[Stem, Lemma, str]:
        """With its category."""
        stem = self._stems.stem(row)
        forms = partial(self._forms, stem.lemma_number)
        lemma = Lemma(stem.lemma, forms, partial(self._stems.kindred, stem.lemma_number))
        return stem, lemma, self._tables.stem_categories[self._tables.category_of_stem[row]]

    def _read_affixes(self, prefix: int, suffix: int) -> _Affixes:
        before, after = self._tables.prefixes[prefix], self._tables.suffixes[suffix]
        return _Affixes(
            prefix=_prefix(before),
            pronoun=_person(_PRONOUN, after.notes),
            number=_number(after),
            is_accusative="ACC_INDEF" in after.notes,
            tense=_tense(before),
            subject=_person(_SUBJECT, before.notes + after.notes),
            before=before.arabic,
            after=after.arabic,
        )

    def _forms(self, lemma_number: str) -> list[str]:
        return [
            f"{before}{spelling}{after}"
            for spelling, category in self._stems.spellings(lemma_number)
            for before, after in self._affixes_of(category)
        ]

    def _commonest_affixes(self, category: str) -> list[tuple[str, str]]:
        number = self._tables.stem_categories.index(category)
        return [
            (self._tables.prefixes[prefix].normalized, self._tables.suffixes[suffix].normalized)
            for prefix, suffix in self._frequencies.commonest_affixes(number, _AFFIXES_PER_STEM)
        ]


@cache
def buckwalter_analyzer() -> BuckwalterAnalyzer:
    """One for the whole process, since the tables never change."""
    return BuckwalterAnalyzer()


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


def _tense(before: Entry) -> Tense | None:
    if "/FUT" in before.notes:
        return Tense.FUTURE
    return Tense.PURPOSE if "/SUBJUNC" in before.notes else None
