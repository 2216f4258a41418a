"""The numbers that `tune` sets. Each method's defaults are in methods/table.py."""

from dataclasses import dataclass
from typing import Annotated

from msgspec import Meta

from oovtranslit.limits import MOST_SPELLINGS


def between(least: float, most: float) -> Meta:
    """A range for the settings' schema, with the words that an error quotes."""
    return Meta(ge=least, le=most, description=f"a number from {least} to {most}")


@dataclass(frozen=True)
class Tuning:
    alpha: Annotated[float, between(0, 1000)] = 5.0
    """The exponent that rescales the candidates' scores."""
    top_probability: Annotated[float, between(1e-30, 1)] = 0.1
    """What the decoder is told of the best candidate."""
    nbest: Annotated[int, between(1, MOST_SPELLINGS)] = 10
    table_weight: Annotated[float, between(-100, 100)] = 1.0
    """The weight of the second table, or of the tagger's scores in a confusion network."""
    name_threshold: Annotated[float, between(0, 1)] = 0.5
    """The tagger's least probability for a name."""
