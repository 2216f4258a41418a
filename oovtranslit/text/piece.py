"""A piece of a line that is not Arabic prose. non_prose.py finds them."""

from enum import Enum, auto
from typing import NamedTuple


class Kind(Enum):
    WORD = auto()
    """It has a place in the sentence: a Latin word, a formula, a link or a placeholder."""
    TOKEN = auto()
    """The same in tokenised text, which has lost its own case and spacing."""
    SIGN = auto()
    """It only stands beside the words: an emoji, a bullet, or a tag without a partner."""
    OPENING = auto()
    CLOSING = auto()
    BREAK = auto()
    """No sentence runs across it: a line break, or the tag of a paragraph or a cell."""


class Role(Enum):
    """Where the English of a convention belongs in the translation."""

    WORDS = auto()
    """Wherever the decoder puts it."""
    TRAILING = auto()
    """Right after the token before it, as a unit stands after its number."""
    LABEL = auto()
    """Between the same words as in the source, as a list's letter."""


class Piece(NamedTuple):
    """The characters from `start` up to `end`. An opening and its closing have the same `pair`."""

    start: int
    end: int
    text: str
    kind: Kind
    pair: int | None = None
    settled: Role | None = None
    """If set, `text` was not typed: it is the English of a convention, such as a month."""
