"""AbdulJaleel and Larkey's Arabic: its normalisation, and the corpus that filters spellings."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from functools import cache

from oovtranslit.text.arabic import flatten

_ALEFS = re.compile("[أإآ]")
_PLAIN_WORD = re.compile("^[\u0621-\u064a]+$", re.MULTILINE)


def normalize_spelling(text: str) -> str:
    """Step 1 of the paper's training, for each line: bare alefs, and ي and ه for final ى and ة."""
    lines = _ALEFS.sub("ا", text) + "\n"
    return lines.replace("ى\n", "ي\n").replace("ة\n", "ه\n").removesuffix("\n")


class Corpus:
    """A set of words that also knows how they start."""

    def __init__(self, words: Iterable[str]) -> None:
        self._words = sorted(words)

    def __contains__(self, word: str) -> bool:
        return self._first_from(word) == word

    def has_start(self, start: str) -> bool:
        return self._first_from(start).startswith(start)

    def _first_from(self, text: str) -> str:
        at = bisect_left(self._words, text)
        return self._words[at] if at < len(self._words) else "\n"


@cache
def arabic_corpus(*, normalized: bool) -> Corpus:
    """wordfreq's Arabic words. Unless they are normalised, each also counts without its hamzas."""
    import wordfreq

    text = "\n".join(wordfreq.iter_wordlist("ar"))
    text = normalize_spelling(text) if normalized else f"{text}\n{flatten(text)}"
    return Corpus(dict.fromkeys(_PLAIN_WORD.findall(text)))
