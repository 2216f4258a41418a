"""The particles that Arabic writes as part of a word, with their English."""

from typing import NamedTuple

ARTICLE = "ال"

_CONJUNCTIONS = {"": "", "و": "and", "ف": "so"}
_PREPOSITIONS = {"": "", "ل": "to", "ب": "in", "ك": "as"}
_SHORTEST_STEM = 2

PRONOUNS = {
    "ه": ("his", "it"),
    "ها": ("its", "it"),
    "هم": ("their", "them"),
    "هما": ("their", "them"),
    "هن": ("their", "them"),
    "ك": ("your", "you"),
    "كم": ("your", "you"),
    "نا": ("our", "us"),
    "ي": ("my", "me"),
    "ني": ("my", "me"),
}
"""Each suffix as a possessive and as an object."""

INFLECTIONS = ("ة", "ات", "ان", "ين", "ون", "وا", "ا", "ت", "ي", "ية", "يين", "يون", "يا")


class Prefix(NamedTuple):
    written: str
    conjunction: str
    preposition: str
    article: bool

    @property
    def english(self) -> list[str]:
        """The conjunction and the preposition. Whether the article is said depends on the word."""
        return [word for word in (self.conjunction, self.preposition) if word]


def _written(conjunction: str, preposition: str, article: bool) -> str:
    if article and preposition == "ل":
        return conjunction + "لل"
    return conjunction + preposition + ARTICLE * article


PREFIXES = {
    (written := _written(c, p, a)): Prefix(written, _CONJUNCTIONS[c], _PREPOSITIONS[p], a)
    for c in _CONJUNCTIONS
    for p in _PREPOSITIONS
    for a in (False, True)
}


def prefix_splits(word: str) -> list[tuple[Prefix, str]]:
    """Every way to read `word` as a prefix and a stem, the empty prefix first."""
    lengths = range(min(4, max(len(word) - _SHORTEST_STEM, 0)) + 1)
    return [(PREFIXES[word[:n]], word[n:]) for n in lengths if word[:n] in PREFIXES]
