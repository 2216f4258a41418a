"""What the checks for damage have in common."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

EXPORT_AGAIN = "take the original file, or export it again as UTF-8"


class Damage(NamedTuple):
    """The parts of a message."""

    cause: str
    remedy: str


class Finding(NamedTuple):
    """A text after one check. Part of it may be mended, and part in doubt."""

    text: str
    damage: Damage
    is_mended: bool = False
    doubt: str = ""
    """What seems damaged, and was left as it is."""


class Check(Protocol):
    """Looks for one kind of damage in the texts of one file, in their order."""

    def look_ahead(self, texts: Sequence[str]) -> None:
        """Learn from the first texts, so that the very first has a context too."""

    def examine(self, text: str) -> Finding | None:
        """None for a sound text."""
