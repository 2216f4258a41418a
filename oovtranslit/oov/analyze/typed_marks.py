"""An analyser sees no hamzas and no vowel marks, but a writer who typed them meant them."""

from collections.abc import Sequence
from functools import lru_cache

import regex

from oovtranslit.oov.analyze.analysis import Analysis, Part
from oovtranslit.text.arabic import clean, compose

_LETTER_AND_MARKS = regex.compile(r"(\P{M})(\p{M}*)")
_FATHATAN, _SHADDA = "\u064b", "\u0651"
_VOWELS = frozenset("\u064e\u064f\u0650\u0652")
_MOST_REMEMBERED = 100
_PLAIN_LETTERS = "اوي"
# What is left of an analysis's probability if the word as typed speaks against it.
_CONTRADICTED, _WITHOUT_ITS_HAMZA = 0.02, 0.3


def agreement(analysis: Analysis, typed: str) -> float:
    """A factor for the analysis's probability, which is 1 if nothing speaks against it."""
    factor = 1.0
    if _FATHATAN in typed and not analysis.is_accusative and analysis.part is not Part.PARTICLE:
        factor *= _CONTRADICTED
    own, proper = _letters(compose(typed)), _letters(analysis.spelling)
    if len(own) != len(proper):
        return factor
    # The article doubles the next letter, and the last has a case ending. No lexicon marks those.
    after_article = len(analysis.prefix.written) if analysis.prefix.article else None
    for at, ((letter, marks), (wanted, wanted_marks)) in enumerate(zip(own, proper, strict=True)):
        if letter != wanted and clean(letter) != wanted:
            factor *= _WITHOUT_ITS_HAMZA if clean(letter) in _PLAIN_LETTERS else _CONTRADICTED
        if marks and at not in (after_article, len(own) - 1) and _contradict(marks, wanted_marks):
            factor *= _CONTRADICTED
    return factor


@lru_cache(_MOST_REMEMBERED)
def _letters(word: str) -> Sequence[tuple[str, str]]:
    """Each with its marks."""
    return _LETTER_AND_MARKS.findall(word)


def _contradict(typed: str, proper: str) -> bool:
    if _SHADDA in typed and _SHADDA not in proper:
        return True
    vowels, proper_vowels = _VOWELS.intersection(typed), _VOWELS.intersection(proper)
    return bool(vowels and proper_vowels) and vowels != proper_vowels
