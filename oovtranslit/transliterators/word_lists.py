"""Word lists as tries for the search: wordfreq's lists, and the user's own.

Each word has a row of small non-negative values, which the reranker weighs. Frequencies are
on wordfreq's Zipf scale: log10 of the count per billion words.
"""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from importlib.metadata import version
from typing import Any

import numpy as np
from numpy.typing import NDArray

from oovtranslit.files.cache import Arrays, cached_arrays, digest
from oovtranslit.native.letters.bindings import ListMerger, WordTrie, build_trie
from oovtranslit.progress import log, track
from oovtranslit.text.arabic import clean, flatten
from oovtranslit.text.latin import fold_accents

# Trained weights refer to these columns: add to them only with a new model format version.
WORDFREQ_FEATURES = (
    "listed",
    "listed_at_home",
    "home_frequency",
    "frequency_above_3",
    "frequency_above_4",
    "frequency_above_5",
    "foreign_frequency",
    "common_abroad",
    "languages",
    "home_only",
    "accent_variant",
)
USER_FEATURES = ("in_user_lexicon", "user_lexicon_count")

ZIPF_OFFSET = 9
"""A Zipf frequency is log10 of the word's probability, plus this."""
COMMON_WORD_ZIPF = 4.0
"""Above this frequency a word is more common, but no more likely to be a name."""
STEPS_PER_UNIT = 25
"""A trie holds each value in one byte, in steps this fine. See kValueUnit in word_trie.hpp."""

_LISTED = WORDFREQ_FEATURES.index("listed")
_HOME_FREQUENCY = WORDFREQ_FEATURES.index("home_frequency")
_CACHE_VERSION = 2
_WORD = re.compile(r"[^\W\d_]+(?:['-][^\W\d_]+)*")
# The first and last letter of each range that a listed word may draw on.
_LETTERS = {
    "latin": [("'", "'"), ("a", "z"), ("ß", "ö"), ("ø", "ž")],
    "arabic": [("\u0621", "\u064a")],
}
# A script's first language is its home, and the others are foreign.
_LANGUAGES = {
    "latin": "en de fr es it pt nl sv nb da fi pl cs sk sh sl hu ro ca tr id ms fil lt lv is",
    "arabic": "ar",
}
_LONGEST_WORD = 18
_LAST_TRIE_LETTER = "\uffff"  # a node holds its letter in 16 bits
_CENTIBELS = 100  # wordfreq's steps in one unit of the Zipf scale
SCRIPTS = tuple(_LANGUAGES)


def plain_letters(word: str) -> str:
    """`word` without accents and hamzas, which word lists and users often leave out."""
    return fold_accents(word) if word.isascii() else flatten(fold_accents(word))


@cache
def wordfreq_trie(script: str) -> WordTrie:
    key = digest(_CACHE_VERSION, version("wordfreq"))
    return WordTrie(cached_arrays(f"words-{script}", key, lambda: _wordfreq_arrays(script)))


def frequency(script: str, word: str) -> float:
    """The Zipf frequency in English or Arabic, or 0. Far quicker to start than wordfreq itself."""
    return wordfreq_trie(script).value(word, _HOME_FREQUENCY)


def is_listed(script: str, word: str) -> bool:
    """Whether any of the script's lists has the word."""
    return wordfreq_trie(script).value(word, _LISTED) > 0


def weighted_trie(zipf_frequencies: Mapping[str, float]) -> WordTrie:
    """Any strings, with their frequency as the one value."""
    words = sorted(zipf_frequencies)
    values = np.array([zipf_frequencies[word] for word in words])
    return WordTrie(_arrays(words, priors=values, columns=[values]))


def user_trie(lines: Iterable[str]) -> WordTrie:
    """The words of a word list or of running text."""
    counts = Counter(word for line in lines for word in _WORD.findall(clean(line)))
    words = sorted(word for word in counts if max(word) <= _LAST_TRIE_LETTER)
    log_counts = np.array([math.log10(counts[word]) for word in words])
    columns = [np.ones(len(words)), log_counts]  # USER_FEATURES
    return WordTrie(_arrays(words, priors=log_counts + 1, columns=columns))


def _wordfreq_arrays(script: str) -> Arrays:
    log.info("Indexing the %s word lists; this happens once", script.capitalize())
    merger = _read_lists(script)
    # The fields of ListMerger::Row.
    rows = merger.merge().view(np.uint16).reshape(-1, 4)
    home, foreign = np.array(rows[:, :2].T / _CENTIBELS, np.float32)
    languages, is_written_so = rows[:, 2:].T
    columns = {
        "listed": np.ones_like(home),
        "listed_at_home": home > 0,
        "home_frequency": home,
        "frequency_above_3": np.maximum(home - 3, 0),
        "frequency_above_4": np.maximum(home - 4, 0),
        "frequency_above_5": np.maximum(home - 5, 0),
        "foreign_frequency": foreign,
        "common_abroad": np.maximum(foreign - np.maximum(home, 3), 0),
        "languages": np.log(languages, dtype=np.float32),
        # Names travel between languages; common words are frequent in only one.
        "home_only": np.maximum(home - np.maximum(foreign, 1), 0),
        "accent_variant": is_written_so == 0,
    }
    return {
        "nodes": merger.finish(_positive(quantize(np.maximum(home, foreign / 2)))),
        "values": np.column_stack([quantize(columns[name]) for name in WORDFREQ_FEATURES]),
    }


def _read_lists(script: str) -> ListMerger:
    import wordfreq

    letters = (chr(c) for first, last in _LETTERS[script] for c in range(ord(first), ord(last) + 1))
    merger = ListMerger({letter: plain_letters(letter) for letter in letters}, _LONGEST_WORD)
    languages, paths = _LANGUAGES[script].split(), wordfreq.available_languages("best")
    for number, language in enumerate(track(languages, "Reading word lists", len(languages))):
        for rarity, words in enumerate(wordfreq.read_cBpack(paths[language])):
            merger.add("\n".join(words), number, ZIPF_OFFSET * _CENTIBELS - rarity)
    return merger


def _arrays(words: list[str], priors: NDArray[Any], columns: list[NDArray[Any]]) -> Arrays:
    return trie_arrays(words, quantize(priors), np.column_stack([*map(quantize, columns)]))


def quantize(values: NDArray[Any]) -> NDArray[np.uint8]:
    """A trie's values are bytes."""
    return np.array(np.rint(np.minimum(values * np.float32(STEPS_PER_UNIT), 255)), np.uint8)


def bare_trie_arrays(words: Sequence[str]) -> Arrays:
    """For sorted words that need only their row numbers."""
    return trie_arrays(words, np.ones(len(words), np.uint8), np.zeros((len(words), 0), np.uint8))


def trie_arrays(words: Sequence[str], priors: NDArray[np.uint8], rows: NDArray[np.uint8]) -> Arrays:
    """A trie of sorted `words`, each with a row. `priors` guide the search's look-ahead."""
    nodes = build_trie("\n".join([*words, ""]), _positive(priors))
    return {"nodes": nodes, "values": np.ascontiguousarray(rows)}


def _positive(priors: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """A prior of 0 would mean that there is no word."""
    return np.maximum(priors, 1)
