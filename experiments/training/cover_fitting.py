"""Fits the network that scores readings, so that the right covers get the most probability."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from oovtranslit.oov.decide.scorer import Weights, as_matrix
from oovtranslit.oov.decisions import MEANING, ROMANISATION, SCORED
from oovtranslit.oov.propose.weights import Features
from oovtranslit.progress import log

Array = NDArray[Any]

_NETWORKS, _PARTS, _HIDDEN_UNITS, _EPOCHS, _TANGLES_PER_STEP = 6, 3, 48, 20, 256
_RATE, _DECAY, _DROPOUT, _MOMENTUM, _MEMORY = 0.004, 0.1, 0.15, 0.9, 0.99
# In training a mistake gets a head start to overcome, which is larger if it costs a reader more.
_HEAD_STARTS = np.array([{ROMANISATION: 2.0, MEANING: 0.9}.get(kind, 0.6) for kind in SCORED])
_HEAD_START_OF_SWALLOWING = 1.0
_BIAS = "span.bias"
_IMPOSSIBLE = -1e4


class Judged(NamedTuple):
    span: range
    features: Features
    is_right: dict[str, bool]
    """By kind of reading."""


Tangle = Sequence[Judged]
"""Spans that overlap, by start."""


def is_instructive(tangle: Tangle) -> bool:
    """Whether some cover is right, and some reading wrong."""
    reached = {tangle[0].span.start}
    for own in tangle:
        if own.span.start in reached and any(own.is_right.values()):
            reached.add(own.span.stop)
    has_wrong = not all(all(own.is_right.values()) for own in tangle)
    return has_wrong and max(own.span.stop for own in tangle) in reached


class _Batch:
    """Some tangles as one graph. Its nodes are the gaps between words, and its edges readings."""

    def __init__(self, tangles: Sequence[Tangle], columns: dict[str, int]) -> None:
        spans = [own for tangle in tangles for own in tangle]
        self.features = as_matrix([own.features for own in spans], columns).astype(np.float32)
        edges, firsts, lasts, row, node = [], [], [], 0, 0
        for number, tangle in enumerate(tangles):
            shift = node - tangle[0].span.start
            for span, _, is_right in tangle:
                place = (span.start + shift, span.stop + shift, span.start + shift - node, number)
                edges += [(row, SCORED.index(kind), own, *place) for kind, own in is_right.items()]
                row += 1
            firsts.append(node)
            lasts.append(max(own.span.stop for own in tangle) + shift)
            node = lasts[-1] + 1
        table = np.array(edges).T
        self._row, self._kind, self._right, self._start, self._end, depth, self._tangle = table
        self._firsts, self._lasts = np.array(firsts), np.array(lasts)
        self._layers = [np.flatnonzero(depth == own) for own in np.unique(depth)]

    def loss_and_gradient(self, scores: Array) -> tuple[float, Array]:
        """The loss is -ln P(a right cover). `scores` has a row for each span."""
        own = scores[self._row, self._kind].astype(np.float64)
        swallowing = _HEAD_START_OF_SWALLOWING * (self._end - self._start > 1)
        head_starts = np.where(self._right, 0, _HEAD_STARTS[self._kind] + swallowing)
        total, among_all = self._forward_backward(own + head_starts)
        right, among_right = self._forward_backward(np.where(self._right, own, _IMPOSSIBLE))
        gradient = np.zeros_like(scores)
        gradient[self._row, self._kind] = among_all - among_right
        return total - right, gradient

    def _forward_backward(self, scores: Array) -> tuple[float, Array]:
        before, after = np.full((2, self._lasts[-1] + 1), -np.inf)
        before[self._firsts] = after[self._lasts] = 0
        for edges in self._layers:
            np.logaddexp.at(before, self._end[edges], before[self._start[edges]] + scores[edges])
        for edges in reversed(self._layers):
            np.logaddexp.at(after, self._start[edges], after[self._end[edges]] + scores[edges])
        totals = before[self._lasts]
        shares = np.exp(before[self._start] + scores + after[self._end] - totals[self._tangle])
        return totals.sum(), shares


def fit_scorer(real: Sequence[Tangle], planted: Sequence[Tangle]) -> Weights:
    """The mean of several networks, as one wider network.

    Planted text has far more names than real text, so each network sees only a part of it.
    """
    chance = np.random.default_rng(0)
    spans = (own for tangle in (*real, *planted) for own in tangle)
    names = sorted({name for own in spans for name in own.features})
    shuffles = [chance.permutation(len(planted)) for _ in range(_NETWORKS // _PARTS)]
    parts = [part for shuffle in shuffles for part in np.array_split(shuffle, _PARTS)]
    networks = [_fit([*real, *(planted[at] for at in part)], names, chance) for part in parts]
    to_hidden = np.hstack([own for own, _ in networks])
    to_scores = np.vstack([own for _, own in networks]) / _NETWORKS
    return Weights(
        dict(zip(names, to_hidden.astype(float).round(4).tolist(), strict=True)),
        dict(zip(SCORED, to_scores.T.astype(float).round(4).tolist(), strict=True)),
    )


def _fit(
    tangles: Sequence[Tangle], names: Sequence[str], chance: np.random.Generator
) -> tuple[Array, Array]:
    """By Adam with weight decay and dropout, on standardised features."""
    columns = {name: at for at, name in enumerate(names)}
    groups = np.array_split(chance.permutation(len(tangles)), len(tangles) // _TANGLES_PER_STEP)
    batches = [_Batch([tangles[at] for at in group], columns) for group in groups]
    features = np.concatenate([batch.features for batch in batches])
    # A rare flag is not blown up, so that it needs evidence to get weight.
    mean, scale = features.mean(axis=0), np.maximum(features.std(axis=0), 0.5)
    mean[columns[_BIAS]] = 0
    for batch in batches:
        batch.features = (batch.features - mean) / scale
    to_hidden, to_scores = _descend(batches, chance)
    to_hidden = to_hidden / scale[:, None]
    to_hidden[columns[_BIAS]] -= mean @ to_hidden
    return to_hidden, to_scores


def _descend(batches: Sequence[_Batch], chance: np.random.Generator) -> list[Array]:
    shapes = [(batches[0].features.shape[1], _HIDDEN_UNITS), (_HIDDEN_UNITS, len(SCORED))]
    weights = [
        chance.normal(0, 0.5 / shape[0] ** 0.5, shape).astype(np.float32) for shape in shapes
    ]
    means, squares = ([np.zeros_like(own) for own in weights] for _ in range(2))
    for epoch in range(_EPOCHS):
        rate, total = _RATE * (1 - epoch / _EPOCHS), 0.0
        for at in chance.permutation(len(batches)):
            features = batches[at].features
            kept = chance.random((len(features), _HIDDEN_UNITS), np.float32) > _DROPOUT
            sums = features @ weights[0]
            gates = (kept & (sums > 0)) / np.float32(1 - _DROPOUT)
            hidden = sums * gates
            loss, slope = batches[at].loss_and_gradient(hidden @ weights[1])
            slopes = (features.T @ (slope @ weights[1].T * gates), hidden.T @ slope)
            for own, mean, square, own_slope in zip(weights, means, squares, slopes, strict=True):
                mean += (1 - _MOMENTUM) * (own_slope - mean)
                square += (1 - _MEMORY) * (own_slope**2 - square)
                own -= rate * (mean / (np.sqrt(square) + 1e-6) + _DECAY * own)
            total += loss
        log.info("Epoch %d: loss %.0f", epoch + 1, total)
    return weights
