"""Derives gold names: unknown words that sound like a capitalised word of a reference."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from oovtranslit.files.name_list import ListedName
from oovtranslit.oov.propose.name_reader import NameReader
from oovtranslit.progress import track
from oovtranslit.text.escaping import unescape
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.spelling_variants import consonants, similarity
from oovtranslit.transliterators.transliterator import Transliterator, speller_for
from oovtranslit.transliterators.word_lists import frequency

_WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]{3,})?")
_LEAST_SIMILARITY = 0.82
_SHORTEST_NAME = 3
# Zipf frequencies above which a word is no name. A capital is evidence, so it allows more.
_COMMON_WORD, _COMMON_CAPITALISED_WORD = 4.5, 5.5
# Small, so that the probability of a split into prefix and stem only settles near ties.
_SPLIT_WEIGHT = 0.004


class NameDeriver:
    """Always with the bundled `fast` model, so that all models are judged on the same names."""

    def __init__(self, references: Iterable[Iterable[str]]) -> None:
        self._cased = any(line != line.lower() for lines in references for line in lines)

    @cached_property
    def _reader(self) -> NameReader:
        return NameReader(speller_for(Transliterator("fast")), pool=10)

    def names(self, line: int, unknown: list[str], references: list[str]) -> list[ListedName]:
        """Those among one line's normalised unknown words."""
        words = dict.fromkeys(_WORD.findall(unescape(" ".join(references)))) if unknown else {}
        spellings = [word for word in words if _may_be_name(word, cased=self._cased)]
        if not spellings:
            return []
        matches = ((word, *_best_match(self._reader, word, spellings)) for word in unknown)
        return [
            ListedName(line, word, prefix, spelling)
            for word, score, prefix, spelling in matches
            if score >= _LEAST_SIMILARITY
        ]


def derive_names(
    unknown: Sequence[list[str]], references: Sequence[Sequence[str]]
) -> list[ListedName]:
    deriver, names = NameDeriver(references), []
    for row, words in enumerate(track(unknown, "Deriving gold names", len(unknown))):
        names += deriver.names(row + 1, words, [lines[row] for lines in references])
    return names


def count_shared(derived: Sequence[ListedName], listed: Sequence[ListedName]) -> int:
    """By line, token and spelling."""
    return (_count(derived) & _count(listed)).total()


def _count(names: Sequence[ListedName]) -> Counter[tuple[int, str, str]]:
    return Counter((name.line, name.token, fold_accents(name.name)) for name in names)


def _may_be_name(word: str, *, cased: bool) -> bool:
    if len(word) < _SHORTEST_NAME or (cased and not word[0].isupper()):
        return False
    return frequency("latin", word.lower()) <= (_COMMON_CAPITALISED_WORD if cased else _COMMON_WORD)


def _best_match(reader: NameReader, word: str, spellings: list[str]) -> tuple[float, str, str]:
    """The score, the Arabic prefix and the English spelling that fit `word` best."""
    matches = []
    for reading in reader.readings(word):
        candidates = reading.spellings.texts
        initials = set(map(_first_consonant, candidates))
        for spelling in spellings:
            score = _SPLIT_WEIGHT * reading.logprob
            if _first_consonant(spelling) in initials:
                score += max(similarity(candidate, spelling) for candidate in candidates)
            matches.append((score, reading.prefix.written, spelling))
    return max(matches)


def _first_consonant(spelling: str) -> str:
    return consonants(spelling)[:1]
