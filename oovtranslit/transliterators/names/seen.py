"""How often training saw each spelling of a word."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Self


class SeenSpellings:
    """A line of `text` has a word, then its spellings with their counts, with tabs between.

    The lines are sorted. One is parsed only when its word is asked for, so the start is quick.
    """

    def __init__(self, text: str, total: float) -> None:
        self.text = text
        self.total = total

    @classmethod
    def from_counts(cls, counts: Mapping[tuple[str, str], float]) -> Self:
        by_word: dict[str, Counter[str]] = defaultdict(Counter)
        for (word, spelling), count in counts.items():
            by_word[word][spelling] += count  # type: ignore[assignment]
        lines = (_line(word, by_word[word].most_common()) for word in sorted(by_word))
        return cls("\n".join(lines), sum(counts.values()))

    def of(self, word: str) -> dict[str, float]:
        """The commonest first."""
        cells = self._cells(word)
        return dict(zip(cells[1::2], map(float, cells[2::2]), strict=True)) if cells else {}

    def count(self, word: str) -> float:
        return sum(map(float, self._cells(word)[2::2]))

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")

    def _cells(self, word: str) -> list[str]:
        start = f"{word}\t"
        at = bisect_left(self._lines, start)
        is_there = at < len(self._lines) and self._lines[at].startswith(start)
        return self._lines[at].split("\t") if is_there else []


def _line(word: str, counts: Iterable[tuple[str, float]]) -> str:
    return "\t".join([word, *(f"{spelling}\t{count:.4g}" for spelling, count in counts)])
