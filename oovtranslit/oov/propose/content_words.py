"""Compares English phrases by the words that carry their meaning, whatever their inflection."""

import re
from functools import lru_cache
from itertools import product

from oovtranslit.oov.analyze.inflection import lemmas

_FUNCTION_WORDS = """
    a an the this that these those some any such and or but so as if than then also not no
    i you he she it we they me him her us them my your his its our their who whom whose which what
    am is are was were be been being has have had having do does did will would shall should can
    could may might to of in on at by for from with into onto about up out off over there
"""
FUNCTION_WORDS = frozenset(_FUNCTION_WORDS.split())

_WORD = re.compile(r"[^\W\d_]{2,}(?:-[^\W\d_]+)*\.?")
_LETTERS_OF_A_ROOT = 5
_MOST_VARIED_WORDS = 5  # each may double the number of gists
_MOST_REMEMBERED = 20_000


@lru_cache(_MOST_REMEMBERED)
def content_words(phrase: str) -> tuple[str, ...]:
    words = phrase.lower().split()
    return tuple([word for word in words if word not in FUNCTION_WORDS and _WORD.fullmatch(word)])


@lru_cache(_MOST_REMEMBERED)
def base_forms(word: str) -> frozenset[str]:
    return frozenset([word, *lemmas(word).values()])


@lru_cache(_MOST_REMEMBERED)
def gists(*phrases: str) -> frozenset[str]:
    """Each phrase with its words in any base form. Phrases that share a gist mean the same.

    "regret" and "i regretted" do, since function words count only where there are no others.
    """
    if len(phrases) != 1:
        return frozenset().union(*map(gists, phrases))
    words = content_words(phrases[0]) or phrases[0].lower().split()
    if len(words) == 1:
        return base_forms(words[0])
    varied, rest = words[:_MOST_VARIED_WORDS], words[_MOST_VARIED_WORDS:]
    return frozenset(map(" ".join, product(*map(base_forms, varied), *zip(rest, strict=True))))


def share_a_root(one: str, other: str) -> bool:
    """As "inject" and "lethal injection" do."""
    return not roots(one).isdisjoint(roots(other))


@lru_cache(_MOST_REMEMBERED)
def roots(phrase: str) -> frozenset[str]:
    words = content_words(phrase)
    return (
        _roots_of_word(words[0])
        if len(words) == 1
        else frozenset().union(*map(_roots_of_word, words))
    )


@lru_cache(_MOST_REMEMBERED)
def _roots_of_word(word: str) -> frozenset[str]:
    return frozenset([form.removesuffix("e")[:_LETTERS_OF_A_ROOT] for form in base_forms(word)])
