from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from oovtranslit.files.cache import Arrays
from oovtranslit.smt.ngrams import NgramModel

_Chunk = tuple[str, str]
_Bytes = NDArray[np.uint8]
_Floats = NDArray[np.float32]
_Hashes = NDArray[np.uint64]

class LetterAligner:
    chunks: list[_Chunk]
    def __init__(
        self, pairs: Sequence[_Chunk], shapes: Sequence[tuple[int, int, float]], /
    ) -> None: ...
    def iterate(self, rivals: Sequence[float], /) -> list[float]: ...
    def best_paths(self) -> list[list[int]]: ...

def build_trie(text: str, priors: _Bytes, /) -> _Bytes: ...

class WordTrie:
    def __init__(self, arrays: Arrays, /) -> None: ...
    def rows(self, words: Sequence[str], /) -> _Floats:
        """All the values of each word; zeros for one that is not listed."""
    def value(self, word: str, column: int, /) -> float: ...

class WordSplitter:
    def __init__(
        self, prefixes: Arrays, stems: Arrays, suffixes: Arrays, compatible: NDArray[np.bool_], /
    ) -> None: ...
    def splits(self, word: str, /) -> list[tuple[int, int, int]]:
        """Every way to build the word, as the rows of a prefix, a stem and a suffix."""
    def combine(self, prefix: int, stem_category: int, suffix: int, /) -> bool: ...

class ListMerger:
    def __init__(self, plain: Mapping[str, str], longest: int, /) -> None: ...
    def add(self, words: str, language: int, frequency: int, /) -> None: ...
    def merge(self) -> _Bytes: ...
    def finish(self, priors: _Bytes, /) -> _Bytes: ...

def sum_letter_features(
    features: WordTrie, weights: _Floats, words: Sequence[str], longest_ngram: int, /
) -> _Floats: ...
def pair_values(keys: _Hashes, values: _Bytes, firsts: _Hashes, seconds: _Hashes, /) -> _Bytes: ...
def lost_and_invented(
    spellings: Sequence[str], needed: Sequence[int], barred: int, /
) -> tuple[_Floats, _Floats]: ...

class Beam:
    def __init__(
        self,
        *,
        size: int,
        width: float,
        lists: Sequence[int] = (),
        lookahead: float = 0.0,
    ) -> None: ...

def compile_pool(
    *, joint: NgramModel, chunks: Sequence[_Chunk], letters: NgramModel, alphabet: str
) -> Arrays: ...

class CandidatePool:
    def __init__(
        self, compiled: Arrays, *, chunks: Sequence[_Chunk], alphabet: str, plain: Mapping[str, str]
    ) -> None:
        """`compiled` must come from `compile_pool`, with the same chunks and alphabet."""
    def rank(
        self,
        source: str,
        beams: Sequence[Beam],
        lists: Sequence[WordTrie],
        weights: _Floats,
        most: int,
        /,
    ) -> tuple[list[str], _Floats, _Floats]: ...
    def align(self, source: str, target: str, /) -> list[_Chunk]: ...

def usable_kernels() -> list[str]:
    """The instruction sets in which this processor can run the network, the fastest first."""

class Network:
    def __init__(self, arrays: Arrays, alphabet: str, kernel: str, /) -> None: ...
    def score(self, source: str, targets: Sequence[str], /) -> _Floats: ...
