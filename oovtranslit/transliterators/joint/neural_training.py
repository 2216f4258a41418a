"""Trains the character Transformer, and exports it to ONNX. Needs the extra `train`."""

import inspect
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

from oovtranslit.files.cache import digest, entry_path, file_digest, writing_to_cache
from oovtranslit.files.pairs import Pair
from oovtranslit.files.writing import atomic_path
from oovtranslit.progress import log, track
from oovtranslit.text.arabic import flatten
from oovtranslit.transliterators.joint.muon import Muon
from oovtranslit.transliterators.joint.network_graph import WIDTH
from oovtranslit.transliterators.joint.neural import (
    BOUNDARY,
    FIRST_LETTER,
    LONGEST,
    PAD,
    NeuralScorer,
)
from oovtranslit.transliterators.joint.transformer import (
    ScoringNetwork,
)

_BATCH = 320
_LEARNING_RATE = 4e-3
# The rate rises over this share of training, then falls in a line to nearly nothing.
_WARM_UP, _END_OF_DECAY = 0.03, 1.01
_WEIGHT_DECAY = 0.1
_LARGEST_GRADIENT = 5.0
# Names arrive with and without their hamzas, so this share of the sources loses them.
_FLATTENED_SHARE = 0.5


def train_scorer(pairs: Sequence[Pair], epochs: int) -> NeuralScorer:
    """Train on `pairs` in both directions. Each epoch is checkpointed in the cache folder."""
    # Sorting each pair lets the models of the two directions share one checkpoint.
    both = sorted({(max(p), min(p)) for p in pairs if max(map(len, p)) <= LONGEST})
    alphabet = "".join(sorted({c for pair in both for word in pair for c in word + flatten(word)}))
    torch.manual_seed(0)
    model = ScoringNetwork(len(alphabet) + FIRST_LETTER)
    optimisers = _optimisers(model)
    # Changed code must not resume from what other code has learnt.
    code = [file_digest(Path(path)) for path in (__file__, inspect.getfile(ScoringNetwork))]
    checkpoint = entry_path("network", digest(both, code, WIDTH, epochs), ".npz")
    epochs_done = _restore(model, checkpoint)
    for epoch in track(range(epochs_done, epochs), "Training the network", epochs):
        torch.manual_seed(epoch)
        batches = list(_batches(both, alphabet, random.Random(epoch)))
        loss = _train_epoch(model, optimisers, batches, epoch, epochs)
        log.info("epoch %d of %d: %.3f nats a word", epoch + 1, epochs, loss)
        _save(model, epoch + 1, checkpoint)
    return NeuralScorer(alphabet, _export(model))


def has_fast_bfloat16() -> bool:
    """Whether the processor computes in bfloat16 itself. Emulating it is slower than float32."""
    # A private function of torch, so a release may drop it. Training then uses float32.
    probe = getattr(torch.cpu, "_is_avx512_bf16_supported", None)
    return probe is not None and bool(probe())


def _optimisers(model: nn.Module) -> list[torch.optim.Optimizer]:
    """Muon for the layers' matrices, and AdamW for all else."""
    matrices: list[nn.Parameter] = []
    others: list[nn.Parameter] = []
    for name, parameter in model.named_parameters():
        if parameter.ndim == 2 and (".encoder." in name or ".decoder." in name):
            matrices.append(parameter)
        else:
            others.append(parameter)
    return [
        Muon(matrices, _WEIGHT_DECAY, torch.bfloat16 if has_fast_bfloat16() else torch.float32),
        torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0.01, fused=True),
    ]


def _batches(
    pairs: list[tuple[str, str]], alphabet: str, rng: random.Random
) -> Iterator[tuple[Tensor, Tensor]]:
    """Sources and targets in both directions. Like lengths go together, to save padding."""
    ids = {letter: index for index, letter in enumerate(alphabet, FIRST_LETTER)}

    def pad(words: Sequence[str], start: list[int]) -> Tensor:
        width = max(map(len, words))
        rows = [[*start, *map(ids.get, w), BOUNDARY] + [PAD] * (width - len(w)) for w in words]
        return torch.tensor(rows)

    examples = [
        (flatten(source) if rng.random() < _FLATTENED_SHARE else source, target)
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
    fast_bfloat16 = has_fast_bfloat16()
    for step, (source, target) in enumerate(batches):
        done = (epoch + (step + 1) / len(batches)) / epochs
        with torch.autocast("cpu", torch.bfloat16, enabled=fast_bfloat16):
            loss = -model(source, target).mean()
        loss.backward()
        nn.utils.clip_grad_norm_(model.parameters(), _LARGEST_GRADIENT)
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = _LEARNING_RATE * min(
                done / _WARM_UP, _END_OF_DECAY - done
            )
            optimiser.step()
            optimiser.zero_grad()
        total += loss.item()
    return total / len(batches)


def _save(model: nn.Module, epochs_done: int, path: Path) -> None:
    weights = {name: value.numpy() for name, value in model.state_dict().items()}
    with writing_to_cache():
        path.parent.mkdir(parents=True, exist_ok=True)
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
                full,
                small,
                op_types_to_quantize=["MatMul"],
                per_channel=True,
                reduce_range=True,
                weight_type=QuantType.QInt8,
            )
        finally:
            logging.disable(logging.NOTSET)
        return small.read_bytes()
