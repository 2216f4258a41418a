"""Mends stretched words, and the slips that Arabic typists often make."""

import math
import re
from collections.abc import Iterator
from itertools import groupby, product
from typing import NamedTuple

from oovtranslit.oov.analyze.analysis import Part
from oovtranslit.oov.prepare.word_model import WordModel
from oovtranslit.oov.select.name_words import uses_of
from oovtranslit.text.arabic import clean, normalize
from oovtranslit.text.clitics import ARTICLE

_STRETCH = re.compile(r"(.)\1\1")
_MOST_STRETCHES = 6
_SHORTEST_WORD, _LONGEST_WORD = 4, 15
# Most shorter strings, names among them, are one slip away from some word.
_SHORTEST_WITH_ANY_SLIP = 6
# The odds of one such slip in a word.
_DOUBLED, _SAME_SOUND, _SWAPPED, _LONG_VOWEL, _OTHER_DOTS = 1e-2, 1e-2, 1e-3, 3e-4, 1e-4
_SAME_SOUNDS = (("ه", "ة"), ("ة", "ه"), ("ة", "ت"), ("ء", "ي"), ("ض", "ظ"), ("ظ", "ض"), ("ز", "ذ"))
_SAME_SHAPES = ("بتثني", "جحخ", "دذ", "رز", "سش", "صض", "طظ", "عغ", "فق")
_MOST_SHARE_AS_NAME = 0.9
_LONG_VOWELS = "اوي"
# A typo may be common enough to be listed. But if such slips explain less of its frequency than
# this, it is a word of its own.
_LEAST_SHARE_OF_SLIPS = 0.02


class Correction(NamedTuple):
    word: str
    log_odds: float
    """Against a name that is spelled as typed."""


def unstretch(typed: str, model: WordModel) -> str | None:
    """مرحباااا becomes مرحبا. A stretched letter may stand for one, or for two as in ممتاز."""
    word = clean(typed)
    runs = [(letter, len(list(run))) for letter, run in groupby(word)]
    stretches = sum(length > 1 for _, length in runs)
    if not _STRETCH.search(word) or len(runs) == 1 or stretches > _MOST_STRETCHES:
        return None
    choices = [[letter, letter * 2] if length > 1 else [letter] for letter, length in runs]
    return max(map("".join, product(*choices)), key=lambda own: model.probability(normalize(own)))


def correct(typed: str, model: WordModel) -> Correction | None:
    """The likeliest ordinary word that is one slip away, for one that has no analysis.

    A word of the lists of people is left as it is.
    """
    word = normalize(typed)
    if not _SHORTEST_WORD <= len(word) <= _LONGEST_WORD or model.analyzer(word):
        return None
    if uses_of(word).listed and not uses_of(word).ordinary:
        return None
    as_typed = model.as_listed(word)
    scored = [
        (odds * listed, candidate)
        for candidate, odds in _undo_slips(word)
        if (listed := model.as_listed(candidate)) > as_typed * _LEAST_SHARE_OF_SLIPS / odds
        and _is_ordinary(candidate, model)
    ]
    if not scored:
        return None
    probability, candidate = max(scored)
    return Correction(candidate, math.log(probability / model.as_new_name(word)))


def _is_ordinary(word: str, model: WordModel) -> bool:
    analyses = model.analyzer(word)
    as_name = sum(analysis.probability for analysis in analyses if analysis.part is Part.NAME)
    return as_name < _MOST_SHARE_AS_NAME * sum(analysis.probability for analysis in analyses)


def _undo_slips(word: str) -> Iterator[tuple[str, float]]:
    for at, letter in enumerate(word):
        before, after = word[:at], word[at + 1 :]
        if after.startswith(letter):
            yield before + after, _DOUBLED
        yield from (
            (before + meant + after, _SAME_SOUND) for t, meant in _SAME_SOUNDS if t == letter
        )
        if len(word.removeprefix(ARTICLE)) < _SHORTEST_WITH_ANY_SLIP:
            continue
        if after:
            yield before + after[0] + letter + after[1:], _SWAPPED
        for shapes in _SAME_SHAPES:
            if letter in shapes:
                yield from ((before + meant + after, _OTHER_DOTS) for meant in shapes)
        if before:
            yield from ((before + vowel + letter + after, _LONG_VOWEL) for vowel in _LONG_VOWELS)
        if before and after and letter in _LONG_VOWELS:
            yield before + after, _LONG_VOWEL
