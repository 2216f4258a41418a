"""Phrase pairs from aligned text, with Moses' four scores and word-based msd reordering."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from oovtranslit.progress import track

Tokens = Sequence[str]
Aligned = tuple[Tokens, Tokens, list[tuple[int, int]]]

_ORIENTATIONS = 3
_MONOTONE, _SWAP, _DISCONTINUOUS = range(_ORIENTATIONS)
_REORDERING_SMOOTHING = 0.5
_DISCOUNTED_COUNTS = 10  # counts from this one up are trusted as they are
_COUNT_OF_COUNTS_SMOOTHING = 0.1
_ROUNDING_ERROR = 1e-9
_NULL = ""


class _Entry:
    """What is known of a phrase pair.

    `direct` and `inverse` are the natural logarithms of its best lex(e|f) and lex(f|e).
    `orientations` counts each orientation to the phrase before, then each to the phrase after.
    """

    __slots__ = ("alignment", "count", "direct", "inverse", "orientations")

    def __init__(self) -> None:
        self.count = 0
        self.direct = self.inverse = -math.inf
        self.alignment = ""
        self.orientations = [0] * (2 * _ORIENTATIONS)


class PhraseTable:
    """The phrase pairs of a corpus (Koehn, Och and Marcu 2003).

    1. Count the linked word pairs, for the lexical weights. An unlinked word pairs with null.
    2. In each sentence, find the span pairs of up to `longest` tokens that agree with the links.
    3. For each, count the pair and its orientations, and keep its best lexical weights.
    4. When the lines are written, turn the counts into smoothed relative frequencies.

    `attachable` says which unaligned target tokens may join a phrase at its edges.
    """

    def __init__(
        self,
        corpus: Sequence[Aligned],
        longest: int,
        attachable: Callable[[str], bool] = lambda token: True,
    ) -> None:
        self._longest, self._attachable = longest, attachable
        self._entries: dict[tuple[str, str], _Entry] = defaultdict(_Entry)
        self._word_pairs = _count_word_pairs(corpus)
        self._source_words, self._target_words = _side_totals(self._word_pairs)
        for source, target, links in track(corpus, "Extracting phrases", len(corpus)):
            self._extract(source, target, links)
        counts = {pair: entry.count for pair, entry in self._entries.items()}
        self._phrase_totals = _side_totals(counts)

    def pairs(self, limit: int) -> list[tuple[str, str]]:
        """Sorted, with each source's `limit` most frequent translations."""
        by_source = defaultdict(list)
        for (source, target), entry in self._entries.items():
            by_source[source].append((-entry.count, -entry.direct, target))
        pairs = []
        for source in sorted(by_source):
            best = sorted(by_source[source])[:limit]
            pairs += [(source, target) for _, _, target in best]
        return pairs

    def phrase_lines(self, pairs: Sequence[tuple[str, str]]) -> Iterator[str]:
        """Moses' format: p(f|e), lex(f|e), p(e|f), lex(e|f), with Good-Turing discounts."""
        discounted = _good_turing(Counter(entry.count for entry in self._entries.values()))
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
            total = entry.count + _ORIENTATIONS * _REORDERING_SMOOTHING
            scores = (f"{(n + _REORDERING_SMOOTHING) / total:.4g}" for n in entry.orientations)
            yield f"{source} ||| {target} ||| {' '.join(scores)}"

    def _extract(self, source: Tokens, target: Tokens, links: list[tuple[int, int]]) -> None:
        targets_of: list[list[int]] = [[] for _ in source]
        sources_of: list[list[int]] = [[] for _ in target]
        for i, j in sorted(links):
            targets_of[i].append(j)
            sources_of[j].append(i)
        # A consistent phrase holds all its words' links, so lexical weights are running sums.
        inverse = _lexical_sums(source, target, targets_of, self._source_given_target)
        direct = _lexical_sums(target, source, sources_of, self._target_given_source)
        # A link at a corner of a phrase shows where its neighbour is. The sentence's ends count.
        points = {*links, (-1, -1), (len(source), len(target))}
        for start, end, first, last in self._spans(target, targets_of, sources_of):
            entry = self._entries[" ".join(source[start:end]), " ".join(target[first:last])]
            entry.count += 1
            entry.inverse = max(entry.inverse, inverse[end] - inverse[start])
            if direct[last] - direct[first] > entry.direct + _ROUNDING_ERROR:
                entry.direct = direct[last] - direct[first]
                own = (f"{i - start}-{j - first}" for i in range(start, end) for j in targets_of[i])
                entry.alignment = " ".join(own)
            before = _orientation(
                in_order=(start - 1, first - 1) in points, swapped=(end, first - 1) in points
            )
            after = _orientation(
                in_order=(end, last) in points, swapped=(start - 1, last) in points
            )
            entry.orientations[before] += 1
            entry.orientations[_ORIENTATIONS + after] += 1

    def _spans(
        self, target: Tokens, targets_of: list[list[int]], sources_of: list[list[int]]
    ) -> Iterator[tuple[int, int, int, int]]:
        """Ranges `source[start:end]` and `target[first:last]` with a link inside and none leaving.

        Each source range is linked to the target tokens from `low` to `high`. If none of those is
        linked outside the range, they are a phrase, and so is each widening over free tokens.
        """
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
                leaves = any(own[0] < start or own[-1] >= end for own in inside if own)
                if not inside or leaves:
                    continue
                for first in range(low, max(high - longest, -1), -1):
                    if first < low and not free[first]:
                        break
                    for last in range(high + 1, min(first + longest, len(target)) + 1):
                        if last > high + 1 and not free[last - 1]:
                            break
                        yield start, end, first, last

    def _source_given_target(self, source: str, target: str) -> float:
        return self._word_pairs[source, target] / self._target_words[target]

    def _target_given_source(self, target: str, source: str) -> float:
        return self._word_pairs[source, target] / self._source_words[source]


