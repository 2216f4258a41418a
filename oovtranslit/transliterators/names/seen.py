"""How often training saw each spelling of a word."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Self


class SeenSpellings:
    """A line of `text` has a word, then its spellings with their counts, with tabs between.

    A line is parsed only when its word is asked for, which keeps the start quick.
    """

    def __init__(self, text: str, total: float) -> None:
        self.text = text
        self.total = total
        self._lines = dict(line.split("\t", 1) for line in text.splitlines())

    @classmethod
    def from_counts(cls, counts: Mapping[tuple[str, str], float]) -> Self:
        by_word: dict[str, Counter[str]] = defaultdict(Counter)
        for (word, spelling), count in counts.items():
            by_word[word][spelling] += count  # type: ignore[assignment]
        lines = (_line(word, by_word[word].most_common()) for word in sorted(by_word))
        return cls("\n".join(lines), sum(counts.values()))

    def of(self, word: str) -> dict[str, float]:
        """The commonest first."""
        if word not in self._lines:
            return {}
        cells = self._lines[word].split("\t")
        return dict(zip(cells[::2], map(float, cells[1::2]), strict=True))

    def count(self, word: str) -> float:
        return sum(self.of(word).values())


def _line(word: str, counts: Iterable[tuple[str, float]]) -> str:
    return "\t".join([word, *(f"{spelling}\t{count:.4g}" for spelling, count in counts)])
