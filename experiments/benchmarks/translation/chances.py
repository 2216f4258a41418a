"""How well the decisions' probabilities are calibrated.

python -m experiments.benchmarks.translation.chances DATA

It translates the dev set. The calibration error is the mean gap between the stated probability and
the share that is right, over five bins of equal size. The model of the names' chances is fitted on
the same set, so each of its figures comes from a fit that left the name's document out.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from experiments.benchmarks.translation.meanings import read_labels
from experiments.harness import arguments, print_table
from experiments.training.fitting import fit, yes_or_no
from oovtranslit.files.reading import read_lines
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.decisions import Outcome
from oovtranslit.oov.propose.weights import Features
from oovtranslit.oov.render.chances import choice_features, note_chances
from oovtranslit.oov.stages import Context
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import read_sentences
from oovtranslit.runs.unknown_words import find_unknown_words
from oovtranslit.text.latin import fold_accents
from oovtranslit.transliterators.mixing import logistic

_BINS = _FOLDS = 5

Judged = tuple[float, bool]
"""A stated probability, and whether the choice was right."""


class Choice(NamedTuple):
    kind: str
    document: str | int
    features: Features
    is_right: bool


def translate_dev(folder: Path) -> list[Outcome]:
    """With the options' scores as they are before they become chances."""
    settings = Settings(
        config=str(folder / "system/moses.ini"),
        source=str(folder / "dev.ar"),
        docs=str(folder / "dev.docs"),
        embedded=True,
    )
    resources, auto = resources_of(settings), TABLE["auto"]
    method = replace(auto, revise=[stage for stage in auto.revise if stage is not note_chances])
    sentences = find_unknown_words(read_sentences(settings), resources)
    return list(Engine(method, Context(resources, auto.defaults)).translate(sentences))


def judge_choices(outcomes: Sequence[Outcome], folder: Path) -> Iterator[Choice]:
    """Names and romanisations by the reference's words, and mended words by their labels."""
    labels = {(label.line, label.position): label for label in read_labels("dev")}
    for outcome, reference in zip(outcomes, read_lines(folder / "dev.tok.en"), strict=True):
        sentence = outcome.sentence
        for decision in outcome.decisions:
            chosen, span = decision.chosen, decision.span
            if chosen is None or chosen.chance is not None:
                continue
            place = sentence.original_positions(span.start, span.end).start
            if chosen.kind != "mended":
                is_right = _words(chosen.name or chosen.text) <= _words(reference)
            elif label := labels.get((sentence.number, place)):
                is_right = label.accepts(_english_at(outcome, place))
            else:
                continue
            features = choice_features(chosen, decision)
            yield Choice(chosen.kind, sentence.document_key, features, is_right)


def _words(text: str) -> set[str]:
    return set(fold_accents(text).replace("-", " ").replace(".", " ").split())


def _english_at(outcome: Outcome, place: int) -> str:
    return " ".join(
        decision.chosen.text
        for decision in outcome.decisions
        if decision.chosen
        and place in outcome.sentence.original_positions(decision.span.start, decision.span.end)
    )


def judge_meanings(outcomes: Sequence[Outcome]) -> Iterator[Judged]:
    """The labels of "dev", which no model is fitted on."""
    for label in read_labels("dev"):
        outcome = outcomes[label.line - 1]
        for decision in outcome.decisions:
            place = outcome.sentence.original_positions(decision.span.start, decision.span.end)
            is_alone = outcome.sentence.origins.count(place) <= 1
            chosen = decision.chosen
            if place.start == label.position and is_alone and chosen and chosen.chance is not None:
                yield chosen.chance, label.accepts(chosen.text)


def cross_validate(choices: Sequence[Choice], kind: str) -> Iterator[Judged]:
    documents = list(dict.fromkeys(choice.document for choice in choices))
    for fold in range(_FOLDS):
        left_out = documents[fold::_FOLDS]
        weights = fit(
            yes_or_no(choice.features, choice.is_right)
            for choice in choices
            if choice.document not in left_out
        )
        for choice in choices:
            if choice.document in left_out and choice.kind == kind:
                score = sum(weights.get(name, 0) * value for name, value in choice.features.items())
                yield logistic(score), choice.is_right


def summarize(judged: Sequence[Judged]) -> list[object]:
    stated, right = np.array(sorted(judged, key=lambda pair: pair[0])).T
    error = sum(abs(gaps.sum()) for gaps in np.array_split(stated - right, _BINS)) / len(judged)
    fifths = " ".join(f"{100 * own.mean():.0f}" for own in np.array_split(right, _BINS))
    return [len(judged), 100 * stated.mean(), 100 * right.mean(), 100 * error, fifths]


def main() -> None:
    folder = arguments(__doc__).data / "mt"
    outcomes = translate_dev(folder)
    choices = list(judge_choices(outcomes, folder))
    rows = [
        ["meanings", *summarize(list(judge_meanings(outcomes)))],
        ["names", *summarize(list(cross_validate(choices, "name")))],
    ]
    header = ["Choices", "Number", "Stated", "Right", "Calibration error", "Right in each bin"]
    print_table("Chances", header, rows)


if __name__ == "__main__":
    main()
