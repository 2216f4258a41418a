"""Spells a stream of names, and formats the answers as text, TSV or JSON lines."""

import json
import os
from collections.abc import Iterator
from itertools import starmap
from typing import Any, NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.reading import at_line, display_name, read_lines
from oovtranslit.jobs.roster.names import Entry
from oovtranslit.jobs.roster.spelling import RosterSpeller
from oovtranslit.transliterators.many_names import map_names
from oovtranslit.transliterators.names.explanation import explain
from oovtranslit.transliterators.transliterator import (
    Candidate,
    Transliterator,
    speller_for,
)


class _Answer(NamedTuple):
    """`explanations`, if asked for, has an entry for each word of each candidate."""

    name: str
    candidates: list[Candidate]
    explanations: list[list[dict[str, Any]]]


def transliterate_file(
    model: Transliterator,
    source: str,
    *,
    nbest: int,
    output_format: str,
    with_explanations: bool,
    threads: int,
    encoding: str | None,
    is_consistent: bool = False,
) -> Iterator[str]:
    """The text to print for each name, which may be several lines."""
    format_answer = {"text": _as_text, "tsv": _as_tsv, "jsonl": _as_json}[output_format]

    def answer(number: int, name: str) -> str:
        try:
            candidates = model.transliterate(name, nbest)
        except InputError:
            with at_line(source, number):  # only now, since entering it for each name costs time
                raise
        return formatted(name, candidates)

    def formatted(name: str, candidates: list[Candidate]) -> str:
        explanations = []
        if with_explanations:
            for candidate in candidates:
                explanations.append(explain(speller_for(model, name), name, candidate.text))
        return format_answer(_Answer(name, candidates, explanations))

    names = (" ".join(line.split()) for line in read_lines(source, encoding))
    if is_consistent:
        speller = RosterSpeller(lambda _: model, nbest, threads, is_consistent=True)
        texts: Iterator[str] = starmap(formatted, _spelled_together(speller, names, source))
    else:
        texts = map_names(answer, model, names, threads, is_live=not os.path.isfile(source))
    if output_format == "tsv":  # a name without candidates has no rows
        return (text for text in texts if text)
    return texts


def _spelled_together(
    speller: RosterSpeller, stream: Iterator[str], source: str
) -> Iterator[tuple[str, list[Candidate]]]:
    names = list(stream)
    places: dict[Entry, str] = {}
    for number, name in enumerate(names, 1):
        places.setdefault(Entry((name,)), f"{display_name(source)}, line {number}")
    answers = speller.spell(places)
    for name in names:
        yield name, answers[Entry((name,))][0]


def _as_text(answer: _Answer) -> str:
    if not answer.explanations:
        return "\t".join(candidate.text for candidate in answer.candidates)
    lines = []
    for candidate, words in zip(answer.candidates, answer.explanations, strict=True):
        lines.append(f"{candidate.text}\t{candidate.probability:.4g}")
        for word in words:
            letters = (f"{source}={target or '∅'}" for source, target in word["alignment"])
            features = (f"{feature} {share:+.2f}" for feature, share in word["features"].items())
            lines.append("  letters:  " + " ".join(letters))
            lines.append("  features: " + ", ".join(features))
    return "\n".join(lines)


def _as_tsv(answer: _Answer) -> str:
    name, ranked = answer.name, enumerate(answer.candidates, 1)
    return "\n".join([f"{name}\t{rank}\t{text}\t{share:.4g}" for rank, (text, share) in ranked])


def _as_json(answer: _Answer) -> str:
    entries: list[dict[str, Any]] = [
        {"text": text, "probability": float(f"{probability:.4g}")}
        for text, probability in answer.candidates
    ]
    if answer.explanations:
        for entry, words in zip(entries, answer.explanations, strict=True):
            entry["words"] = words
    return json.dumps({"source": answer.name, "candidates": entries}, ensure_ascii=False)
