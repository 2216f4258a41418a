"""A linear classifier over the letter n-grams of a word."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

_LONGEST_NGRAM = 4


class LetterClassifier:
    """`weights` has a row for each feature, and a column for each class."""

    def __init__(self, features: Sequence[str], weights: NDArray[np.float32]) -> None:
        self.features = features
        self.weights = weights
        self._rows = {feature: row for row, feature in enumerate(features)}

    def scores(self, features: Iterable[str]) -> NDArray[np.float32]:
        """For each class, the log of how much likelier the features make it, up to a constant."""
        rows = [self._rows[feature] for feature in features if feature in self._rows]
        total: NDArray[np.float32] = self.weights[rows].sum(axis=0)
        return total


def letter_features(word: str) -> list[str]:
    """The word itself and its n-grams, with ^ and $ at its edges."""
    marked = f"^{word}$"
    lengths = range(1, min(_LONGEST_NGRAM + 1, len(marked)))
    return [marked, *(marked[at : at + n] for n in lengths for at in range(len(marked) - n + 1))]
