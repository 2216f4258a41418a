"""Sorts a method's changes to the baseline by their kind, and by whether the words were known.

The two outputs are compared word by word, as `diff` does. A removed or added word belongs to the
decision that names it. Other words in the same stretch of changes follow the nearest such word,
since a mended word also changes its neighbours. Any other stretch belongs to the rest.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from enum import Enum, auto
from typing import NamedTuple

from oovtranslit.evaluation.translation.results import Output, Record, source_words
from oovtranslit.evaluation.translation.same_tokens import retokenizer
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.escaping import escape, unescape

_KINDS_OF_NAMES = ("name", "glossary")


class Part(Enum):
    NAMES = auto()
    MEANINGS = auto()
    REST = auto()


class Words(Enum):
    """A span is unknown if the system lacks any of its tokens."""

    UNKNOWN = auto()
    KNOWN = auto()


class Steps(NamedTuple):
    """The baseline's tokens with some changes. The second of each pair has the first's too."""

    with_names: str
    with_meanings: str
    with_unknown: str
    with_known: str


class _Cause(NamedTuple):
    """`words` is None for a change that no decision made."""

    part: Part
    words: Words | None


_NO_DECISION = _Cause(Part.REST, None)


@dataclass
class _Word:
    """A word of either output, or of both. `place` runs from 0 to 1 along its side of a stretch."""

    token: str
    place: float = 0.0
    removed: bool = False
    added: bool = False
    cause: _Cause | None = None

    def __post_init__(self) -> None:
        self.text = unescape(self.token).lower()

    @property
    def is_unclaimed(self) -> bool:
        return (self.removed or self.added) and self.cause is None


def steps_of_change(baseline: Output, output: Output) -> Steps:
    claims = [
        (record, _Cause(_part_of(record), words_of(record, baseline)))
        for record in output.decisions or []
    ]
    if baseline.tokens == output.tokens or all(cause == _NO_DECISION for _, cause in claims):
        return Steps._make([baseline.tokens] * len(Steps._fields))
    words = _sort_changes(baseline.tokens.split(), output.tokens.split(), claims)
    return Steps(
        with_names=_apply(words, lambda cause: cause.part is Part.NAMES),
        with_meanings=_apply(words, lambda cause: cause.part is not Part.REST),
        with_unknown=_apply(words, lambda cause: cause.words is Words.UNKNOWN),
        with_known=_apply(words, lambda cause: cause.words is not None),
    )


def words_of(record: Record, baseline: Output) -> Words | None:
    """None if the span was left to the phrase table. A mended word was unknown as it was typed."""
    if record["kind"] == "table":
        return None
    start, end = record["start"], record["end"]
    there = (own for own in baseline.decisions or [] if own["start"] < end and start < own["end"])
    return Words.UNKNOWN if any(own["unknown"] for own in (record, *there)) else Words.KNOWN


def _apply(words: list[_Word], is_applied: Callable[[_Cause], bool]) -> str:
    return " ".join(
        word.token
        for word in words
        if not (word.removed if is_applied(word.cause or _NO_DECISION) else word.added)
    )


def _sort_changes(
    before: list[str], after: list[str], claims: Sequence[tuple[Record, _Cause]]
) -> list[_Word]:
    stretches = _compare(before, after)
    words = [word for stretch in stretches for word in stretch]
    # Where records overlap, names claim their words first.
    for record, cause in sorted(claims, key=lambda claim: claim[1].part.value):
        _claim_source(words, record, cause)
        _claim_choice(words, record, cause)
    for word in words:
        if word.is_unclaimed and has_arabic(word.token):
            word.cause = _NO_DECISION
    moves = _find_moves(words)
    for stretch in stretches:
        _follow_neighbours(stretch)
    # A word that moved must leave and arrive in one step, or it would be lost or doubled between.
    for removed, added in moves:
        removed.cause = added.cause = added.cause or removed.cause
    return words


def _compare(before: list[str], after: list[str]) -> list[list[_Word]]:
    """Stretches of shared words, and of changed ones. The latter interleave their two sides."""
    stretches = []
    matcher = SequenceMatcher(a=before, b=after, autojunk=False)
    for operation, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        old, new = before[old_start:old_end], after[new_start:new_end]
        if operation == "equal":
            stretches.append([_Word(token) for token in old])
        else:
            words = [_Word(token, place, removed=True) for token, place in _with_places(old)]
            words += [_Word(token, place, added=True) for token, place in _with_places(new)]
            stretches.append(sorted(words, key=lambda word: word.place))
    return stretches


def _with_places(tokens: list[str]) -> list[tuple[str, float]]:
    return [(token, (at + 0.5) / len(tokens)) for at, token in enumerate(tokens)]


def _part_of(record: Record) -> Part:
    if record["kind"] in _KINDS_OF_NAMES:
        return Part.NAMES
    if record["unknown"] and record["choice"] and has_arabic(record["word"]):
        return Part.MEANINGS
    return Part.REST


def _claim_source(words: list[_Word], record: Record, cause: _Cause) -> None:
    """The Arabic that the baseline left behind."""
    for source in filter(has_arabic, source_words(record)):
        for word in words:
            if word.removed and word.is_unclaimed and normalize(word.text) == source:
                word.cause = cause
                break


def _claim_choice(words: list[_Word], record: Record, cause: _Cause) -> None:
    """The chosen English. If the output has it twice, where most of it is new."""
    text = record["choice"]["text"] if record["choice"] else ""
    chosen = unescape(retokenizer()(escape(text))).lower().split()
    if not chosen:
        return
    output = [word for word in words if not word.removed]
    starts = (at for at, word in enumerate(output) if word.text == chosen[0])
    runs = (output[start : start + len(chosen)] for start in starts)
    mentions = [
        [word for word in run if word.is_unclaimed]
        for run in runs
        if [word.text for word in run] == chosen
    ]
    for word in max(mentions, key=len, default=[]):
        word.cause = cause


def _find_moves(words: list[_Word]) -> list[tuple[_Word, _Word]]:
    """Pairs of a word as it is removed in one place, and as it is added in another."""
    arrivals = [word for word in words if word.added]
    moves = []
    for word in words:
        if word.removed and word.is_unclaimed:
            tokens = [arrival.token for arrival in arrivals]
            if word.token in tokens:
                moves.append((word, arrivals.pop(tokens.index(word.token))))
    return moves


def _follow_neighbours(stretch: list[_Word]) -> None:
    claimed = [word for word in stretch if word.cause]
    for word in stretch:
        if claimed and word.is_unclaimed:
            distances = [abs(other.place - word.place) for other in claimed]
            word.cause = claimed[distances.index(min(distances))].cause
