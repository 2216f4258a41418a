from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from oovtranslit.files.cache import Arrays
from oovtranslit.smt.ngrams import NgramModel

_Chunk = tuple[str, str]
_Bytes = NDArray[np.uint8]
_Floats = NDArray[np.float32]

class LetterAligner:
    chunks: list[_Chunk]
    def __init__(
        self, pairs: Sequence[_Chunk], shapes: Sequence[tuple[int, int, float]], /
    ) -> None: ...
    def iterate(self, rivals: Sequence[float], /) -> list[float]: ...
    def best_paths(self) -> list[list[int]]: ...

def build_trie(text: NDArray[np.uint16], priors: _Bytes, /) -> tuple[_Bytes, _Bytes]: ...

class WordTrie:
    def __init__(self, arrays: Arrays, /) -> None: ...
    def rows(self, words: Sequence[str], /) -> NDArray[np.float32]:
        """All the values of each word; zeros for one that is not listed."""
    def value(self, word: str, column: int, /) -> float: ...

class Beam:
    def __init__(self, *, size: int, width: float, lookahead: float = 0.0) -> None: ...

class CandidatePool:
    def __init__(
        self,
        *,
        joint: NgramModel,
        chunks: Sequence[_Chunk],
        letters: NgramModel,
        alphabet: str,
        plain: Mapping[str, str],
    ) -> None: ...
    def rank(
        self, source: str, free: Beam, listed: Beam, lists: Sequence[WordTrie], weights: _Floats, /
    ) -> tuple[list[str], _Floats, _Floats]: ...
    def align(self, source: str, target: str, /) -> list[_Chunk]: ...

def usable_kernels() -> list[str]:
    """The instruction sets in which this processor can run the network, the fastest first."""

class Network:
    def __init__(self, arrays: Arrays, alphabet: str, kernel: str, /) -> None: ...
    def score(self, source: str, targets: Sequence[str], /) -> _Floats: ...
