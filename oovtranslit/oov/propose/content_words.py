"""Compares English phrases by the words that carry their meaning, whatever their inflection."""

import re
from functools import lru_cache

from oovtranslit.text.inflection import lemmas

_FUNCTION_WORDS = """
    a an the this that these those some any such and or but so as if than then also not no
    i you he she it we they me him her us them my your his its our their who whom whose which what
    am is are was were be been being has have had having do does did will would shall should can
    could may might to of in on at by for from with into onto about up out off over there
"""
FUNCTION_WORDS = frozenset(_FUNCTION_WORDS.split())

_WORD = re.compile(r"[^\W\d_]{2,}(?:-[^\W\d_]+)*\.?")
_LETTERS_OF_A_ROOT = 5
_MOST_REMEMBERED = 50_000


@lru_cache(_MOST_REMEMBERED)
def content_words(phrase: str) -> tuple[str, ...]:
    words = phrase.lower().split()
    return tuple(word for word in words if word not in FUNCTION_WORDS and _WORD.fullmatch(word))


@lru_cache(_MOST_REMEMBERED)
def base_forms(word: str) -> frozenset[str]:
    return frozenset([word, *lemmas(word).values()])


@lru_cache(_MOST_REMEMBERED)
def mean_the_same(one: str, other: str) -> bool:
    """As "regret" and "i regretted" do. Function words count only where there are no others."""
    ones, others = (content_words(text) or text.lower().split() for text in (one, other))
    return len(ones) == len(others) and all(
        base_forms(a) & base_forms(b) for a, b in zip(ones, others, strict=True)
    )


def share_a_root(one: str, other: str) -> bool:
    """As "inject" and "lethal injection" do."""
    return not _roots(one).isdisjoint(_roots(other))


@lru_cache(_MOST_REMEMBERED)
def _roots(phrase: str) -> frozenset[str]:
    forms = (form for word in content_words(phrase) for form in base_forms(word))
    return frozenset(form.removesuffix("e")[:_LETTERS_OF_A_ROOT] for form in forms)
