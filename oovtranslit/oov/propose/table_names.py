"""The names that the user's phrase table has for some Arabic, among its other entries."""

import math
import re
from collections.abc import Mapping, Sequence

from oovtranslit.oov.decide.table_features import share_of_capitals
from oovtranslit.oov.decisions import Span
from oovtranslit.oov.known_words import Translations
from oovtranslit.oov.propose.content_words import FUNCTION_WORDS
from oovtranslit.text.arabic import normalize, tokenize
from oovtranslit.text.escaping import unescape
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.sounds import ALIKE, likeness

Table = Mapping[str, Translations]
"""The entries of the phrases that were looked up."""

_LOWEST_SCORE = -6.0
_WORDS_AROUND = 2
_LEAST_SHARE = 0.5


def phrase_of(arabic: str) -> str:
    return " ".join(token.text for token in tokenize(arabic))


def phrases_at(span: Span) -> set[str]:
    """Those of several words that hold the span's first word, or its last."""
    tokens = span.sentence.tokens
    return {
        " ".join([normalize(token.raw) for token in tokens[start:end]])
        for at in (span.start, span.end - 1)
        for start in range(max(at - _WORDS_AROUND, 0), at + 1)
        for end in range(max(at + 1, start + 2), min(at + _WORDS_AROUND + 1, len(tokens)) + 1)
    }


def words_of_phrases(span: Span, table: Table) -> set[str]:
    """The English words of the best entries of the span's longer phrases."""
    best = (entries[0][0] for phrase in phrases_at(span) if (entries := table.get(phrase)))
    return {word for english in best for word in parts_of(english)}


def parts_of(english: str) -> list[str]:
    return re.split("[ -]", fold_accents(english))


def mostly_writes(arabic: str, name: str, table: Table) -> bool:
    """Whether each phrase is mostly translated with the name, in this or another spelling."""
    last, stem = parts_of(name)[-1], arabic.split()[-1]

    def has_name(english: str) -> bool:
        return any(part == last or likeness(stem, part) >= ALIKE for part in parts_of(english))

    return all(
        sum(math.exp(score) for english, score in entries if has_name(english))
        >= _LEAST_SHARE * sum(math.exp(score) for _, score in entries)
        for entries in table.values()
    )


def names_in(table: Table, arabic: str) -> dict[str, float]:
    """The entries that could be names, without "the" and the like, and how strong each is."""
    names: dict[str, float] = {}
    for text, score in table.get(phrase_of(arabic), []):
        words = fold_accents(unescape(text)).split()
        kept = [at for at, word in enumerate(words) if _can_be_a_name(word)]
        name = " ".join(words[kept[0] : kept[-1] + 1]) if kept else ""
        is_exonym = len(kept) == len(arabic.split()) and share_of_capitals(name) == 1
        if name and score > _LOWEST_SCORE and (is_exonym or likeness(arabic, name) >= ALIKE):
            names.setdefault(name, strength(score))
    return names


def _can_be_a_name(word: str) -> bool:
    return word not in FUNCTION_WORDS and word[0].isalpha() and len(word) > 1


def strength(score: float) -> float:
    return 1 - score / _LOWEST_SCORE


def with_table_words(
    spelling: str, words: Sequence[str], of_words: Sequence[Mapping[str, float]]
) -> list[str]:
    """The spelling, with the table's word wherever it has one that sounds right."""
    if len(spelling.split()) != len(words):
        return []
    parts = [
        next((capitalised(name) for name in names if likeness(word, name) >= ALIKE), part)
        for word, names, part in zip(words, of_words, spelling.split(), strict=True)
    ]
    return [" ".join(parts)]


def capitalised(name: str) -> str:
    words = (word if word in FUNCTION_WORDS else word.title() for word in name.split())
    return " ".join(words)
