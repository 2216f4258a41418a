"""Analyses of words that the dictionary lacks, but that are regularly made from words it has."""

import re
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from oovtranslit.oov.analyze.analysis import Analysis, Analyzer, Lemma, Part, Person, Tense
from oovtranslit.oov.analyze.guesses import without_endings, without_prefix
from oovtranslit.oov.analyze.inflection import GERUND, PARTICIPLE, inflect
from oovtranslit.text.arabic import clean, normalize
from oovtranslit.text.clitics import COMBINING_FORMS, prefix_splits

_NOMINAL = (Part.NOUN, Part.ADJECTIVE)
_SHORTEST_BASE = 4
_SHARE_OF_DERIVED_WORDS = 0.01
_LETTERS_OF_MAFUL = 5
_SHORTEST_LOANWORD = 6
# The pattern of a verbal noun, and that of its verb in the past.
_VERBS_OF_NOUNS = (
    ("(ا..+)ا(.)", r"\1\2"),  # اعتزام
    (r"(ا.+(.))ا\2", r"\1"),  # استرقاق
    ("(ا..+)اء", r"\1ي"),  # استشراء
    ("(ا.+ا.)ة", r"\1"),  # استمالة
    ("(ا..)يا(.)", r"\1ا\2"),  # اقتياد
    ("ت(..)ي(.)", r"\1\2"),  # تعويل
    ("(ت.+)", r"\1"),  # تناحر
    ("م(.ا..)ة", r"\1"),  # مناصرة
)
# A letter as it was typed, and as the dictionary may have it.
_VOWELS_OF_PASSIVES = {Tense.PAST: ("يا", "وا"), Tense.PRESENT: ("اي", "او")}
_SEATS_OF_HAMZA = ("ئا", "ئو", "ئء", "ؤا", "ؤي", "ؤء", "أي", "أو", "أء", "ءا", "ءي", "ءو")


def derive(typed: str, analyzer: Analyzer) -> list[Analysis]:
    """By the surest kind of rule that finds any."""
    word = normalize(typed)
    found = (
        list(_from_stems(word, analyzer))
        or list(_variants(typed, analyzer))
        or list(_passives(word, analyzer))
    )
    return [replace(own, probability=_SHARE_OF_DERIVED_WORDS * own.probability) for own in found]


def _from_stems(word: str, analyzer: Analyzer) -> Iterator[Analysis]:
    """Each has the lemma and glosses of the base, and the clitics and number of the word."""
    for guess in (*without_prefix(word), *without_endings(word)):
        stem = guess.lemma.name
        if guess.part is Part.NOUN and len(stem) >= _SHORTEST_BASE:
            for base in (
                *_nouns(stem, analyzer),
                *_participles(stem, analyzer),
                *_verbal_nouns(stem, analyzer),
                *_compounds(stem, analyzer),
            ):
                yield replace(
                    guess,
                    lemma=base.lemma,
                    part=base.part,
                    glosses=base.glosses,
                    probability=base.probability,
                )


def _nouns(stem: str, analyzer: Analyzer) -> Iterator[Analysis]:
    """The stem itself, its feminine, or the noun behind an adjective in ي."""
    for form in dict.fromkeys([stem, f"{stem}ة"]):
        yield from (base for base in analyzer(form) if _is_bare_noun(base))
    if stem.endswith("ي") and len(stem) > _SHORTEST_BASE:
        for base in (*analyzer(stem[:-1]), *analyzer(f"{stem[:-1]}ة")):
            if _is_bare_noun(base):
                yield replace(base, part=Part.ADJECTIVE)


def _compounds(stem: str, analyzer: Analyzer) -> Iterator[Analysis]:
    """A borrowed first part and a word of the dictionary, as in كهرومائي."""
    for first, english in COMBINING_FORMS.items():
        if stem.startswith(first) and len(rest := stem.removeprefix(first)) >= _SHORTEST_BASE:
            for base in _nouns(rest, analyzer):
                glosses = tuple(f"{english}-{gloss}" for gloss in base.glosses)
                # The table's translations of the base are none of the compound.
                yield replace(base, lemma=Lemma(stem, tuple), glosses=glosses)


def _is_bare_noun(base: Analysis) -> bool:
    return base.part in _NOMINAL and not (base.prefix.written or base.pronoun)


def _participles(stem: str, analyzer: Analyzer) -> Iterator[Analysis]:
    """A participle has م where its verb has ي. The pattern مفعول also adds a و."""
    if not stem.startswith("م"):
        return
    is_maful = len(stem) == _LETTERS_OF_MAFUL and stem[-2] == "و"
    verb = stem[1:-2] + stem[-1] if is_maful else stem[1:]
    for base in analyzer(f"ي{verb}"):
        if base.tense is Tense.PRESENT and not base.pronoun:
            tags = [PARTICIPLE] if is_maful else [PARTICIPLE, GERUND]
            glosses = (_participle(gloss, tag) for tag in tags for gloss in base.glosses)
            yield replace(base, part=Part.ADJECTIVE, glosses=tuple(dict.fromkeys(glosses)))


def _participle(gloss: str, tag: str) -> str:
    verb, *rest = gloss.split()
    return " ".join(rest if verb == "be" and rest else [inflect(verb, tag), *rest])


def _verbal_nouns(stem: str, analyzer: Analyzer) -> Iterator[Analysis]:
    for noun, verb in _VERBS_OF_NOUNS:
        if found := re.fullmatch(noun, stem):
            for base in analyzer(found.expand(verb)):
                is_bare = base.subject in (None, Person.HIM) and not base.pronoun
                if base.tense is Tense.PAST and is_bare and not base.prefix.written:
                    glosses = tuple(_participle(gloss, GERUND) for gloss in base.glosses)
                    yield replace(base, part=Part.NOUN, glosses=glosses)


def _passives(word: str, analyzer: Analyzer) -> Iterator[Analysis]:
    """Those whose long vowel is not the active's: أحيلت, صودق and تصان."""
    for tense, vowels in _VOWELS_OF_PASSIVES.items():
        for active in _with_a_letter_changed(word[:-1], vowels):
            for base in analyzer(active + word[-1]):
                if base.tense is tense and not base.pronoun and not base.is_passive:
                    yield replace(base, is_passive=True)


def _variants(typed: str, analyzer: Analyzer) -> Iterator[Analysis]:
    """Writers differ on the seat of a hamza, and on the long vowels of a loanword: مليشيات."""
    word = normalize(typed)
    variants = [*map(normalize, _with_a_letter_changed(clean(typed), _SEATS_OF_HAMZA))]
    if len(stem := prefix_splits(word)[-1][1]) >= _SHORTEST_LOANWORD:
        inside = range(len(word) - len(stem) + 1, len(word) - 2)
        variants += [word[:at] + vowel + word[at:] for at in inside for vowel in "وي"]
    for variant in dict.fromkeys(variants):
        yield from (base for base in analyzer(variant) if base.part is not Part.NAME)


def _with_a_letter_changed(word: str, changes: Sequence[str]) -> list[str]:
    """Any letter but the first. Each change is two letters, the old and the new."""
    return [
        word[:at] + change[1] + word[at + 1 :]
        for change in changes
        for at in range(1, len(word))
        if word[at] == change[0]
    ]
