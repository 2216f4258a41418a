"""What the stages of a roster pass to each other."""

from collections.abc import Mapping
from typing import NamedTuple

from oovtranslit.transliterators.transliterator import Candidate


class Name(NamedTuple):
    """A text to spell, and the code of the country whose habits it follows."""

    text: str
    country: str | None = None


Spelled = Mapping[Name, list[Candidate]]


class Entry(NamedTuple):
    """A row or a line. A part without a name is empty."""

    parts: tuple[str, ...]
    country: str | None = None
    kept: tuple[str, ...] = ()
    """For each part, the spelling that the sheet has already, if any."""

    def name(self, at: int) -> Name:
        return Name(self.parts[at], self.country)


class Mention(NamedTuple):
    """One part of an entry, with its spellings in that entry."""

    name: Name
    candidates: list[Candidate]
    kept: str = ""
