"""What a report is made from, and the records of decisions that a run writes."""

import math
from dataclasses import dataclass
from typing import Any

from oovtranslit.files.name_list import ListedName
from oovtranslit.oov.decisions import Decision, Option
from oovtranslit.text.arabic import normalize

Record = dict[str, Any]


@dataclass(frozen=True)
class Output:
    """One method's lines. `decisions` are by line number, and None for an outside system."""

    tokens: list[str]
    text: list[str]
    decisions: dict[int, list[Record]] | None = None


@dataclass(frozen=True, kw_only=True)
class Results:
    """Everything that a report needs.

    `outputs` starts with the baseline. `unknown` holds each line's normalised unknown words.
    `names` are the gold names: the user's, or `derived_names` if `names_derived` is set.
    """

    source: list[str]
    references: list[list[str]]
    outputs: dict[str, Output]
    unknown: list[list[str]]
    names: list[ListedName]
    names_derived: bool
    derived_names: list[ListedName]
    tokenized: bool
    decoder: str | None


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
    records = output.decisions.get(name.line, []) if output.decisions else []
    wanted = set(name.token.split())
    touching = [record for record in records if wanted & set(source_words(record))]
    covering = [record for record in touching if wanted <= set(source_words(record))]
    return sorted(covering or touching, key=lambda record: not record["candidates"])


def source_words(record: Record) -> list[str]:
    """Normalised, as the MT system knows them."""
    return normalize(record["word"]).split()
