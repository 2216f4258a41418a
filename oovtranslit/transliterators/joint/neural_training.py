"""Trains one small character Transformer for both directions. Needs the extra `train`."""

import logging
import random
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from zipfile import BadZipFile

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from oovtranslit.files.cache import cache_folder, digest
from oovtranslit.files.pairs import Pair
from oovtranslit.files.writing import atomic_path
from oovtranslit.progress import log, track
from oovtranslit.text.arabic import flatten
from oovtranslit.transliterators.joint.neural import (
    BOUNDARY,
    FIRST_LETTER,
    LONGEST,
    PAD,
    NeuralScorer,
)

_WIDTH, _HIDDEN, _HEADS, _LAYERS = 128, 384, 4, 2
_BATCH = 320
_LEARNING_RATE = 4e-3
_WEIGHT_DECAY = 0.1
_DROPOUT = 0.1


def _reshaped(values: Tensor, *last: int) -> Tensor:
    """Written so that ONNX Runtime folds it to one node; `unflatten` exports as a dozen."""
    return values.reshape(values.size(0), values.size(1), *last)


class _Attention(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.query = nn.Linear(_WIDTH, _WIDTH, bias=False)
        self.key_value = nn.Linear(_WIDTH, 2 * _WIDTH, bias=False)
        self.output = nn.Linear(_WIDTH, _WIDTH, bias=False)

    def forward(self, states: Tensor, memory: Tensor, mask: Tensor) -> Tensor:
        def heads(values: Tensor) -> Tensor:
            return _reshaped(values, _HEADS, _WIDTH // _HEADS).transpose(1, 2)

        keys, values = self.key_value(memory).split(_WIDTH, 2)
        scores = heads(self.query(states)) @ heads(keys).transpose(2, 3)
        weights = (scores * (_WIDTH // _HEADS) ** -0.5 + mask).softmax(3)
        mixed: Tensor = self.output(_reshaped((weights @ heads(values)).transpose(1, 2), _WIDTH))
        return mixed


class _Layer(nn.Module):
    def __init__(self, *, reads_memory: bool) -> None:
        super().__init__()
        self.own = _Attention()
        self.other = _Attention() if reads_memory else None
        self.feed = nn.Sequential(nn.Linear(_WIDTH, _HIDDEN), nn.ReLU(), nn.Linear(_HIDDEN, _WIDTH))
        self.norms = nn.ModuleList(nn.LayerNorm(_WIDTH) for _ in range(2 + reads_memory))

    def forward(self, states: Tensor, mask: Tensor, *memory_and_mask: Tensor) -> Tensor:
        normed = self.norms[0](states)
        states = states + self.own(normed, normed, mask)
        if self.other is not None:
            states = states + self.other(self.norms[2](states), *memory_and_mask)
        return states + functional.dropout(
            self.feed(self.norms[1](states)), _DROPOUT, self.training
        )


class _Transformer(nn.Module):
    """The source's script tells the direction. A source batch of one serves many targets."""

    def __init__(self, vocabulary_size: int) -> None:
        super().__init__()
        self.letters = nn.Embedding(vocabulary_size, _WIDTH)
        self.positions = nn.Embedding(LONGEST + 2, _WIDTH)
        self.encoder = nn.ModuleList(_Layer(reads_memory=False) for _ in range(_LAYERS))
        self.decoder = nn.ModuleList(_Layer(reads_memory=True) for _ in range(_LAYERS))
        self.norms = nn.ModuleList(nn.LayerNorm(_WIDTH) for _ in range(2))
        self.output = nn.Linear(_WIDTH, vocabulary_size)
        self.future: Tensor
        self.register_buffer("future", torch.full((LONGEST + 2, LONGEST + 2), -1e4).triu(1))

    def forward(self, source: Tensor, target: Tensor) -> Tensor:
        padding = (source == PAD)[:, None, None, :] * -1e4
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


class _Scoring(nn.Module):
    """ln P(target | source) for each row; targets start and end with the boundary."""

    def __init__(self, network: _Transformer) -> None:
        super().__init__()
        self.network = network

    def forward(self, source: Tensor, target: Tensor) -> Tensor:
        wanted = target[:, 1:]
        logprobs = self.network(source, target[:, :-1]).gather(2, wanted[:, :, None])[:, :, 0]
        total: Tensor = (logprobs * (wanted != PAD)).sum(1)
        return total


def train_scorer(pairs: Sequence[Pair], epochs: int) -> NeuralScorer:
    """Train on `pairs` in both directions. Each epoch is checkpointed in the cache folder."""
    # Sorting each pair lets the models of the two directions share one checkpoint.
    both = sorted({(max(p), min(p)) for p in pairs if max(map(len, p)) <= LONGEST})
    alphabet = "".join(sorted({c for pair in both for word in pair for c in word + flatten(word)}))
    torch.manual_seed(0)
    model = _Scoring(_Transformer(len(alphabet) + FIRST_LETTER))
    optimisers = _optimisers(model)
    settings = (_WIDTH, _HIDDEN, _LAYERS, _LEARNING_RATE, _WEIGHT_DECAY, _DROPOUT, epochs)
    checkpoint = cache_folder() / f"network-{digest(both, settings)[:32]}.npz"
    for epoch in track(range(_restore(model, checkpoint), epochs), "Training the network", epochs):
        torch.manual_seed(epoch)
        batches = list(_batches(both, alphabet, random.Random(epoch)))
        loss = _train_epoch(model, optimisers, batches, epoch, epochs)
        log.info("epoch %d of %d: %.3f nats a word", epoch + 1, epochs, loss)
        _save(model, epoch + 1, checkpoint)
    return NeuralScorer(alphabet, _export(model))


def _optimisers(model: nn.Module) -> list[torch.optim.Optimizer]:
    matrices: list[nn.Parameter] = []
    others: list[nn.Parameter] = []
    for name, parameter in model.named_parameters():
        (matrices if parameter.ndim == 2 and "coder" in name else others).append(parameter)
    return [
        torch.optim.Muon(
            matrices, weight_decay=_WEIGHT_DECAY, ns_steps=4, adjust_lr_fn="match_rms_adamw"
        ),
        torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0.01, fused=True),
    ]


def _batches(
    pairs: list[tuple[str, str]], alphabet: str, rng: random.Random
) -> Iterator[tuple[Tensor, Tensor]]:
    ids = {letter: index for index, letter in enumerate(alphabet, FIRST_LETTER)}

    def pad(words: Sequence[str], start: list[int]) -> Tensor:
        width = max(map(len, words))
        rows = [[*start, *map(ids.get, w), BOUNDARY] + [PAD] * (width - len(w)) for w in words]
        return torch.tensor(rows)

    # Names arrive with and without their hamzas, so half of the sources lose them.
    examples = [
        (flatten(source) if rng.random() < 0.5 else source, target)
        for pair in pairs
        for source, target in (pair, pair[::-1])
    ]
    rng.shuffle(examples)
    examples.sort(key=lambda example: len(example[0]) + len(example[1]))
    starts = list(range(0, len(examples), _BATCH))
    rng.shuffle(starts)
    for start in starts:
        sources, targets = zip(*examples[start : start + _BATCH], strict=True)
        yield pad(sources, []), pad(targets, [BOUNDARY])


def _train_epoch(
    model: nn.Module,
    optimisers: list[torch.optim.Optimizer],
    batches: list[tuple[Tensor, Tensor]],
    epoch: int,
    epochs: int,
) -> float:
    total = 0.0
    fast_bfloat16 = torch.cpu._is_avx512_bf16_supported()
    for step, (source, target) in enumerate(batches):
        done = (epoch + (step + 1) / len(batches)) / epochs
        with torch.autocast("cpu", torch.bfloat16, enabled=fast_bfloat16):
            loss = -model(source, target).mean()
        loss.backward()
        nn.utils.clip_grad_norm_(model.parameters(), 5.0)
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = _LEARNING_RATE * min(done / 0.03, 1.01 - done)
            optimiser.step()
            optimiser.zero_grad()
        total += loss.item()
    return total / len(batches)


def _save(model: nn.Module, epochs_done: int, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    weights = {name: value.numpy() for name, value in model.state_dict().items()}
    with atomic_path(path) as partial, partial.open("wb") as stream:
        np.savez(stream, allow_pickle=False, epochs_done=epochs_done, **weights)


def _restore(model: nn.Module, path: Path) -> int:
    """Load the checkpoint, if there is a sound one, and return its number of epochs."""
    try:
        with np.load(path) as stored:
            model.load_state_dict({name: torch.tensor(stored[name]) for name in model.state_dict()})
            return int(stored["epochs_done"])
    except (OSError, ValueError, EOFError, BadZipFile):
        return 0


def _export(model: nn.Module) -> bytes:
    """The model as an ONNX graph with 8-bit matrices."""
    from onnxruntime.quantization import QuantType, quantize_dynamic

    example = (torch.ones((2, 5), dtype=torch.long), torch.ones((2, 7), dtype=torch.long))
    axes = {name: {0: f"{name}s", 1: f"{name}_length"} for name in ("source", "target")}
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        full, small = Path(folder, "full.onnx"), Path(folder, "small.onnx")
        torch.onnx.export(
            model.eval(),
            example,
            full,
            input_names=list(axes),
            dynamic_axes=axes,
            opset_version=17,
            dynamo=False,
        )
        logging.disable(logging.WARNING)  # the quantiser advises on the root logger
        try:
            # Seven bits, since processors without VNNI overflow on eight.
            quantize_dynamic(
                full, small, ["MatMul"], True, reduce_range=True, weight_type=QuantType.QInt8
            )
        finally:
            logging.disable(logging.NOTSET)
        return small.read_bytes()
