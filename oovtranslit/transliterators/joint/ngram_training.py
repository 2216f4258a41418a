"""Trains the default system's n-gram models: one of aligned chunks, and one of target letters."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from oovtranslit.files.pairs import Pair
from oovtranslit.smt.ngrams import FIRST_WORD, NgramModel, estimate
from oovtranslit.text.arabic import flatten
from oovtranslit.transliterators.joint.parameters import PackedNgrams, pack_ngrams
from oovtranslit.transliterators.training.letter_alignment import RIDING_VOWELS, Chunk, align

_LETTER_ORDER = 5
_PRUNE_LETTERS_FROM = 4


class Ngrams(NamedTuple):
    chunks: list[Chunk]
    joint: PackedNgrams
    source_letters: str
    target_letters: str
    letters: PackedNgrams


def fit_ngrams(pairs: Sequence[Pair], order: int) -> Ngrams:
    paths = [path for path in align(_with_flat_sources(pairs), RIDING_VOWELS) if path]
    chunks = _sort_for_search(_chunks(paths), paths)
    targets = sorted({pair.target for pair in pairs})
    target_letters = "".join(sorted(set("".join(targets))))
    return Ngrams(
        chunks=chunks,
        joint=pack_ngrams(_estimate(paths, chunks, order)),
        source_letters="".join(sorted({source for source, _ in chunks if len(source) == 1})),
        target_letters=target_letters,
        letters=pack_ngrams(_estimate(targets, target_letters, _LETTER_ORDER, _PRUNE_LETTERS_FROM)),
    )


def _with_flat_sources(pairs: Sequence[Pair]) -> list[Pair]:
    """An MT system's tokens have lost their hamzas, so the model learns both forms."""
    both_forms = []
    for pair in pairs:
        both_forms.append(pair)
        if (flat := flatten(pair.source)) != pair.source:
            both_forms.append(Pair(flat, pair.target))
    return both_forms


def _chunks(paths: list[list[Chunk]]) -> list[Chunk]:
    """The chunks in use, and one for each letter that only occurs inside longer chunks."""
    chunks = dict.fromkeys(chunk for path in paths for chunk in path)
    alone = {source for source, _ in chunks if len(source) == 1}
    spare = {(c, target) for source, target in chunks for c in source if c not in alone}
    return [*chunks, *sorted(spare)]


def _sort_for_search(chunks: list[Chunk], paths: list[list[Chunk]]) -> list[Chunk]:
    """By source letters, then by falling unigram probability."""
    # Kneser-Ney's unigrams depend on the bigrams, and on no higher order.
    unigrams = _estimate(paths, chunks, order=2).logprob[1 + FIRST_WORD :]
    logprobs = dict(zip(chunks, unigrams, strict=False))
    return sorted(chunks, key=lambda chunk: (chunk[0], -logprobs[chunk]))


def _estimate(
    sequences: Iterable[Sequence[Hashable]],
    vocabulary: Sequence[Hashable],
    order: int,
    prune_from: int | None = None,
) -> NgramModel:
    ids = {item: index for index, item in enumerate(vocabulary, FIRST_WORD)}
    sentences = ([ids[item] for item in sequence] for sequence in sequences)
    return estimate(sentences, len(vocabulary) + FIRST_WORD, order, prune_from)
