"""Scores spellings with the character Transformer. The loops are in native/letters/network.hpp."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from oovtranslit.native.letters.bindings import Network, usable_kernels
from oovtranslit.transliterators.joint.network_graph import read_weights

PAD, BOUNDARY = 0, 1
FIRST_LETTER = 2
LONGEST = 30

_LEAST_LOGPROB = np.float32(-999)


class NeuralScorer:
    """One network for both directions. Safe across threads."""

    def __init__(self, alphabet: str, graph: bytes, kernel: str | None = None) -> None:
        """`graph` is in the ONNX format. `kernel` is one of `usable_kernels`, or the fastest."""
        self.alphabet = alphabet
        self.graph = graph
        self._network = Network(read_weights(graph), alphabet, kernel or usable_kernels()[0])

    def score(self, source: str, targets: Sequence[str]) -> NDArray[np.float32]:
        """A row for each target: ln P(target | source), then ln P(source | target).

        A row does not depend on the other targets.
        """
        return np.fmax(self._network.score(source, targets), _LEAST_LOGPROB)
