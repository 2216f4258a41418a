"""N-gram models: interpolated modified Kneser-Ney as lmplz makes it, or Witten-Bell."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

UNKNOWN, BEGIN, END = 0, 1, 2
FIRST_WORD = 3

_HIGHEST_COUNT_CLASS = 3  # all counts from this one up share a discount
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

    The steps, from unigrams upwards (Chen and Goodman 1998):

    1. Count. Below the highest order, Kneser-Ney counts the distinct words before an n-gram.
    2. Discount the counts, and divide them by their context's total.
    3. What a context has left over is its back-off weight. It is spread over all words as the
       order below spreads its own, and added to their probabilities. Below the unigrams is the
       uniform distribution.
    """
    levels = _count(sentences, vocabulary_size, order)
    # The parts of the model's arrays, which start with the empty context.
    parents, words = [np.zeros(1, np.int64)], [np.zeros(1, np.int64)]
    logprobs, backoffs = [np.zeros(1)], []
    size = 1
    # For each n-gram of the order below: its probability, whether it is kept, and its entry.
    lower = np.full(1, 1 / (vocabulary_size - 1))  # BEGIN is never predicted
    lower_kept = np.ones(1, bool)
    lower_entries = np.zeros(1, np.int64)
    for n, level in enumerate(levels, 1):
        counts = level.count.copy()
        if n < len(levels) and not witten_bell:
            # Nothing can precede an n-gram that starts a sentence, so it keeps its own count.
            continuations = np.bincount(levels[n].suffix, minlength=len(counts))
            counts = np.where(continuations > 0, continuations, counts)
        if n == 1:
            counts[BEGIN] = 0
        is_pruned = prune_from and n >= prune_from
        kept = level.count > 1 if is_pruned else np.ones(len(counts), bool)
        shares = _witten_bell_shares if witten_bell else _kneser_ney_shares
        own = np.where(kept, shares(counts, level.context), 0.0)
        left_over = 1 - np.bincount(level.context, weights=own, minlength=len(lower))
        probabilities = own + left_over[level.context] * lower[level.suffix]

        backoffs.append(np.log(left_over[lower_kept]))
        parents.append(lower_entries[level.context[kept]])
        words.append(level.word[kept])
        logprobs.append(np.log(probabilities[kept]))
        lower, lower_kept = probabilities, kept
        lower_entries = size + np.cumsum(kept, dtype=np.int64) - 1
        size += int(kept.sum())
    backoffs.append(np.zeros(int(lower_kept.sum())))
    return NgramModel(
        np.concatenate(parents).astype(np.int32),
        np.concatenate(words).astype(np.int32),
        np.concatenate(logprobs).astype(np.float32),
        np.concatenate(backoffs).astype(np.float32),
    )


def _count(sentences: Iterable[Sequence[int]], vocabulary_size: int, order: int) -> list[_Level]:
    """The n-grams of each order, from 1 up.

    An n-gram is numbered by its place in its level. One of the next order is that number and one
    more word, packed into an integer so that `np.unique` can count it.
    """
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


def _kneser_ney_shares(
    counts: NDArray[np.int64], contexts: NDArray[np.int64]
) -> NDArray[np.float64]:
    """Each n-gram's discounted count, as a share of its context's total."""
    totals = np.bincount(contexts, weights=counts)
    discounts = _discounts(counts)[np.minimum(counts, _HIGHEST_COUNT_CLASS)]
    return (counts - discounts) / np.maximum(totals, 1)[contexts]


def _witten_bell_shares(
    counts: NDArray[np.int64], contexts: NDArray[np.int64]
) -> NDArray[np.float64]:
    """As if each context had one more count, for the unseen, for each distinct word after it."""
    totals = np.bincount(contexts, weights=np.where(counts > 0, counts + 1, 0))
    return counts / np.maximum(totals, 1)[contexts]


def _discounts(counts: NDArray[np.int64]) -> NDArray[np.float64]:
    """Chen and Goodman's discounts for counts of 0, 1, 2 and more. Tiny corpora get fixed ones."""
    with_count = {k: np.count_nonzero(counts == k) for k in (1, 2, 3, 4)}
    if not all(with_count.values()):
        return _FALLBACK_DISCOUNTS
    ratio = with_count[1] / (with_count[1] + 2 * with_count[2])
    discounts = [k - (k + 1) * ratio * with_count[k + 1] / with_count[k] for k in (1, 2, 3)]
    return np.array([0, *discounts]) if min(discounts) > 0 else _FALLBACK_DISCOUNTS
