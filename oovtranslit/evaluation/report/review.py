"""The names that a run guessed, for a reader to check in `review.csv` or on the page."""

import sys
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from statistics import fmean
from typing import NamedTuple

from oovtranslit.evaluation.report.csv_text import csv_lines
from oovtranslit.evaluation.translation.results import Record, source_words
from oovtranslit.files.sheets.formulas import inert
from oovtranslit.methods.names import METHODS, ORACLES

_HEADER = ("arabic", "english", "probability", "mentions", "first line", "alternatives")
_MOST_ALTERNATIVES = 5
_DECIMALS = 4


class GuessedName(NamedTuple):
    """`english` is the commonest spelling; `probability` is the mean chance of a right mention."""

    arabic: str
    english: str
    probability: float
    mentions: int
    first_line: int
    alternatives: list[str]

    @property
    def expected_errors(self) -> float:
        return self.mentions * (1 - self.probability)


class Guess(NamedTuple):
    """One mention. A record is too large to keep for a whole corpus."""

    line: int
    chosen: str
    chance: float
    offered: tuple[str, ...]


def review_sheet(records: Iterable[Record]) -> Iterator[str]:
    return sheet_of(guessed_names(records))


def sheet_of(names: Iterable[GuessedName]) -> Iterator[str]:
    """With its English corrected, the sheet loads as a glossary."""
    rows = [
        (
            inert(name.arabic),
            inert(name.english),
            name.probability,
            name.mentions,
            name.first_line,
            inert(" / ".join(name.alternatives)),
        )
        for name in names
    ]
    return csv_lines(_HEADER, rows)


def reviewed_method(methods: Collection[str]) -> str:
    """The method whose names a run's sheet holds. `methods` must include the baseline."""
    *_, last = (name for name in METHODS if name in methods and name not in ORACLES)
    return last


def guessed_names(records: Iterable[Record]) -> list[GuessedName]:
    from_table = set()
    mentions: dict[str, dict[object, Guess]] = defaultdict(dict)
    for record in records:
        if record["kind"] != "name" or not _spells_a_stem(record):
            continue
        if _is_from_table(record):
            from_table.add((record["stem"], record["choice"]["name"]))
        else:
            # Words cut from one token share its position, so only equal words are repeats.
            mention = (record["line"], record.get("start"), record["word"])
            mentions[record["stem"]].setdefault(mention, _mention_in(record))
    names = ranked({stem: list(own.values()) for stem, own in mentions.items()})
    return [name for name in names if (name.arabic, name.english) not in from_table]


def ranked(guesses: Mapping[str, list[Guess]]) -> list[GuessedName]:
    """From each Arabic name's mentions. Those with the most wrong ones to be expected are first."""
    names = (_summarise(arabic, own) for arabic, own in guesses.items())
    return sorted(names, key=lambda name: -name.expected_errors)


def glossary_entries(records: Iterable[Record]) -> dict[str, str]:
    """The entries of the user's glossary that the run used."""
    return {
        record["stem"]: record["choice"]["name"]
        for record in records
        if record["kind"] == "glossary" and _spells_a_stem(record)
    }


def _spells_a_stem(record: Record) -> bool:
    return bool(record["stem"] and record["choice"] and record["choice"]["name"])


def _is_from_table(record: Record) -> bool:
    """Records do not say where a spelling came from, but the table's have two tell-tale forms."""
    name, words = record["choice"]["name"], source_words(record)
    if len(words) > 1:
        return False
    if not record["unknown"]:
        # Where the table spells a known word as the transliterator would, no other is offered.
        return {option["name"] for option in record["candidates"]} == {name}
    # The table knew the word without its prefix: the text is then in the table's lower case.
    texts = [option["text"] for option in record["candidates"] if option["name"] == name]
    is_lowered = bool(texts) and not any(name in text for text in texts)
    return is_lowered and words != [record["stem"]]


def _mention_in(record: Record) -> Guess:
    offered = dict.fromkeys(option["name"] for option in record["candidates"] if option["name"])
    first = tuple(map(sys.intern, offered))[: _MOST_ALTERNATIVES + 1]
    chosen = sys.intern(record["choice"]["name"])
    return Guess(record["line"], chosen, _chance_of_being_right(record), first)


def _summarise(stem: str, mentions: list[Guess]) -> GuessedName:
    chosen = Counter(mention.chosen for mention in mentions)
    ((english, _),) = chosen.most_common(1)
    offered = [name for mention in mentions for name in mention.offered]
    others = [name for name in dict.fromkeys([*chosen, *offered]) if name != english]
    return GuessedName(
        arabic=stem,
        english=english,
        probability=round(fmean(mention.chance for mention in mentions), _DECIMALS),
        mentions=len(mentions),
        first_line=min(mention.line for mention in mentions),
        alternatives=others[:_MOST_ALTERNATIVES],
    )


def _chance_of_being_right(record: Record) -> float:
    """A document's vote can change the choice's spelling, and leaves its old probability."""
    choice = record["choice"]
    same = [option for option in record["candidates"] if option["name"] == choice["name"]]
    return float(max(option["probability"] for option in same or [choice]))
