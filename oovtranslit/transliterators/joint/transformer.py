"""One small character Transformer for both directions. Needs the extra `train`."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from oovtranslit.transliterators.joint.network_graph import HEADS, WIDTH
from oovtranslit.transliterators.joint.neural import LONGEST, PAD

# native/letters/network_weights.hpp has the same sizes, and the same names for the modules.
HIDDEN, LAYERS = 384, 2
DROPOUT = 0.1

_POSITIONS = LONGEST + 2  # a word between two boundaries
_MASKED = -1e4  # added to an attention score to rule it out


def _reshape(values: Tensor, *last: int) -> Tensor:
    """Written so that ONNX Runtime folds it to one node; `unflatten` exports as a dozen."""
    return values.reshape(values.size(0), values.size(1), *last)


class _Attention(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.query = nn.Linear(WIDTH, WIDTH, bias=False)
        self.key_value = nn.Linear(WIDTH, 2 * WIDTH, bias=False)
        self.output = nn.Linear(WIDTH, WIDTH, bias=False)

    def forward(self, states: Tensor, memory: Tensor, mask: Tensor) -> Tensor:
        """`states` attend to `memory`. Both have the shape (words, letters, WIDTH)."""

        def heads(values: Tensor) -> Tensor:
            return _reshape(values, HEADS, WIDTH // HEADS).transpose(1, 2)

        keys, values = self.key_value(memory).split(WIDTH, 2)
        scores = heads(self.query(states)) @ heads(keys).transpose(2, 3)
        weights = (scores * (WIDTH // HEADS) ** -0.5 + mask).softmax(3)
        mixed: Tensor = self.output(_reshape((weights @ heads(values)).transpose(1, 2), WIDTH))
        return mixed


class _Layer(nn.Module):
    def __init__(self, *, reads_memory: bool) -> None:
        super().__init__()
        self.own = _Attention()
        self.other = _Attention() if reads_memory else None
        self.feed = nn.Sequential(nn.Linear(WIDTH, HIDDEN), nn.ReLU(), nn.Linear(HIDDEN, WIDTH))
        self.norms = nn.ModuleList(nn.LayerNorm(WIDTH) for _ in range(3 if reads_memory else 2))

    def forward(self, states: Tensor, mask: Tensor, *memory_and_mask: Tensor) -> Tensor:
        normed = self.norms[0](states)
        states = states + self.own(normed, normed, mask)
        if self.other is not None:
            states = states + self.other(self.norms[2](states), *memory_and_mask)
        return states + functional.dropout(self.feed(self.norms[1](states)), DROPOUT, self.training)


class _Transformer(nn.Module):
    """The source's script tells the direction. A source batch of one serves many targets."""

    def __init__(self, vocabulary_size: int) -> None:
        super().__init__()
        self.letters = nn.Embedding(vocabulary_size, WIDTH)
        self.positions = nn.Embedding(_POSITIONS, WIDTH)
        self.encoder = nn.ModuleList(_Layer(reads_memory=False) for _ in range(LAYERS))
        self.decoder = nn.ModuleList(_Layer(reads_memory=True) for _ in range(LAYERS))
        self.norms = nn.ModuleList(nn.LayerNorm(WIDTH) for _ in range(2))
        self.output = nn.Linear(WIDTH, vocabulary_size)
        self.future: Tensor
        self.register_buffer("future", torch.full((_POSITIONS, _POSITIONS), _MASKED).triu(1))

    def forward(self, source: Tensor, target: Tensor) -> Tensor:
        """From ids of shape (words, letters) to ln P(next letter) after each target letter."""
        padding = (source == PAD)[:, None, None, :] * _MASKED
        memory = self.letters(source) + self.positions.weight[: source.shape[1]]
        for layer in self.encoder:
            memory = layer(memory, padding)
        memory = self.norms[0](memory)
        length = target.shape[1]
        states = self.letters(target) + self.positions.weight[:length]
        for layer in self.decoder:
            states = layer(states, self.future[:length, :length], memory, padding)
        logprobs: Tensor = self.output(self.norms[1](states)).float().log_softmax(2)
        return logprobs


class ScoringNetwork(nn.Module):
    """ln P(target | source) for each row; targets start and end with the boundary."""

    def __init__(self, vocabulary_size: int) -> None:
        super().__init__()
        self.network = _Transformer(vocabulary_size)

    def forward(self, source: Tensor, target: Tensor) -> Tensor:
        wanted = target[:, 1:]
        logprobs = self.network(source, target[:, :-1]).gather(2, wanted[:, :, None])[:, :, 0]
        total: Tensor = (logprobs * (wanted != PAD)).sum(1)
        return total
