"""A model of English names: which words are given names and surnames, and which go together."""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from oovtranslit.native.letters.bindings import WordTrie, pair_values

# Counts are ln(1 + count). Frequencies are log probabilities above those of the rarest words.
NAME_FEATURES = (
    "in_a_name",
    "as_given_name",
    "as_middle_name",
    "as_surname",
    "in_census",
    "census_count",
    "in_a_place",
    "place_size",
    "with_capital",
    "without_capital",
    "mostly_with_capital",
    "mostly_without_capital",
)

HYPHENATED = 0x80
"""The bit of a pair's value that says that its words have a hyphen between them."""
FAME_STEPS = 10
"""The other bits hold ln(1 + the pair's count), in so many steps to the unit."""

Hashes = NDArray[np.uint64]


@dataclass(frozen=True)
class EnglishNames:
    words: WordTrie
    """Lower-case words, each with its `NAME_FEATURES`."""
    pair_keys: Hashes
    """Sorted. A pair is two neighbours in a name, or its first and last word."""
    pair_values: NDArray[np.uint8]
    written_forms: Mapping[str, str]
    """The words whose capitals no rule gives, such as DiCaprio and De Niro."""

    def pairs(self, firsts: Hashes, seconds: Hashes) -> NDArray[np.uint8]:
        """The value of each first word with each second, or 0 where they were not seen together."""
        return pair_values(self.pair_keys, self.pair_values, firsts, seconds)

    def is_hyphenated(self, first: str, second: str) -> bool:
        hashes = hash_words([first, second])
        return bool(self.pairs(hashes[:1], hashes[1:]).item() & HYPHENATED)


def hash_words(words: Sequence[str]) -> Hashes:
    return np.fromiter(map(zlib.crc32, map(str.encode, words)), np.uint64, len(words))


def pair_key(first: Hashes, second: Hashes) -> Hashes:
    key: Hashes = first << np.uint64(32) | second
    return key
