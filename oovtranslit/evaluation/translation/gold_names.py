"""Derives gold names: unknown words that sound like a capitalised word of a reference."""

import re
from collections import Counter
from collections.abc import Sequence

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


def derive_names(
    unknown: Sequence[list[str]], references: Sequence[Sequence[str]]
) -> list[ListedName]:
    """Always with the bundled `fast` model, so that all models are judged on the same names."""
    reader = NameReader(speller_for(Transliterator("fast")), pool=10)
    cased = any(line != line.lower() for lines in references for line in lines)
    names = []
    for row, words in enumerate(track(unknown, "Deriving gold names", len(unknown))):
        text = unescape(" ".join(lines[row] for lines in references))
        spellings = [w for w in dict.fromkeys(_WORD.findall(text)) if _may_be_name(w, cased=cased)]
        if not spellings:
            continue
        for word in words:
            score, prefix, spelling = _best_match(reader, word, spellings)
            if score >= _LEAST_SIMILARITY:
                names.append(ListedName(row + 1, word, prefix, spelling))
    return names


def precision_and_recall(
    derived: Sequence[ListedName], listed: Sequence[ListedName]
) -> tuple[float, float]:
    """Of the derived names against the listed, in percent, by line, token and spelling."""
    in_both = (_count(derived) & _count(listed)).total()
    return 100 * in_both / max(len(derived), 1), 100 * in_both / max(len(listed), 1)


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
        for spelling in spellings:
            score = _match(reading.spellings.texts, spelling) + _SPLIT_WEIGHT * reading.logprob
            matches.append((score, reading.prefix.written, spelling))
    return max(matches)


def _match(candidates: list[str], spelling: str) -> float:
    """The similarity of the closest candidate, or 0 if none starts with the same consonant."""
    if consonants(spelling)[:1] not in {consonants(candidate)[:1] for candidate in candidates}:
        return 0.0
    return max(similarity(candidate, spelling) for candidate in candidates)
