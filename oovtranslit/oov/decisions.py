"""What the stages hand on: spans, the options for each, and the result."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

from oovtranslit.decoders.base import Translation
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.escaping import escape

PERSON, PLACE, ORGANISATION = NAMES = ("person", "place", "organisation")
TABLE, MEANING, ROMANISATION, GLOSSARY = "table", "meaning", "romanisation", "glossary"
SCORED = (TABLE, *NAMES, MEANING, ROMANISATION)


class Reason(Enum):
    """Why a span was selected."""

    UNKNOWN = auto()
    TAGGED = auto()
    CHOSEN = auto()
    """Its reading won against its rivals."""


class Reading(NamedTuple):
    """One way to take the tokens from `start` up to `end`. `kind` is in `SCORED`, or `GLOSSARY`."""

    start: int
    end: int
    kind: str
    score: float
    probability: float = 0.0
    options: Sequence["Option"] = ()
    """The word's meanings, which had to be found before they could be scored."""

    @property
    def positions(self) -> range:
        return range(self.start, self.end)


@dataclass(frozen=True, eq=False)
class Span:
    """The tokens of a sentence from `start` up to, but not with, `end`."""

    sentence: Sentence = field(repr=False)
    start: int
    end: int
    reason: Reason
    forced: bool = False
    """The phrase table may not compete, even under inclusive markup."""
    readings: Sequence[Reading] = ()
    """If it was chosen: its own reading, and then the likeliest of those that overlap it."""

    @property
    def kind(self) -> str:
        return self.readings[0].kind if self.readings else ""

    @property
    def positions(self) -> range:
        return range(self.start, self.end)

    @property
    def raw(self) -> str:
        """The words as they were typed."""
        return " ".join(token.raw for token in self.sentence.tokens[self.start : self.end])

    @property
    def typed(self) -> str:
        """Like `raw`, but with a space only where one was typed, as in ج. ك. رولينغ."""
        first, *rest = self.sentence.tokens[self.start : self.end]
        return first.raw + "".join(t.raw if t.joined else f" {t.raw}" for t in rest)


class Option(NamedTuple):
    """One English rendering of a span, as a reader should see it.

    `name` is the part of `text` that spells a name, and `stem` the Arabic that it stands for.
    """

    text: str
    logprob: float
    kind: str
    name: str = ""
    stem: str = ""
    chance: float | None = None
    """That its meaning is right, if its proposer can tell. `logprob` only ranks it."""

    def with_logprob(self, logprob: float) -> "Option":
        return Option(self.text, logprob, self.kind, self.name, self.stem, self.chance)

    def tokens(self, *, cased: bool) -> list[str]:
        return escape(self.text if cased else self.text.lower()).split()


@dataclass(frozen=True)
class Decision:
    """A span's options, best first, and in the end the one that was chosen."""

    span: Span
    options: Sequence[Option] = ()
    chosen: Option | None = None
    without_choice: str = "table"
    """What becomes of the span if no option is chosen: "table", "kept" or "dropped"."""
    runners_up: Sequence[Option] = ()
    """For a reader to pick from. The decoder never sees them."""

    def choose(self, option: Option | None) -> "Decision":
        return replace(self, chosen=option)

    def choose_first(self) -> "Decision":
        return self.choose(self.options[0] if self.options else None)


class Plan(NamedTuple):
    """`request` is the decoder's input, or None where the first pass will do."""

    sentence: Sentence
    decisions: Sequence[Decision]
    request: str | None


class Outcome(NamedTuple):
    sentence: Sentence
    decisions: Sequence[Decision]
    translation: Translation


def keep_unknown_words(sentence: Sentence, decisions: Sequence[Decision] = ()) -> list[Decision]:
    """`decisions` in source order, and a "kept" for each unknown word that they leave out."""
    decided = {at for decision in decisions for at in decision.span.positions}
    kept = [
        Decision(Span(sentence, at, at + 1, Reason.UNKNOWN), without_choice="kept")
        for at in sentence.unknown_arabic
        if at not in decided
    ]
    return in_source_order([*decisions, *kept])


def in_source_order(decisions: Sequence[Decision]) -> list[Decision]:
    return sorted(decisions, key=lambda decision: decision.span.start)
