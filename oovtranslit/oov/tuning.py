"""The numbers that `tune` sets, and each method's defaults, which come from dev data."""

from dataclasses import dataclass

from oovtranslit.errors import InputError
from oovtranslit.limits import MOST_SPELLINGS

_RANGES = {
    "alpha": (0, 1000),
    "top_probability": (1e-30, 1),
    "nbest": (1, MOST_SPELLINGS),
    "table_weight": (-100, 100),
    "name_threshold": (0, 1),
}


@dataclass(frozen=True)
class Tuning:
    alpha: float = 5.0
    top_probability: float = 0.1
    nbest: int = 10
    table_weight: float = 1.0
    name_threshold: float = 0.5

    def __post_init__(self) -> None:
        for name, (least, most) in _RANGES.items():
            value = getattr(self, name)
            kinds = (int,) if name == "nbest" else (int, float)
            if type(value) not in kinds or not least <= value <= most:
                raise InputError(f"{name} is {value!r}; give a number from {least} to {most}")
