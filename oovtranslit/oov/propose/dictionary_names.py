"""What the dictionary knows of a name: its English, or the vowels of its words."""

import re
from collections.abc import Sequence
from itertools import islice, product

from rapidfuzz.distance import Indel

from oovtranslit.oov.analyze.analysis import Analysis, Analyzer, Part
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import ARTICLE
from oovtranslit.text.vowelled import vowelled_name

_ORDINARY = (Part.NOUN, Part.ADJECTIVE)
_MOST_WAYS, _GREATEST_DISTANCE = 24, 6
_ARTICLE_OR_SIGN = re.compile(r"\b[ae]l[- ]|\W")


def glossed_names(arabic: str, analyzer: Analyzer) -> list[str]:
    analyses = analyzer(normalize(arabic))
    names = (own for own in analyses if own.part is Part.NAME and not own.prefix.written)
    return [gloss for own in names for gloss in own.glosses]


def with_dictionary_vowels(words: Sequence[str], spelled: str, analyzer: Analyzer) -> str:
    """Of the ways to read the words, the nearest to how the transliterator `spelled` them.

    It is empty unless the dictionary has all the words, and one of them as an ordinary word.
    """
    nouns = [[own for own in analyzer(normalize(word)) if _is_a_bare_noun(own)] for word in words]
    if not any(own.part in _ORDINARY for each in nouns for own in each):
        return ""
    likeliest = (sorted(each, key=lambda own: -own.probability) for each in nouns)
    ways = product(*(dict.fromkeys(own.spelling for own in each) for each in likeliest))
    names = map(vowelled_name, islice(ways, _MOST_WAYS))
    return min(names, key=lambda name: _letters_apart(name, spelled), default="")


def _is_a_bare_noun(analysis: Analysis) -> bool:
    is_bare = analysis.prefix.written in ("", ARTICLE) and not analysis.pronoun
    return is_bare and analysis.part in (*_ORDINARY, Part.NAME) and bool(analysis.spelling)


def distance(one: str, other: str) -> int:
    return min(_letters_apart(one, other), _GREATEST_DISTANCE)


def _letters_apart(one: str, other: str) -> int:
    """Without the articles."""
    return Indel.distance(*(_ARTICLE_OR_SIGN.sub("", own.lower()) for own in (one, other)))