def _count_word_pairs(corpus: Sequence[Aligned]) -> Counter[tuple[str, str]]:
    counts: Counter[tuple[str, str]] = Counter()
    for source, target, links in corpus:
        counts.update((source[i], target[j]) for i, j in links)
        linked_source = {i for i, _ in links}
        linked_target = {j for _, j in links}
        counts.update((word, _NULL) for i, word in enumerate(source) if i not in linked_source)
        counts.update((_NULL, word) for j, word in enumerate(target) if j not in linked_target)
    return counts


def _lexical_sums(
    words: Tokens,
    others: Tokens,
    links_of: list[list[int]],
    probability: Callable[[str, str], float],
) -> list[float]:
    """Running sums, from 0, of the log of each word's mean probability given its linked words."""
    logs = []
    for word, links in zip(words, links_of, strict=True):
        given = [others[at] for at in links] if links else [_NULL]
        logs.append(math.log(sum(probability(word, other) for other in given) / len(given)))
    return [0.0, *accumulate(logs)]


def _good_turing(pairs_with_count: Counter[int]) -> dict[int, float]:
    """What stands in for each low count: never more than it, nor less than for the one below."""
    discounted = {0: 0.0}
    for count in range(1, _DISCOUNTED_COUNTS):
        here = pairs_with_count[count] + _COUNT_OF_COUNTS_SMOOTHING
        above = pairs_with_count[count + 1] + _COUNT_OF_COUNTS_SMOOTHING
        estimate = (count + 1) * above / here
        discounted[count] = min(max(estimate, discounted[count - 1]), count)
    return discounted


def _orientation(*, in_order: bool, swapped: bool) -> int:
    if in_order == swapped:
        return _DISCONTINUOUS
    return _MONOTONE if in_order else _SWAP


def _side_totals(counts: dict[tuple[str, str], int]) -> tuple[Counter[str], Counter[str]]:
    sources: Counter[str] = Counter()
    targets: Counter[str] = Counter()
    for (source, target), count in counts.items():
        sources[source] += count
        targets[target] += count
    return sources, targets
