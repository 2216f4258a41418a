"""N-gram models: interpolated modified Kneser-Ney as lmplz makes it, or Witten-Bell."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

UNKNOWN, BEGIN, END = 0, 1, 2
FIRST_WORD = 3

_FALLBACK_DISCOUNTS = np.array([0.0, 0.5, 1.0, 1.5])


@dataclass(frozen=True)
class NgramModel:
    """A back-off model as a tree, one array entry an n-gram. Logarithms are natural.

    Entry 0 is the empty context and entry `w + 1` the unigram of word `w`. Longer n-grams
    follow, sorted by their `parent` (the n-gram without its last word), then by `word`.
    """

    parent: NDArray[np.int32]
    word: NDArray[np.int32]
    logprob: NDArray[np.float32]
    backoff: NDArray[np.float32]


@dataclass
class _Level:
    """The distinct n-grams of one order; `context` and `suffix` index the order below."""

    context: NDArray[np.int64]
    word: NDArray[np.int64]
    suffix: NDArray[np.int64]
    count: NDArray[np.int64]


def estimate(
    sentences: Iterable[Sequence[int]],
    vocabulary_size: int,
    order: int,
    prune_from: int | None = None,
    *,
    witten_bell: bool = False,
) -> NgramModel:
    """Train on sentences of word ids, each at least `FIRST_WORD` and below `vocabulary_size`.

    N-grams of order `prune_from` (2 or more) and above that occur once are left out, and their
    probability goes to the back-off weight.
    """
    levels = _count(sentences, vocabulary_size, order)
    parents, words = [np.zeros(1, np.int64)], [np.zeros(1, np.int64)]
    logprobs, backoffs = [np.zeros(1)], []
    lower = np.full(1, 1 / (vocabulary_size - 1))
    lower_kept, lower_entries, size = np.ones(1, bool), np.zeros(1, np.int64), 1
    for n, level in enumerate(levels, 1):
        counts = level.count.copy()
        if n < len(levels) and not witten_bell:
            # Nothing can precede an n-gram that starts a sentence, so it keeps its own count.
            continuations = np.bincount(levels[n].suffix, minlength=len(counts))
            counts = np.where(continuations > 0, continuations, counts)
        if n == 1:
            counts[BEGIN] = 0
        kept = level.count > (1 if prune_from and n >= prune_from else -1)
        totals = np.bincount(level.context, counts + witten_bell * (counts > 0), len(lower))
        discounted = counts if witten_bell else counts - _discounts(counts)[np.minimum(counts, 3)]
        own = kept * discounted / np.maximum(totals, 1)[level.context]
        left_over = 1 - np.bincount(level.context, own, len(lower))
        lower = own + left_over[level.context] * lower[level.suffix]

        backoffs.append(np.log(left_over[lower_kept]))
        parents.append(lower_entries[level.context[kept]])
        words.append(level.word[kept])
        logprobs.append(np.log(lower[kept]))
        lower_kept, lower_entries = kept, size + np.cumsum(kept) - 1
        size += int(kept.sum())
    backoffs.append(np.zeros(int(lower_kept.sum())))
    return NgramModel(
        np.concatenate(parents).astype(np.int32),
        np.concatenate(words).astype(np.int32),
        np.concatenate(logprobs).astype(np.float32),
        np.concatenate(backoffs).astype(np.float32),
    )


def _count(sentences: Iterable[Sequence[int]], vocabulary_size: int, order: int) -> list[_Level]:
    text = np.fromiter(chain.from_iterable((BEGIN, *s, END) for s in sentences), np.int64)
    root = np.zeros(vocabulary_size, np.int64)
    unigram_counts = np.bincount(text, minlength=vocabulary_size)
    levels = [_Level(root, np.arange(vocabulary_size), root, unigram_counts)]
    ending_here = text  # the n-gram that ends at each position, or -1
    for _ in range(1, order):
        positions = np.flatnonzero((ending_here[:-1] >= 0) & (text[1:] != BEGIN)) + 1
        if not len(positions):
            break
        keys, first, inverse, counts = np.unique(
            ending_here[positions - 1] * vocabulary_size + text[positions],
            return_index=True,
            return_inverse=True,
            return_counts=True,
        )
        contexts, words = np.divmod(keys, vocabulary_size)
        levels.append(_Level(contexts, words, ending_here[positions[first]], counts))
        ending_here = np.full(len(text), -1)
        ending_here[positions] = inverse
    return levels


def _discounts(counts: NDArray[np.int64]) -> NDArray[np.float64]:
    """Discounts for counts of 0, 1, 2 and more. Tiny corpora get fixed ones."""
    seen = np.bincount(np.minimum(counts, 5), minlength=6)
    if not seen[1:5].all():
        return _FALLBACK_DISCOUNTS
    ratio = seen[1] / (seen[1] + 2 * seen[2])
    discounts = np.array([0, *(k - (k + 1) * ratio * seen[k + 1] / seen[k] for k in (1, 2, 3))])
    return discounts if (discounts[1:] > 0).all() else _FALLBACK_DISCOUNTS
