"""Analyses of words that the dictionary lacks, but that are regularly made from words it has."""

from collections.abc import Iterator

from msgspec.structs import replace

from oovtranslit.oov.analyze.analysis import Analysis, Analyzer, Lemma, Part, Tense
from oovtranslit.oov.analyze.guesses import without_endings, without_prefix
from oovtranslit.oov.analyze.inflection import GERUND, PARTICIPLE, inflect
from oovtranslit.text.clitics import COMBINING_FORMS

_NOMINAL = (Part.NOUN, Part.ADJECTIVE)
_SHORTEST_BASE = 4
_SHARE_OF_DERIVED_WORDS = 0.01
_LETTERS_OF_MAFUL = 5


def derive(word: str, analyzer: Analyzer) -> Iterator[Analysis]:
    """Each has the lemma and glosses of the base, and the clitics and number of the word."""
    for guess in (*without_prefix(word), *without_endings(word)):
        stem = guess.lemma.name
        if guess.part is Part.NOUN and len(stem) >= _SHORTEST_BASE:
            for base in (
                *_nouns(stem, analyzer),
                *_participles(stem, analyzer),
                *_compounds(stem, analyzer),
            ):
                yield replace(
                    guess,
                    lemma=base.lemma,
                    part=base.part,
                    glosses=base.glosses,
                    probability=_SHARE_OF_DERIVED_WORDS * base.probability,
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
