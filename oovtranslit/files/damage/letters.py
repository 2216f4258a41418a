"""How likely a string of letters is as an Arabic word or name. It needs no word list.

The model is a table of letter trigrams from experiments/training/train_letter_trigrams.py.
"""

import gzip
import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path

TRIGRAMS = Path(__file__).with_name("letter_trigrams.gz")
ALPHABET = " ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىي"
"""The space stands for the edge of a word."""
STEPS_PER_DECADE = 20
"""The table has a byte for each trigram: -log10 of its last letter's probability, in steps."""

LETTER = "[\u0621-\u063a\u0641-\u064a\u066e-\u06d3\u06d5\ufb50-\ufdf2\ufe80-\ufefc]"
MARK = "[\u0640\u064b-\u065f\u0670\ufe70-\ufe7f]"
WORD = re.compile(f"{LETTER}(?:{LETTER}|{MARK})*")

_NUMBERS = {letter: number for number, letter in enumerate(ALPHABET)}
_NEAREST_ARABIC = str.maketrans("یکڪەہھۃۀےۍېٱپچژگڤ", "يككهههةهيييابجزكف")
_NOT_IN_ALPHABET = re.compile(f"[^{ALPHABET[1:]}]")


def plain(word: str) -> str:
    """`word` in the letters of the alphabet, without shapes and vowel marks."""
    if not _NOT_IN_ALPHABET.search(word):
        return word
    return _NOT_IN_ALPHABET.sub("", unicodedata.normalize("NFKC", word).translate(_NEAREST_ARABIC))


def words_of(text: str) -> Iterator[str]:
    return (match[0] for match in WORD.finditer(text))


def trigram_numbers(word: str) -> Iterator[int]:
    """The places in the table of a plain word's trigrams."""
    size, trigram = len(ALPHABET), 0
    for letter in f"{word} ":
        trigram = trigram % (size * size) * size + _NUMBERS[letter]
        yield trigram


@lru_cache(1 << 14)
def letters_logprob(word: str) -> float:
    """log10 of the probability of a plain word."""
    costs = _costs()
    return -sum(map(costs.__getitem__, trigram_numbers(word))) / STEPS_PER_DECADE


@cache
def _costs() -> bytes:
    return gzip.decompress(TRIGRAMS.read_bytes())
