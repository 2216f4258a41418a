"""The statistics of BLEU and chrF as sacrebleu defines them, counted for many lines at once.

sacrebleu counts each n-gram in Python, and counts the references' again for each system.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

Counts = NDArray[np.int64]
Rows = Sequence[Sequence[str | None]]
"""Each line's texts, equally many on all lines. None stands where a line has fewer."""

BLEU_ORDER, CHRF_ORDER = 4, 6


def bleu_statistics(references: Rows, outputs: Rows, split: Callable[[str], list[str]]) -> Counts:
    """By line and output: both lengths, then each order's matches, then its n-grams."""
    texts = [split(text) if text else [] for text in _side_by_side(references, outputs)]
    numbers: dict[str, int] = {}
    symbols = [numbers.setdefault(word, len(numbers)) for word in chain.from_iterable(texts)]
    lengths = np.array([*map(len, texts)]).reshape(len(references), -1)
    first_output = len(references[0])
    matches = []
    for starts, counts in _ngram_counts(np.array(symbols, np.int64), lengths, BLEU_ORDER):
        allowed = counts[:, :first_output].max(axis=1, keepdims=True)
        matches.append(_sum_by_line(np.minimum(counts[:, first_output:], allowed), starts))
    own = lengths[:, first_output:]
    closest = _closest_lengths(own, lengths[:, :first_output], _are_present(references))
    totals = [np.maximum(own - shorter_by, 0) for shorter_by in range(BLEU_ORDER)]
    return np.stack([own, closest, *matches, *totals], axis=-1)


def chrf_statistics(
    references: Rows, outputs: Rows, score: Callable[[Sequence[float]], float]
) -> Counts:
    """By line and output: each order's n-grams in the output, in the reference, and in both.

    Of several references, the one with the highest `score` counts.
    """
    texts = ["".join((text or "").split()) for text in _side_by_side(references, outputs)]
    symbols = np.frombuffer("".join(texts).encode("utf-32-le", "surrogatepass"), "<u4")
    lengths = np.array([*map(len, texts)]).reshape(len(references), -1)
    first_output = len(references[0])
    columns: list[Counts] = []  # each by line, output and reference
    for shorter_by, (starts, counts) in enumerate(_ngram_counts(symbols, lengths, CHRF_ORDER)):
        shared = np.minimum(counts[:, first_output:, None], counts[:, None, :first_output])
        ngrams = np.maximum(lengths - shorter_by, 0)
        in_reference = ngrams[:, None, :first_output]
        in_output = np.where(in_reference > 0, ngrams[:, first_output:, None], 0)
        columns += np.broadcast_arrays(in_output, in_reference, _sum_by_line(shared, starts))
    statistics = np.stack(columns, axis=-1)
    if first_output == 1:
        return statistics[:, :, 0]
    pairs = statistics.reshape(-1, len(columns)).tolist()
    scores = np.array([*map(score, pairs)]).reshape(statistics.shape[:-1])
    best = np.where(_are_present(references)[:, None, :], scores, -1).argmax(axis=-1)
    return np.take_along_axis(statistics, best[:, :, None, None], axis=2)[:, :, 0]


def _side_by_side(references: Rows, outputs: Rows) -> Iterator[str | None]:
    for own_references, own_outputs in zip(references, outputs, strict=True):
        yield from own_references
        yield from own_outputs


def _are_present(references: Rows) -> NDArray[np.bool_]:
    return np.array([[text is not None for text in row] for row in references])


def _closest_lengths(outputs: Counts, references: Counts, present: NDArray[np.bool_]) -> Counts:
    """Of two that are equally close, the shorter."""
    longer_by = references[:, None, :] - outputs[:, :, None]
    distance = np.where(present[:, None, :], 2 * np.abs(longer_by) + (longer_by > 0), np.inf)
    return np.take_along_axis(references, distance.argmin(axis=-1), axis=1)


def _ngram_counts(
    symbols: NDArray[np.integer], lengths: Counts, highest_order: int
) -> Iterator[tuple[Counts, Counts]]:
    """For each order, a table with a row for each n-gram of a line and a column for each text.

    With it comes the first row of each line, and then the number of rows. `symbols` has all texts
    end to end, and `lengths` is by line and text. An n-gram is numbered by the number of its first
    n - 1 symbols and its last one. The empty n-gram has its line's number, so rows keep that order.
    """
    lines, width = lengths.shape
    text_at = np.repeat(np.arange(lengths.size), lengths.ravel())
    places = np.arange(len(symbols))
    room = np.cumsum(lengths)[text_at] - places
    ngrams, columns = np.divmod(text_at, width)
    starts = np.arange(lines + 1)
    base = int(symbols.max(initial=0)) + 1
    for last in range(highest_order):
        fits = room > last
        places, room, ngrams, columns = places[fits], room[fits], ngrams[fits], columns[fits]
        distinct, ngrams = np.unique(ngrams * base + symbols[places + last], return_inverse=True)
        starts = np.searchsorted(distinct, starts * base)
        counts = np.bincount(ngrams * width + columns, minlength=len(distinct) * width)
        yield starts, counts.reshape(-1, width)


def _sum_by_line(table: Counts, starts: Counts) -> Counts:
    running = np.zeros((len(table) + 1, *table.shape[1:]), np.int64)
    np.cumsum(table, axis=0, out=running[1:])
    return np.diff(running[starts], axis=0)
