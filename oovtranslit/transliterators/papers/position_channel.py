"""P(Arabic | English) with mappings that depend on the position (Al-Onaizan and Knight 2002)."""

import math
import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from oovtranslit.files.pairs import Pair
from oovtranslit.native.letters import POOL_FEATURES
from oovtranslit.native.letters.bindings import Beam, CandidatePool, WordTrie, compile_pool
from oovtranslit.smt.ngrams import FIRST_WORD, NgramModel
from oovtranslit.transliterators.base import Scored
from oovtranslit.transliterators.papers.inventory import mark_edges, strip_marks
from oovtranslit.transliterators.papers.letter_decoder import conditional
from oovtranslit.transliterators.training.letter_alignment import Shape, align
from oovtranslit.transliterators.word_lists import STEPS_PER_UNIT


class ChannelEntry(NamedTuple):
    """`arabic` has ^ and $ at the word's edges.

    A channel with mappings to no letter reads a word as ^a_b_c$, with a gap between its letters.
    A gap or a lone edge then stands for the English letters that Arabic does not write.
    """

    arabic: str
    english: str
    probability: float


Channel = list[ChannelEntry]
"""Sorted as the search needs it: by Arabic letters, then by falling probability."""

WRITTEN_LETTERS = [
    Shape(source=1, target=1),
    Shape(source=1, target=2, power=1.2),
    Shape(source=1, target=3, power=1.4),
    Shape(source=2, target=1, power=1.3),
    Shape(source=2, target=2, power=1.9),
    Shape(source=2, target=3, power=2.1),
]
# At a power of 1, EM on a short list never learns a mapping to no letter.
SILENT_LETTERS = [
    *WRITTEN_LETTERS,
    Shape(source=0, target=1, power=0.8),
    Shape(source=0, target=2, power=1.2),
]
SINGLE_PHONEMES = [
    Shape(source=0, target=1),
    Shape(source=1, target=1),
    Shape(source=2, target=1, power=1.3),
]

_GAP = "_"
_BETWEEN_LETTERS = re.compile(r"(?<=[^^])(?=[^$])")
_SMOOTHING = 2
# Not learnt, as in the paper: letters that writers swap, and how often.
_SLIPS = {
    **dict.fromkeys(["اأإآ", "ةه", "يى"], 0.1),
    **dict.fromkeys(["عغ", "فق", "جحخ", "رز", "دذ", "سش", "صض", "طظ", "تث"], 0.002),
}
# The look-ahead is one step of a trie's prior, in nats.
_LISTED_BEAM = Beam(size=200, width=20.0, lists=[0], lookahead=math.log(10) / STEPS_PER_UNIT)
_JOINT = POOL_FEATURES.index("joint")


def train_channel(pairs: Sequence[Pair], shapes: list[Shape], *, misspellings: bool) -> Channel:
    """Count the chunks of the aligned pairs, and add their misspelt forms if asked to."""
    with_gaps = any(shape.source == 0 for shape in shapes)
    counts: Counter[tuple[str, str]] = Counter()
    for chunks in align(pairs, shapes):
        sources = mark_edges([source for source, _ in chunks])
        if with_gaps:
            sources = [_insert_gaps(source) or _GAP for source in sources]
        targets = mark_edges([target for _, target in chunks])
        counts.update(zip(sources, targets, strict=True))
    # A rare English string would otherwise be certain of its one Arabic spelling.
    counts.update({("", english): _SMOOTHING for _, english in counts})
    channel: dict[tuple[str, str], float] = {}
    for (arabic, english), probability in conditional(counts).items():
        if not arabic:  # the share that smoothing took
            continue
        forms = [(arabic, 1.0)]
        if misspellings:
            forms += _slips(arabic)
        for written, share in forms:
            key = written, strip_marks(english)
            channel[key] = min(channel.get(key, 0) + probability * share, 1)
    if with_gaps:
        channel[_GAP, ""] = 1.0  # most gaps hide nothing
    entries = [ChannelEntry(arabic, english, p) for (arabic, english), p in channel.items()]
    return sorted(entries, key=lambda entry: (entry.arabic, -entry.probability))


def has_gaps(channel: Channel) -> bool:
    return any(entry.arabic == _GAP for entry in channel)


def channel_input(word: str, *, with_gaps: bool) -> str:
    """`word` as the entries of a channel write it."""
    return _insert_gaps(f"^{word}$") if with_gaps else f"^{word}$"


def _insert_gaps(marked: str) -> str:
    return _BETWEEN_LETTERS.sub(_GAP, marked)


def _slips(arabic: str) -> Iterator[tuple[str, float]]:
    """Each way to get one letter wrong, and how often it happens."""
    for at, letter in enumerate(arabic):
        for group, share in _SLIPS.items():
            if letter in group:
                for other in group.replace(letter, ""):
                    yield arabic[:at] + other + arabic[at + 1 :], share


class ListSearch:
    """Finds the words of a list that the channel can turn into an Arabic word.

    This is the default system's search inside a word list, with the channel as a unigram model
    of chunks and no other feature. `columns` is the number of values that `trie` has for a word.
    """

    def __init__(self, channel: Channel, trie: WordTrie, columns: int) -> None:
        self._trie = trie
        self._with_gaps = has_gaps(channel)
        self._weights = np.zeros(len(POOL_FEATURES) + columns, np.float32)
        self._weights[_JOINT] = 1
        chunks = [(entry.arabic, entry.english) for entry in channel]
        compiled = compile_pool(
            joint=_unigram_model([math.log(entry.probability) for entry in channel]),
            chunks=chunks,
            letters=_unigram_model([]),
            alphabet="",
        )
        self._pool = CandidatePool(compiled, chunks=chunks, alphabet="", plain={})

    def search(self, word: str) -> Scored:
        """Each listed string with ln P(word | string)."""
        source = channel_input(word, with_gaps=self._with_gaps)
        texts, _, features = self._pool.rank(
            source, [_LISTED_BEAM], [self._trie], self._weights, sys.maxsize
        )
        return list(zip(texts, features[:, _JOINT].tolist(), strict=True))


def _unigram_model(logprobs: list[float]) -> NgramModel:
    free_entries = [0.0] * (1 + FIRST_WORD)  # the empty context and the special words
    size = len(free_entries) + len(logprobs)
    return NgramModel(
        parent=np.zeros(size, np.int32),
        word=np.arange(-1, size - 1, dtype=np.int32),
        logprob=np.array(free_entries + logprobs, np.float32),
        backoff=np.zeros(size, np.float32),
    )
