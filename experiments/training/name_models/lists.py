"""The lists that may train the bundled models, as pairs of parts."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from experiments.training.name_models.unfolding import unfold
from experiments.training.name_models.word_alignment import (
    PartPair,
    WholeName,
    align_parts,
    arabic_words,
    english_words,
    keep_transliterations,
)
from oovtranslit.files.reading import read_lines
from oovtranslit.text.arabic import clean
from oovtranslit.text.folding import fold
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.romanization import romanize
from oovtranslit.text.spelling_variants import consonants
from oovtranslit.transliterators.names.faithful import keeps_particles
from oovtranslit.transliterators.names.letter_traces import has_same_consonants
from oovtranslit.transliterators.names.parts import (
    arabic_parts,
    english_parts,
    has_article,
    split_arabic,
    split_english_like,
)

Counts = Counter[PartPair]

# name-parts pairs each Arabic form with the Latin forms of every language. With more than this
# many, most are not English.
_MOST_LATIN_FORMS = 4
_ONLY_IN_ARABIC_WORDS = re.compile("[حعصضظقةء]")
_AFTER_AN_ARTICLE = re.compile(r"\bal[- ]([a-z]{4,})\b")
_FEWEST_IN_TEXT = 2
_PLAIN_ARABIC = re.compile("[\u0621-\u064a]+")
_PLAIN_ENGLISH = re.compile("[a-z]+(?:'[a-z]+)?")


def whole_names(data: Path, name: str, split: str) -> list[WholeName]:
    lines = read_lines(data / "whole-names" / name / f"{split}.tsv")
    return [WholeName(*line.split("\t")) for line in lines]


def arab_parts(people: Iterable[WholeName]) -> Counts:
    pairs = align_parts(people, arabic_parts, english_parts)
    return Counter(
        pair._replace(arabic=unfold(pair.arabic, pair.english))
        for pair in pairs
        if has_same_consonants(pair.arabic, pair.english)
    )


def given_names(people: Iterable[WholeName]) -> Counts:
    firsts = (
        (arabic_parts(arabic_words(arabic)), english_parts(english_words(english)))
        for arabic, english, _ in people
    )
    pairs = (PartPair(ar[0], en[0]) for ar, en in firsts if min(len(ar), len(en)) > 1)
    return Counter(pair for pair in pairs if has_same_consonants(pair.arabic, pair.english))


def name_parts(data: Path) -> list[PartPair]:
    """The given and family names that are plain transliterations."""
    pairs = []
    for line in read_lines(data / "whole-names" / "name-parts.tsv.gz"):
        arabic, english, _, _, latin_forms = line.split("\t")
        pair = PartPair(clean(arabic), english)
        is_plain = _PLAIN_ARABIC.fullmatch(pair.arabic) and _PLAIN_ENGLISH.fullmatch(english)
        if is_plain and int(latin_forms) <= _MOST_LATIN_FORMS and keeps_particles(*pair[:2]):
            pairs.append(pair)
    return keep_transliterations(list(dict.fromkeys(pairs)))


def names_with_articles(data: Path) -> list[PartPair]:
    """Those that the parallel text has several times, such as al-Qaeda and al-Ahram."""
    counts: Counts = Counter()
    for folder in ("mt", "un"):
        sides = (read_lines(data / folder / f"train.{side}.gz") for side in ("ar", "en"))
        for arabic, english in zip(*sides, strict=True):
            for name in set(_AFTER_AN_ARTICLE.findall(english.lower())):
                counts.update(
                    PartPair(word, f"al {name}")
                    for word in set(filter(has_article, arabic_words(arabic)))
                    if consonants(romanize(word)) == consonants(name)
                )
    return [pair for pair, count in counts.items() if count >= _FEWEST_IN_TEXT]


def arab_ones(pairs: Iterable[PartPair], arab: Counts) -> list[PartPair]:
    """Those that have a letter of Arabic words, or that several Arab people are called."""
    people: Counter[str] = Counter()
    for pair, count in arab.items():
        people[fold(pair.arabic)] += count
    return [
        pair
        for pair in pairs
        if _ONLY_IN_ARABIC_WORDS.search(pair.arabic) or people[fold(pair.arabic)] > 2
        if has_same_consonants(pair.arabic, pair.english)
    ]


def stems_and_particles(parts: Counts) -> tuple[Counts, Counts]:
    """The words without their particles, and the particles. Rare ways to join them are left out."""
    stems: Counts = Counter()
    particles: Counts = Counter()
    for pair, count in parts.items():
        arabic, english = pair.arabic, pair.english
        while (outer := split_arabic(arabic)) and (split := split_english_like(english, outer)):
            particles[PartPair(outer.lead or outer.tail, split.lead or split.tail)] += count
            arabic, english = outer.stem, split.stem
        if outer is None and " " not in arabic + english and has_same_consonants(arabic, english):
            stems[PartPair(arabic, english)] += count
    return stems, particles


def foreign_words(data: Path) -> Iterator[tuple[PartPair, int]]:
    """The words of the Wikidata and Google lists, each with the number of its people."""
    for name in ("wikidata", "google"):
        for split in ("train", "dev"):
            for line in read_lines(data / "names" / name / f"{split}.tsv"):
                arabic, english, *count = line.split("\t")
                pair = PartPair(clean(arabic), fold_accents(english))
                if _PLAIN_ARABIC.fullmatch(pair.arabic) and _PLAIN_ENGLISH.fullmatch(pair.english):
                    yield pair, int(count[0]) if count else 1
