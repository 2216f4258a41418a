"""Counts the spellings of each word, for either direction."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from experiments.training.name_models.lists import Counts
from experiments.training.name_models.word_alignment import (
    PartPair,
    WholeName,
    arabic_words,
    english_words,
)
from oovtranslit.text.folding import fold
from oovtranslit.text.letter_names import letters_named
from oovtranslit.transliterators.names.gate import without_article
from oovtranslit.transliterators.names.seen import SeenSpellings


def seen_spellings(counts: Counts, source_script: str) -> SeenSpellings:
    by_key: dict[tuple[str, str], float] = defaultdict(float)
    for (arabic, english, _), count in counts.items():
        source, target = (arabic, english) if source_script == "arabic" else (english, arabic)
        by_key[fold(source), target] += count
    return SeenSpellings.from_counts(by_key)


def particle_forms(particles: Counts) -> SeenSpellings:
    return SeenSpellings.from_counts({pair[:2]: count for pair, count in particles.items()})


def stem_counts(counts: Counts, source_script: str) -> dict[str, float]:
    """Of the source's words, as the gate reads them."""
    totals: dict[str, float] = defaultdict(float)
    for pair, count in counts.items():
        part = pair.arabic if source_script == "arabic" else pair.english
        totals[fold(without_article(part, source_script))] += count
    return totals


def initials(names: Iterable[WholeName]) -> Counts:
    """Letter names that stand for an initial, which no transliteration filter lets through."""
    counts: Counts = Counter()
    for name in names:
        arabic, english = arabic_words(name.arabic), english_words(name.english)
        if len(arabic) == len(english):
            pairs = map(PartPair, arabic, english)
            counts.update(pair for pair in pairs if pair.english in set(letters_named(pair.arabic)))
    return counts
