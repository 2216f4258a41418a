"""How likely a string of Arabic letters is as a name: a trigram model, quicker than spelling."""

import json
import math
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path

from oovtranslit.text.clitics import prefix_splits

COUNTS_FILE = Path(__file__).parents[1] / "models" / "name_letters.json"

_EDGE = "#"
_LETTERS = 36
_MOST_REMEMBERED = 20_000
# Each history is smoothed with this many counts of the next shorter one.
_SMOOTHING = 8.0


class LetterModel:
    def __init__(self, trigram_counts: Mapping[str, int]) -> None:
        self._counts: Counter[str] = Counter()
        self._history_counts: Counter[str] = Counter()
        for trigram, count in trigram_counts.items():
            for ngram in (trigram, trigram[1:], trigram[2:]):
                self._counts[ngram] += count
                self._history_counts[ngram[:-1]] += count
        self._of_last_letter = lru_cache(_MOST_REMEMBERED)(self._estimate)

    def probability(self, name: str) -> float:
        return math.prod(map(self._of_last_letter, _trigrams(name)))

    def _estimate(self, ngram: str) -> float:
        shorter = self._of_last_letter(ngram[1:]) if len(ngram) > 1 else 1 / _LETTERS
        seen = self._counts[ngram] + _SMOOTHING * shorter
        return seen / (self._history_counts[ngram[:-1]] + _SMOOTHING)


@lru_cache(_MOST_REMEMBERED)
def probability_as_name(word: str) -> float:
    """Of a normalised word among names, with or without a prefix."""
    return sum(
        math.exp(prefix.log_odds_on_a_name) * _bundled_model().probability(stem)
        for prefix, stem in prefix_splits(word)
    )


def count_trigrams(names: Iterable[str]) -> Counter[str]:
    return Counter(trigram for name in names for trigram in _trigrams(name))


def _trigrams(name: str) -> list[str]:
    padded = _EDGE * 2 + name + _EDGE
    return [padded[at : at + 3] for at in range(len(name) + 1)]


@cache
def _bundled_model() -> LetterModel:
    return LetterModel(json.loads(COUNTS_FILE.read_text(encoding="utf-8")))
