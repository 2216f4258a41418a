"""P(Arabic | English) with mappings that depend on the position (Al-Onaizan and Knight 2002)."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from oovtranslit.files.pairs import Pair
from oovtranslit.native.letters.bindings import Beam, CandidatePool, WordTrie
from oovtranslit.smt.ngrams import FIRST_WORD, NgramModel
from oovtranslit.transliterators.joint.model import POOL_FEATURES
from oovtranslit.transliterators.papers.inventory import marked, unmarked
from oovtranslit.transliterators.papers.letter_decoder import conditional
from oovtranslit.transliterators.training.letter_alignment import Shape, align

Channel = list[tuple[str, str, float]]
"""Arabic letters with ^ and $ at the word's edges, English letters, and the probability."""

_SHAPES: list[Shape] = [(1, 1, 1), (1, 2, 1.2), (1, 3, 1.4), (2, 1, 1.3), (2, 2, 1.9), (2, 3, 2.1)]
_SMOOTHING = 2
# Set by hand, as in the paper: letters that writers swap, and how often.
_SLIPS = {"اأإآ": 0.1, "ةه": 0.1, "يى": 0.1, "عغ": 0.002, "فق": 0.002, "جحخ": 0.002, "رز": 0.002}
_SLIPS |= {"دذ": 0.002, "سش": 0.002, "صض": 0.002, "طظ": 0.002, "تث": 0.002}
_LOOKAHEAD = math.log(10) / 25  # one step of a trie's prior, in nats
_BEAMS = Beam(size=0, width=1.0), Beam(size=200, width=20.0, lookahead=_LOOKAHEAD)


def train_channel(pairs: Sequence[Pair], *, misspellings: bool) -> Channel:
    counts: Counter[tuple[str, str]] = Counter()
    for chunks in filter(None, align(pairs, _SHAPES)):
        counts.update(zip(*map(marked, zip(*chunks, strict=True)), strict=True))
    # A rare English string would otherwise be certain of its one Arabic spelling.
    counts.update({("", english): _SMOOTHING for _, english in counts})
    channel: dict[tuple[str, str], float] = {}
    for (arabic, english), probability in conditional(counts).items():
        for written, share in [(arabic, 1.0), *_slips(arabic * misspellings)] if arabic else []:
            key = written, unmarked(english)
            channel[key] = min(channel.get(key, 0) + probability * share, 1)
    return sorted(
        ((*key, p) for key, p in channel.items()), key=lambda entry: (entry[0], -entry[2])
    )


def _slips(arabic: str) -> Iterator[tuple[str, float]]:
    for at, letter in enumerate(arabic):
        for group, share in _SLIPS.items():
            if letter in group:
                yield from (
                    (arabic[:at] + other + arabic[at + 1 :], share)
                    for other in group
                    if other != letter
                )


class ListSearch:
    """Finds the words of a list that the channel can turn into an Arabic word."""

    def __init__(self, channel: Channel, trie: WordTrie, columns: int) -> None:
        self._trie = trie
        self._weights = np.eye(len(POOL_FEATURES) + columns, dtype=np.float32)[0]
        chunks = [(arabic, english) for arabic, english, _ in channel]
        logprobs = [math.log(probability) for *_, probability in channel]
        self._pool = CandidatePool(
            joint=_unigram_model(logprobs),
            chunks=chunks,
            letters=_unigram_model([]),
            alphabet="",
            plain={},
        )

    def search(self, word: str) -> list[tuple[str, float]]:
        """Each listed string with ln P(word | string)."""
        texts, _, features = self._pool.rank(f"^{word}$", *_BEAMS, [self._trie], self._weights)
        return list(zip(texts, features[:, 0].tolist(), strict=True))


def _unigram_model(logprobs: list[float]) -> NgramModel:
    size = 1 + FIRST_WORD + len(logprobs)
    values = np.array([0] * (1 + FIRST_WORD) + logprobs, np.float32)
    words = np.arange(-1, size - 1, dtype=np.int32)
    return NgramModel(np.zeros(size, np.int32), words, values, np.zeros(size, np.float32))
