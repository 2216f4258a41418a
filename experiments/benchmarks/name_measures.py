"""Whether a translation has a name: exactly, or with the same consonants."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from oovtranslit.text.latin import fold_accents

_APOSTROPHE = re.compile(r"['`‘’ʻʿʾ](s\b)?")
_ARTICLE = re.compile("[ae](l|[dnrstz]|[dst]h|ch)")
# Each sound with the ways to write it. The earlier ones are replaced first.
_SOUNDS = (
    *(("S", "[cs]h"), ("X", "kh"), ("R", "gh"), ("f", "ph|v"), ("j", "dj")),
    *(("d", "dh|z"), ("t", "th"), ("k", "[cgjq]"), ("b", "p"), ("", "[aeiouhwy]")),
)
_MOST_WORDS_OF_A_PLACE = 4


def is_exact(name: str, line: str) -> bool:
    return fold_accents(name) in map(fold_accents, _words(line))


def is_recognisable(name: str, line: str) -> bool:
    """Exact, or the consonants of one capitalised word, or of that and the next."""
    words = _words(line)
    stretches = (own for own in (*words, *map("".join, pairwise(words))) if own[0].isupper())
    return is_exact(name, line) or consonants(name) in map(consonants, stretches)


def has_place(spellings: Sequence[str], line: str) -> bool:
    """Recognisable and in one piece, whatever its articles."""
    wanted = {consonants(_without_articles(_words(own))) for own in spellings}
    return any(consonants(_without_articles(own)) in wanted for own in _capitalised(_words(line)))


def lost_capitals(references: Sequence[str], before: Sequence[str], after: Sequence[str]) -> float:
    """The percent of the references' capitalised words in `before` that `after` lacks."""
    lost = []
    for reference, *lines in zip(references, before, after, strict=True):
        old, new = ({*map(fold_accents, _words(line))} for line in lines)
        capitalised = {fold_accents(word) for word in _words(reference)[1:] if word[0].isupper()}
        lost += [word not in new for word in capitalised & old]
    return 100 * sum(lost) / len(lost)


def bare_name(place: str) -> str:
    """Without case, accents, articles, apostrophes, spaces or the h of a last -ah or -eh."""
    words = _words(fold_accents(place))
    return _without_articles([re.sub("(?<=[ae])h$", "", word) for word in words])


def _words(line: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", _APOSTROPHE.sub("", line))


def consonants(word: str) -> str:
    word = re.sub("[^a-z]", "", fold_accents(word))
    for sound, letters in _SOUNDS:
        word = re.sub(letters, sound, word)
    return re.sub(r"(.)\1", r"\1", word)


def _without_articles(words: Sequence[str]) -> str:
    kept = [word for word in words[:-1] if not _ARTICLE.fullmatch(word.lower())]
    return "".join([*kept, *words[-1:]])


def _capitalised(words: Sequence[str]) -> Iterator[Sequence[str]]:
    for start, first in enumerate(words):
        for end in range(start + 1, min(start + _MOST_WORDS_OF_A_PLACE, len(words)) + 1):
            if first[0].isupper() and words[end - 1][0].isupper():
                yield words[start:end]
