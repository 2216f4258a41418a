"""A linear classifier over the letter n-grams of a word."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from oovtranslit.native.letters.bindings import WordTrie, sum_letter_features
from oovtranslit.transliterators.word_lists import bare_trie_arrays

_LONGEST_NGRAM = 4


class LetterClassifier:
    """`weights` has a row for each of the sorted `features`, and a column for each class."""

    def __init__(self, features: Sequence[str], weights: NDArray[np.floating]) -> None:
        self.features = features
        self.weights = weights

    def scores(self, words: Sequence[str]) -> NDArray[np.float32]:
        """For each word and class, the sum of the weights of the word's `letter_features`.

        That is the log of how much likelier they make the class, up to a constant.
        """
        return sum_letter_features(*self._for_the_loop, words, _LONGEST_NGRAM)

    @cached_property
    def _for_the_loop(self) -> tuple[WordTrie, NDArray[np.float32]]:
        trie = WordTrie(bare_trie_arrays(self.features))
        return trie, np.ascontiguousarray(self.weights, np.float32)


def letter_features(word: str) -> list[str]:
    """The word itself and its n-grams, with ^ and $ at its edges."""
    marked = f"^{word}$"
    lengths = range(1, min(_LONGEST_NGRAM + 1, len(marked)))
    return [marked, *(marked[at : at + n] for n in lengths for at in range(len(marked) - n + 1))]
