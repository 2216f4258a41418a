"""The particles that Arabic writes as part of a word, with their English."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from oovtranslit.text.arabic import after_letters, clean, compose

ARTICLE = "ال"

_CONJUNCTIONS = {"": "", "و": "and", "ف": "so"}
_PREPOSITIONS = {"": "", "ل": "to", "ب": "in", "ك": "as"}
_CONJUNCTION_ODDS = {"": 0.0, "and": -2.5, "so": -7.0}
_PREPOSITION_ODDS = {"": 0.0, "to": -2.7, "in": -5.0, "as": -7.0}
_ARTICLE_ODDS = -4.0
_SHORTEST_STEM = 2
_LONGEST_PREFIX = 4
_MOST_REMEMBERED = 20_000

INFLECTIONS = ("ة", "ات", "ان", "ين", "ون", "وا", "ا", "ت", "ي", "ية", "يين", "يون", "يا")
COMBINING_FORMS = {
    **{"كهرو": "electro", "جيو": "geo", "بترو": "petro", "هيدرو": "hydro", "بيو": "bio"},
    **{"ميكرو": "micro", "مايكرو": "micro", "نانو": "nano", "سوسيو": "socio", "سيكو": "psycho"},
    **{"افرو": "Afro", "اورو": "Euro", "انجلو": "Anglo", "انغلو": "Anglo", "لا": "non"},
}
"""The first parts of compounds, normalised."""


class Prefix(NamedTuple):
    written: str
    conjunction: str
    preposition: str
    article: bool

    @property
    def english(self) -> list[str]:
        """The conjunction and the preposition. Whether the article is said depends on the word."""
        return [word for word in (self.conjunction, self.preposition) if word]

    @property
    def log_odds_on_a_name(self) -> float:
        """Against no prefix, from the shares in running news."""
        odds = _CONJUNCTION_ODDS[self.conjunction] + _PREPOSITION_ODDS[self.preposition]
        return odds + _ARTICLE_ODDS if self.article else odds


def _spell_prefix(conjunction: str, preposition: str, article: bool) -> str:
    if not article:
        return conjunction + preposition
    if preposition == "ل":  # the article loses its alef after this one
        return conjunction + "لل"
    return conjunction + preposition + ARTICLE


def _all_prefixes() -> dict[str, Prefix]:
    prefixes = {}
    for conjunction, preposition, article in product(_CONJUNCTIONS, _PREPOSITIONS, (False, True)):
        written = _spell_prefix(conjunction, preposition, article)
        prefixes[written] = Prefix(
            written, _CONJUNCTIONS[conjunction], _PREPOSITIONS[preposition], article
        )
    return prefixes


PREFIXES = _all_prefixes()


@lru_cache(_MOST_REMEMBERED)
def prefix_splits(word: str) -> Sequence[tuple[Prefix, str]]:
    """Every way to read `word` as a prefix and a stem, the empty prefix first."""
    room = max(len(word) - _SHORTEST_STEM, 0)
    lengths = range(min(room, _LONGEST_PREFIX) + 1)
    return tuple([(PREFIXES[word[:n]], word[n:]) for n in lengths if word[:n] in PREFIXES])


def typed_splits(word: str) -> list[tuple[Prefix, str]]:
    """Prefixes and stems as typed. An alef with a hamza is no article."""
    if clean(word) == word:  # as most words are, which have no vowel marks
        return list(prefix_splits(word))
    word = compose(word)
    prefixes = [prefix for prefix, _ in prefix_splits(clean(word))]
    return [(prefix, after_letters(word, len(prefix.written))) for prefix in prefixes]


def name_splits(word: str) -> list[tuple[Prefix, str]]:
    """Like `typed_splits`, but the article stays with the name: للسيسي is ل and السيسي."""
    splits = []
    for prefix, stem in typed_splits(word):
        if prefix.written.endswith("لل"):
            splits.append((PREFIXES[prefix.written[:-1]], ARTICLE + stem))
        elif not prefix.article:
            splits.append((prefix, stem))
    return splits
