"""Phrase pairs from aligned text, with Moses' four scores and word-based msd reordering."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from oovtranslit.progress import track

Tokens = Sequence[str]
Aligned = tuple[Tokens, Tokens, list[tuple[int, int]]]

_MONOTONE, _SWAP, _DISCONTINUOUS = range(3)
_REORDERING_SMOOTHING = 0.5
_DISCOUNTED_COUNTS = 10
_NULL = ""


class _Entry:
    __slots__ = ("alignment", "count", "direct", "inverse", "orientations")

    def __init__(self) -> None:
        self.count, self.direct, self.inverse = 0, -math.inf, -math.inf
        self.alignment = ""
        self.orientations = [0] * 6


class PhraseTable:
    """`attachable` says which unaligned target tokens may join a phrase at its edges."""

    def __init__(
        self,
        corpus: Sequence[Aligned],
        longest: int,
        attachable: Callable[[str], bool] = lambda token: True,
    ) -> None:
        self._longest, self._attachable = longest, attachable
        self._entries: dict[tuple[str, str], _Entry] = defaultdict(_Entry)
        self._word_pairs: Counter[tuple[str, str]] = Counter()
        for source, target, links in corpus:
            self._word_pairs.update((source[i], target[j]) for i, j in links)
            linked_source, linked_target = {i for i, _ in links}, {j for _, j in links}
            self._word_pairs.update(
                (w, _NULL) for i, w in enumerate(source) if i not in linked_source
            )
            self._word_pairs.update(
                (_NULL, w) for j, w in enumerate(target) if j not in linked_target
            )
        self._word_totals = _side_totals(self._word_pairs)
        for sentence in track(corpus, "Extracting phrases", len(corpus)):
            self._extract(*sentence)
        self._phrase_totals = _side_totals({pair: e.count for pair, e in self._entries.items()})

    def pairs(self, limit: int) -> list[tuple[str, str]]:
        """Sorted, with each source's `limit` most frequent translations."""
        by_source = defaultdict(list)
        for (source, target), entry in self._entries.items():
            by_source[source].append((-entry.count, -entry.direct, target))
        return [(s, t) for s in sorted(by_source) for *_, t in sorted(by_source[s])[:limit]]

    def phrase_lines(self, pairs: Sequence[tuple[str, str]]) -> Iterator[str]:
        """Moses' format: p(f|e), lex(f|e), p(e|f), lex(e|f), with Good-Turing discounts."""
        seen = Counter(entry.count for entry in self._entries.values())
        discounted = {0: 0.0}
        for count in range(1, _DISCOUNTED_COUNTS):
            estimate = (count + 1) * (seen[count + 1] + 0.1) / (seen[count] + 0.1)
            discounted[count] = min(max(estimate, discounted[count - 1]), count)
        source_totals, target_totals = self._phrase_totals
        for source, target in pairs:
            entry = self._entries[source, target]
            share = discounted.get(entry.count, entry.count)
            scores = (
                f"{share / target_totals[target]:.6g} {math.exp(entry.inverse):.6g} "
                f"{share / source_totals[source]:.6g} {math.exp(entry.direct):.6g}"
            )
            yield f"{source} ||| {target} ||| {scores} ||| {entry.alignment}"

    def reordering_lines(self, pairs: Sequence[tuple[str, str]]) -> Iterator[str]:
        for source, target in pairs:
            entry = self._entries[source, target]
            total = entry.count + 3 * _REORDERING_SMOOTHING
            scores = (f"{(n + _REORDERING_SMOOTHING) / total:.4g}" for n in entry.orientations)
            yield f"{source} ||| {target} ||| {' '.join(scores)}"

    def _extract(self, source: Tokens, target: Tokens, links: list[tuple[int, int]]) -> None:
        targets_of: list[list[int]] = [[] for _ in source]
        sources_of: list[list[int]] = [[] for _ in target]
        for i, j in sorted(links):
            targets_of[i].append(j)
            sources_of[j].append(i)
        # A consistent phrase holds all its words' links, so lexical weights are running sums.
        inverse = self._lexical_sums(source, target, targets_of, given_side=1)
        direct = self._lexical_sums(target, source, sources_of, given_side=0)
        points = {*links, (-1, -1), (len(source), len(target))}
        for start, end, first, last in self._spans(target, targets_of, sources_of):
            entry = self._entries[" ".join(source[start:end]), " ".join(target[first:last])]
            entry.count += 1
            entry.inverse = max(entry.inverse, inverse[end] - inverse[start])
            if direct[last] - direct[first] > entry.direct + 1e-9:
                entry.direct = direct[last] - direct[first]
                own = (f"{i - start}-{j - first}" for i in range(start, end) for j in targets_of[i])
                entry.alignment = " ".join(own)
            before = _orientation((start - 1, first - 1) in points, (end, first - 1) in points)
            after = _orientation((end, last) in points, (start - 1, last) in points)
            entry.orientations[before] += 1
            entry.orientations[3 + after] += 1

    def _spans(
        self, target: Tokens, targets_of: list[list[int]], sources_of: list[list[int]]
    ) -> Iterator[tuple[int, int, int, int]]:
        """Source and target ranges with a link inside and none that leaves."""
        longest = self._longest
        free = [
            not links and self._attachable(word)
            for word, links in zip(target, sources_of, strict=True)
        ]
        for start in range(len(targets_of)):
            low, high = len(target), -1
            for end in range(start + 1, min(start + longest, len(targets_of)) + 1):
                if linked := targets_of[end - 1]:
                    low, high = min(low, linked[0]), max(high, linked[-1])
                inside = sources_of[low : high + 1]
                if not inside or any(ls and (ls[0] < start or ls[-1] >= end) for ls in inside):
                    continue
                for first in range(low, max(high - longest, -1), -1):
                    if first < low and not free[first]:
                        break
                    for last in range(high + 1, min(first + longest, len(target)) + 1):
                        if last > high + 1 and not free[last - 1]:
                            break
                        yield start, end, first, last

    def _lexical_sums(
        self, words: Tokens, others: Tokens, links_of: list[list[int]], given_side: int
    ) -> list[float]:
        totals = self._word_totals[given_side]
        logs = []
        for word, links in zip(words, links_of, strict=True):
            given = [others[at] for at in links] or [_NULL]
            counts = (
                self._word_pairs[(word, g) if given_side else (g, word)] / totals[g] for g in given
            )
            logs.append(math.log(sum(counts) / len(given)))
        return [0.0, *accumulate(logs)]


def _orientation(in_order: bool, swapped: bool) -> int:
    return _DISCONTINUOUS if in_order == swapped else _MONOTONE if in_order else _SWAP


def _side_totals(counts: dict[tuple[str, str], int]) -> tuple[Counter[str], Counter[str]]:
    sources: Counter[str] = Counter()
    targets: Counter[str] = Counter()
    for (source, target), count in counts.items():
        sources[source] += count
        targets[target] += count
    return sources, targets
