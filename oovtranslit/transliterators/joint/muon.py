"""The Muon optimiser (Jordan et al. 2024), in a precision of the caller's choice.

torch's own always computes in bfloat16, which is ten times as slow as float32 on a processor that
has to emulate it.
"""

import math
from collections.abc import Iterable

import torch
from torch import Tensor, nn

_MOMENTUM = 0.95
_STEPS = 4
_COEFFICIENTS = (3.4445, -4.7750, 2.0315)
# This makes an update as large as AdamW's, so that the two can share a learning rate.
_SIZE_OF_AN_UPDATE = 0.2


class Muon(torch.optim.Optimizer):
    def __init__(
        self, matrices: Iterable[nn.Parameter], weight_decay: float, precision: torch.dtype
    ) -> None:
        super().__init__(matrices, {"lr": 0.0})
        self._weight_decay = weight_decay
        self._precision = precision

    def step(self, closure: None = None) -> None:
        (group,) = self.param_groups
        with torch.no_grad():
            for matrix in group["params"]:
                mean = self.state[matrix].setdefault("mean", torch.zeros_like(matrix))
                mean.lerp_(matrix.grad, 1 - _MOMENTUM)
                update = _orthogonal(matrix.grad.lerp(mean, _MOMENTUM).to(self._precision))
                size = _SIZE_OF_AN_UPDATE * math.sqrt(max(matrix.shape))
                matrix.mul_(1 - group["lr"] * self._weight_decay)
                matrix.add_(update, alpha=-group["lr"] * size)


def _orthogonal(matrix: Tensor) -> Tensor:
    """Nearly the nearest matrix whose singular values are all 1, by Newton-Schulz iteration."""
    if matrix.size(0) > matrix.size(1):
        return _orthogonal(matrix.T).T
    a, b, c = _COEFFICIENTS
    matrix = matrix / matrix.norm().clamp(min=1e-7)
    for _ in range(_STEPS):
        gram = matrix @ matrix.T
        matrix = a * matrix + (b * gram + c * gram @ gram) @ matrix
    return matrix
