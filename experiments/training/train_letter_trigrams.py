"""Trains the letter model that suspects damaged Arabic.

python -m experiments.training.train_letter_trigrams DATA
"""

import gzip
import re
from collections.abc import Mapping
from itertools import product

import numpy as np
from numpy.typing import NDArray
from wordfreq import get_frequency_dict

from experiments.harness import arguments
from oovtranslit.files.damage.letters import (
    ALPHABET,
    STEPS_PER_DECADE,
    TRIGRAMS,
    plain,
    trigram_numbers,
    words_of,
)
from oovtranslit.files.reading import read_lines

_NAME_LISTS = ("names/wikidata", "names/google", "whole-names/arab-people", "whole-names/places")
# Rarer entries of wordfreq's list are too often damaged text themselves.
_LEAST_FREQUENCY = 3e-7
_COUNTS_PER_SOURCE = 500_000
_SMOOTHING = 10
"""How many counts the shorter context is worth."""
# Foreign names have every sequence of letters but the few that Arabic spelling forbids.
_LEAST_PROBABILITY = 5e-4
_FORBIDDEN = re.compile("  [ةىؤئ]|.[ةى][^ ]|ا[أإآ]ل|الء")


def count_trigrams(weights: Mapping[str, float]) -> NDArray[np.float64]:
    counts = [0.0] * len(ALPHABET) ** 3
    for word, weight in weights.items():
        for trigram in trigram_numbers(word):
            counts[trigram] += weight
    table = np.reshape(counts, [len(ALPHABET)] * 3)
    return np.asarray(table * _COUNTS_PER_SOURCE / sum(counts))


def smooth(counts: NDArray[np.float64]) -> NDArray[np.float64]:
    """The probability of the last letter, given those before it."""
    shorter = smooth(counts.sum(axis=0)) if counts.ndim > 1 else 1 / len(ALPHABET)
    totals = counts.sum(axis=-1, keepdims=True)
    return np.asarray((counts + _SMOOTHING * shorter) / (totals + _SMOOTHING))


def main() -> None:
    data = arguments(__doc__).data
    # The root lets frequent words count for more, without drowning the rest.
    words = {
        word: frequency**0.5
        for word, frequency in get_frequency_dict("ar").items()
        if frequency >= _LEAST_FREQUENCY and plain(word) == word
    }
    names = {
        plain(word): 1.0
        for folder in _NAME_LISTS
        for line in read_lines(data / folder / "train.tsv", mend=False)
        for word in words_of(line)
    }
    probabilities = smooth(count_trigrams(words) + count_trigrams(names)).ravel()
    trigrams = map("".join, product(ALPHABET, repeat=3))
    floors = [0 if _FORBIDDEN.match(trigram) else _LEAST_PROBABILITY for trigram in trigrams]
    costs = -np.log10(np.maximum(probabilities, floors)) * STEPS_PER_DECADE
    table = np.rint(costs).clip(0, 255).astype(np.uint8)
    TRIGRAMS.write_bytes(gzip.compress(table.tobytes(), mtime=0))


if __name__ == "__main__":
    main()
