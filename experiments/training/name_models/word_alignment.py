"""From lists of whole names to pairs of single parts."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from oovtranslit.files.pairs import Pair
from oovtranslit.text.arabic import clean
from oovtranslit.text.folding import fold
from oovtranslit.text.latin import fold_accents
from oovtranslit.transliterators.names.faithful import keeps_particles
from oovtranslit.transliterators.names.parts import Grouper
from oovtranslit.transliterators.training.mining import transliteration_scores

_ENGLISH_WORD = re.compile(r"[a-z]+(?:'[a-z]+)*")
_ARABIC_WORD = re.compile("[\u0621-\u064a]+")


class WholeName(NamedTuple):
    arabic: str
    english: str
    country: str = ""


class PartPair(NamedTuple):
    arabic: str
    english: str
    country: str = ""


def english_words(name: str) -> list[str]:
    return _ENGLISH_WORD.findall(re.sub("[ʿʾ‘`]", "'", fold_accents(name)))


def arabic_words(name: str) -> list[str]:
    return _ARABIC_WORD.findall(clean(name))


def align_parts(
    names: Iterable[WholeName], group_arabic: Grouper = list, group_english: Grouper = list
) -> list[PartPair]:
    """Pairs the parts by position, and keeps the pairs that are transliterations.

    References drop middle names, so where the numbers differ only the ends are paired.
    """
    candidates = []
    for name in names:
        arabic = group_arabic(arabic_words(name.arabic))
        english = group_english(english_words(name.english))
        if len(arabic) == len(english):
            pairs = list(zip(arabic, english, strict=True))
        elif min(len(arabic), len(english)) > 1:
            pairs = [(arabic[0], english[0]), (arabic[-1], english[-1])]
        else:
            continue
        candidates += [PartPair(*pair, name.country) for pair in pairs if keeps_particles(*pair)]
    return keep_transliterations(candidates)


def keep_transliterations(pairs: Sequence[PartPair]) -> list[PartPair]:
    letters = {pair: Pair(fold(pair.arabic), pair.english.replace(" ", "")) for pair in pairs}
    distinct = list(dict.fromkeys(letters.values()))
    scores = dict(zip(distinct, transliteration_scores(distinct), strict=True))
    return [pair for pair in pairs if scores[letters[pair]] > 0]
