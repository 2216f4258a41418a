"""Language models over words or letters: training, linear interpolation and the ARPA format."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from oovtranslit.smt.ngrams import BEGIN, NgramModel, estimate

Ids = NDArray[np.int64]
Floats = NDArray[np.float64]

_SPECIAL_WORDS = ("<unk>", "<s>", "</s>")
_LEAST_MASS = 1e-9  # keeps a back-off weight finite where rounding leaves nothing over
_WORD_BITS = 32


def vocabulary_of(*texts: Iterable[Sequence[str]]) -> list[str]:
    words = {word for text in texts for sentence in text for word in sentence}
    return [*_SPECIAL_WORDS, *sorted(words - set(_SPECIAL_WORDS))]


def train_language_model(
    text: Iterable[Sequence[str]],
    vocabulary: list[str],
    order: int,
    prune_from: int | None = None,
    *,
    witten_bell: bool = False,
) -> NgramModel:
    ids = {word: index for index, word in enumerate(vocabulary)}
    sentences = (
        [ids[word] for word in sentence if word not in _SPECIAL_WORDS] for sentence in text
    )
    return estimate(sentences, len(vocabulary), order, prune_from, witten_bell=witten_bell)


def arpa_lines(model: NgramModel, vocabulary: list[str]) -> Iterator[str]:
    bounds = _order_bounds(model)
    yield "\\data\\"
    yield from (f"ngram {n}={end - start}" for n, (start, end) in enumerate(pairwise(bounds), 1))
    logprobs = (model.logprob / math.log(10)).tolist()
    backoffs = (model.backoff / math.log(10)).tolist()
    logprobs[BEGIN + 1] = 0  # the entry of <s>, which is never predicted
    texts = [""]
    for parent, word in zip(model.parent[1:].tolist(), model.word[1:].tolist(), strict=True):
        texts.append(f"{texts[parent]} {vocabulary[word]}" if parent else vocabulary[word])
    for order, (start, end) in enumerate(pairwise(bounds), 1):
        yield from ("", f"\\{order}-grams:")
        is_highest_order = end == len(texts)
        for at in range(start, end):
            backoff = "" if is_highest_order else f"\t{backoffs[at]:.6f}"
            yield f"{logprobs[at]:.6f}\t{texts[at]}{backoff}"
    yield from ("", "\\end\\")


def interpolate(models: Sequence[NgramModel], weights: Sequence[float]) -> NgramModel:
    """One back-off model for the weighted sum, exact on every n-gram that any model lists.

    The models share one vocabulary. Order by order, each n-gram that any of them lists gets the
    weighted sum of their probabilities. Each context's back-off weight is then set so that its
    probabilities sum to one: the mass that its n-grams leave, over the mass that the same words
    leave in the order below.
    """

    def mixture(grams: Ids) -> Floats:
        parts = [w * np.exp(_logprobs(m, grams)) for m, w in zip(models, weights, strict=True)]
        total: Floats = np.sum(parts, axis=0)
        return total

    listed = [_ngrams(model) for model in models]
    parent, word, logprob = np.zeros(1, np.int32), np.zeros(1, np.int32), np.zeros(1, np.float32)
    backoff = np.zeros(1, np.float32)
    for order in range(max(map(len, listed))):
        grams = np.unique(np.vstack([own[order] for own in listed if order < len(own)]), axis=0)
        contexts = _find(NgramModel(parent, word, logprob, backoff), grams[:, :-1])
        probabilities = mixture(grams)
        if order > 0:
            here = np.bincount(contexts, weights=probabilities, minlength=len(parent))
            below = np.bincount(contexts, weights=mixture(grams[:, 1:]), minlength=len(parent))
            backoff += np.log(
                np.maximum(1 - here, _LEAST_MASS) / np.maximum(1 - below, _LEAST_MASS)
            )
        parent = np.append(parent, contexts.astype(np.int32))
        word = np.append(word, grams[:, -1].astype(np.int32))
        logprob = np.append(logprob, np.log(probabilities).astype(np.float32))
        backoff = np.append(backoff, np.zeros(len(grams), np.float32))
    return NgramModel(parent, word, logprob, backoff)


def _order_bounds(model: NgramModel) -> list[int]:
    """Where the entries of each order start, and where the last end."""
    bounds = [1]
    while bounds[-1] < len(model.parent):
        bounds.append(int(np.searchsorted(model.parent, bounds[-1])))
    return bounds


def _ngrams(model: NgramModel) -> list[Ids]:
    """For each order, a row of word ids for each n-gram."""
    found = []
    previous = np.zeros((1, 0), np.int64)  # the empty context
    previous_start = 0
    for start, end in pairwise(_order_bounds(model)):
        contexts = previous[model.parent[start:end] - previous_start]
        previous, previous_start = np.column_stack([contexts, model.word[start:end]]), start
        found.append(previous)
    return found


def _find(model: NgramModel, grams: Ids) -> Ids:
    """Each n-gram's entry, or -1. Walks down the tree, by binary search for (parent, word)."""
    keys = (model.parent[1:].astype(np.int64) << _WORD_BITS) + model.word[1:]
    entries = np.zeros(len(grams), np.int64)
    for column in grams.T:
        wanted = (entries << _WORD_BITS) + column
        places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
        entries = np.where(keys[places] == wanted, places + 1, -1)
    return entries


def _logprobs(model: NgramModel, grams: Ids) -> Floats:
    """Of each n-gram's last word after the others, backing off where it is not listed."""
    entries = _find(model, grams)
    logprobs = model.logprob[entries].astype(np.float64)
    if (missing := entries < 0).any():
        contexts = _find(model, grams[missing, :-1])
        backoffs = np.where(contexts < 0, 0, model.backoff[contexts])
        logprobs[missing] = backoffs + _logprobs(model, grams[missing, 1:])
    return logprobs
