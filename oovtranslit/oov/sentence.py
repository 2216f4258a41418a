"""A sentence on its way through the pipeline, and what is decided about its words."""

from dataclasses import dataclass, field
from typing import NamedTuple

from oovtranslit.decoders.base import Translation
from oovtranslit.text.arabic import Token, has_arabic
from oovtranslit.text.escaping import escape


@dataclass
class Sentence:
    """`unknown` holds the positions that the system cannot translate; `number` counts from 1."""

    number: int
    tokens: list[Token]
    document: str | None = None
    skipped: bool = False
    first_pass: Translation | None = None
    unknown: list[int] = field(default_factory=list)
    name_probabilities: list[float] | None = None

    @property
    def text(self) -> str:
        return " ".join(token.text for token in self.tokens)

    @property
    def unknown_arabic(self) -> list[int]:
        """Unknown numbers, symbols and Latin words need no mending."""
        return [at for at in self.unknown if has_arabic(self.tokens[at].raw)]


class Option(NamedTuple):
    """One English rendering of a source word, as a reader should see it.

    `name` is the part that spells a name, and `stem` the Arabic that it stands for.
    """

    text: str
    logprob: float
    kind: str
    name: str = ""
    stem: str = ""

    def tokens(self, *, cased: bool) -> list[str]:
        return escape(self.text if cased else self.text.lower()).split()


@dataclass
class Decision:
    """The options for the source positions from `start` up to `end`, best first."""

    start: int
    end: int
    options: list[Option]
    chosen: Option | None = None
    kind: str = ""
    """Stands in for the choice's kind where there is none: "kept" or "dropped"."""
    forced: bool = False
    """The phrase table may not compete, even under inclusive markup."""


class Outcome(NamedTuple):
    translation: Translation
    decisions: list[Decision]
