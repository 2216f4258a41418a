"""What a report is made from, and the records of decisions that a run writes."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from oovtranslit.files.name_list import ListedName
from oovtranslit.files.testsets.copies import Copy
from oovtranslit.files.testsets.translations import Order
from oovtranslit.oov.decisions import Decision, Option, Reading
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import normalize
from oovtranslit.text.scheme import Scheme

Record = dict[str, Any]


@dataclass(frozen=True)
class Output:
    """What one method made of a line. `decisions` is None for an outside system."""

    tokens: str
    text: str
    decisions: list[Record] | None = None


@dataclass(frozen=True)
class OutputFiles:
    """An outside system has only `text`. `decisions` reads the records anew, in line order."""

    text: Copy
    tokens: Copy | None = None
    decisions: Callable[[], Iterator[Record]] | None = None


@dataclass(frozen=True, kw_only=True)
class Results:
    """Where all that a report needs can be read. The files have a line for each of `order`.

    `outputs` starts with the baseline. `names` are the user's gold names, if there are any.
    `decoder` is None unless the outputs are a run's.
    """

    source: Copy
    order: Order
    references: list[Copy]
    outputs: dict[str, OutputFiles]
    names: list[ListedName] | None
    scheme: Scheme
    decoder: str | None
    system_keeps_hamzas: bool = False


def decision_record(decision: Decision) -> Record:
    """The form in `decisions.jsonl`; see docs/formats.md."""
    span, chosen = decision.span, decision.chosen
    positions = span.sentence.original_positions(span.start, span.end)
    return {
        "line": span.sentence.number,
        "start": positions.start,
        "end": positions.stop,
        "word": span.raw,
        "unknown": any(at in span.positions for at in span.sentence.unknown),
        "kind": chosen.kind if chosen else decision.without_choice,
        "stem": chosen.stem if chosen else "",
        "choice": _option_record(chosen) if chosen else None,
        "candidates": [*map(_option_record, (*decision.options, *decision.runners_up))],
        "readings": [_reading_record(reading, span.sentence) for reading in span.readings],
    }


def _reading_record(reading: Reading, sentence: Sentence) -> Record:
    positions = sentence.original_positions(reading.start, reading.end)
    return {
        "start": positions.start,
        "end": positions.stop,
        "as": reading.kind,
        "score": reading.score,
        "probability": round(reading.probability, 3),
    }


def _option_record(option: Option) -> Record:
    probability = float(f"{math.exp(min(option.logprob, 0)):.4g}")
    return {
        "text": option.text,
        "kind": option.kind,
        "name": option.name,
        "probability": probability,
    }


def decisions_for(name: ListedName, output: Output) -> list[Record]:
    """The decisions on the name's line that hold all of its words, or else any of them.

    Records may overlap, so those with candidates come first.
    """
    records = output.decisions or []
    wanted = set(name.token.split())
    touching = [record for record in records if not wanted.isdisjoint(source_words(record))]
    covering = [record for record in touching if wanted <= set(source_words(record))]
    return sorted(covering or touching, key=lambda record: not record["candidates"])


def source_words(record: Record) -> list[str]:
    """Normalised, as the MT system knows them."""
    return normalize(record["word"]).split()
