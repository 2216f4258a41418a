"""Scores spellings with the character Transformer.

native/letters/network.hpp does that several times as fast as ONNX Runtime, but only on x86-64 and
for the network that training makes. ONNX Runtime runs the graph in all other cases.
"""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from oovtranslit.errors import InputError
from oovtranslit.native.letters.bindings import Network, usable_kernels
from oovtranslit.transliterators.joint.network_graph import read_weights

PAD, BOUNDARY = 0, 1
FIRST_LETTER = 2
LONGEST = 30

_LEAST_LOGPROB = np.float32(-999)
_ONLY_FATAL_ERRORS = 4  # ONNX Runtime's log level


class NeuralScorer:
    """One network for both directions. Safe across threads."""

    def __init__(self, alphabet: str, graph: bytes) -> None:
        self.alphabet = alphabet
        self.graph = graph
        self.network = _fastest_network(alphabet, graph)

    def score(self, source: str, targets: Sequence[str]) -> NDArray[np.float32]:
        """A row for each target: ln P(target | source), then ln P(source | target)."""
        return np.fmax(self.network.score(source, targets), _LEAST_LOGPROB)


def _fastest_network(alphabet: str, graph: bytes) -> "Network | OnnxNetwork":
    if kernels := usable_kernels():
        with suppress(ValueError, LookupError, TypeError, AttributeError):
            return Network(read_weights(graph), alphabet, kernels[0])
    return OnnxNetwork(alphabet, graph)


class OnnxNetwork:
    def __init__(self, alphabet: str, graph: bytes) -> None:
        self._graph = graph
        self._ids = {letter: index for index, letter in enumerate(alphabet, FIRST_LETTER)}

    def score(self, source: str, targets: Sequence[str]) -> NDArray[np.float32]:
        word, spellings = self._encode([source]), self._encode(targets)
        try:
            forward = self._logprobs(spellings, given=word)
            channel = self._logprobs(word.repeat(len(targets), axis=0), given=spellings)
            return np.array([forward, channel], np.float32).T
        except Exception as error:  # ONNX Runtime's errors share no narrower base
            raise InputError(
                f"the model's network cannot run ({str(error)[:80]!r}); copy the model again"
            ) from error

    def _logprobs(self, written: NDArray[np.int64], given: NDArray[np.int64]) -> Any:
        """One row of `given` serves all rows of `written`. A source has no opening boundary."""
        (logprobs,) = self._session.run(None, {"source": given[:, 1:], "target": written})
        return logprobs

    def _encode(self, words: Sequence[str]) -> NDArray[np.int64]:
        """A row of ids for each word, between boundaries and then padded to one width."""
        rows = [[self._ids[c] for c in word[:LONGEST] if c in self._ids] for word in words]
        width = max(map(len, rows))
        return np.array([[BOUNDARY, *row, BOUNDARY] + [PAD] * (width - len(row)) for row in rows])

    @cached_property
    def _session(self) -> Any:
        import onnxruntime

        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        # The graph is too small to gain from threads; callers run several names at once instead.
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.log_severity_level = _ONLY_FATAL_ERRORS
        return onnxruntime.InferenceSession(self._graph, options, ["CPUExecutionProvider"])
