"""Cuts the spelling of a whole name into those of its pieces, by how each is spelled alone."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Indel

from oovtranslit.text.latin import fold_accents
from oovtranslit.transliterators.names.parts import is_article

ALIKE = 0.7
"""The likeness from which a stretch is surely a spelling of its piece."""

_MOST_TOKENS = 60
_ARTICLE = re.compile("^[ae]l[- ]")
_NO_LETTER = re.compile(r"[\W_]")


class Stretch(NamedTuple):
    """A piece's place in the spelling, and how like one of its own spellings it is, from 0 to 1."""

    start: int
    end: int
    text: str
    likeness: float


def cut(spelling: str, token: re.Pattern[str], own: Sequence[tuple[str, ...]]) -> list[Stretch]:
    """`own` has each piece's spellings. Each piece gets some tokens, in order, and none is left.

    Empty if that cannot be done, as when two pieces are written as one word.
    """
    tokens = list(token.finditer(spelling))
    spare = len(tokens) - len(own)
    if spare < 0 or len(tokens) > _MOST_TOKENS:
        return []
    # The best cut of the pieces so far, by the number of tokens that it uses.
    best: dict[int, tuple[float, list[Stretch]]] = {0: (0.0, [])}
    for at, spellings in enumerate(own):
        ends = [len(tokens)] if at + 1 == len(own) else range(at + 1, at + spare + 2)
        extended: dict[int, tuple[float, list[Stretch]]] = {}
        for end in ends:
            if _parts_an_article(tokens, end, spellings):
                continue
            for start, (score, before) in best.items():
                if start < end:
                    span = tokens[start].start(), tokens[end - 1].end()
                    text = spelling[slice(*span)]
                    stretch = Stretch(*span, text, _likeness(text, spellings))
                    if end not in extended or score + stretch.likeness > extended[end][0]:
                        extended[end] = score + stretch.likeness, [*before, stretch]
        best = extended
    return best.get(len(tokens), (0.0, []))[1]


def _parts_an_article(tokens: list[re.Match[str]], end: int, spellings: tuple[str, ...]) -> bool:
    """El belongs to the word after it, unless it is a piece of its own, as آل may be."""
    if end == len(tokens):
        return False
    last, following = tokens[end - 1][0].lower(), tokens[end][0].lower()
    return is_article(last, following) and not any(
        is_article(own.lower().rpartition(" ")[2], following) for own in spellings
    )


@lru_cache(1 << 16)
def _likeness(text: str, spellings: tuple[str, ...]) -> float:
    key = _key(text)
    return max((Indel.normalized_similarity(key, _key(own)) for own in spellings), default=0.0)


@lru_cache(1 << 16)
def _key(spelling: str) -> str:
    return _NO_LETTER.sub("", _ARTICLE.sub("", fold_accents(spelling)))
