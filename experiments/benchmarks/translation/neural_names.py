"""`repair --source` on six neural systems.

python -m experiments.benchmarks.translation.neural_names DATA [--split dev]

The dev figures come from weights that were fitted without the line's fifth of the text, in any
system's translation. The intervals are 95% bootstrap intervals over sentences. The reference
is repaired too, as a system that is always right.
"""

import html
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from sacrebleu import corpus_bleu

from experiments.harness import arguments, print_table
from experiments.training.fitting import fit
from experiments.training.train_respelling import (
    OPEN,
    SYSTEMS,
    mender_for,
    perfect_examples,
    questions_in,
    system_examples,
)
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines
from oovtranslit.jobs.name_repair.choosing import Choice, by_chances
from oovtranslit.jobs.name_repair.defaults import DOUBTFUL_BELOW
from oovtranslit.jobs.name_repair.judging import Question, TrackRecord, bundled_weights, chances
from oovtranslit.jobs.name_repair.mending import MendedLine, NameMender
from oovtranslit.oov.propose.weights import Features
from oovtranslit.text.folding import fold
from oovtranslit.text.latin import fold_accents

_FOLDS, _RESAMPLES = 5, 2000
_REFERENCE = "the reference"
# The data marks no documents, but an article's sentences follow each other.
_LINES_IN_A_DOCUMENT = 10
_SHARES = {
    "Glossary: wrong names mended, of those whose Arabic is listed": ("mended", "mendable"),
    "Glossary: the others that get a warning": ("warned of", "not mended"),
    "Glossary: right words overwritten, of all edits": ("glossary harm", "glossary edits"),
    "No glossary: fewer wrong names, four open systems": ("open gain", "open wrong"),
    "No glossary: right words overwritten, of all edits": ("harm", "edits"),
    "With documents: fewer wrong names, four open systems": ("documents gain", "open wrong"),
    "Marked words that the reference lacks": ("wrong marks", "marks"),
    "Marked listed names that are wrong": ("wrong and marked", "marked"),
    "Wrong listed names that are marked": ("wrong and marked", "still wrong"),
}
_SHARES_BY_SYSTEM = {
    "Marks deserved": ("wrong and marked", "marked"),
    "Wrong ones marked": ("wrong and marked", "still wrong"),
}


class Name(NamedTuple):
    english: str
    arabic: str = ""


class Split(NamedTuple):
    sources: list[str]
    references: list[str]
    names: list[list[Name]]
    translations: dict[str, list[str]]
    questions: dict[str, list[list[Question]]]
    """They need no weights, so fitting and repairing share them."""


class Repairs(NamedTuple):
    """Three ways to repair one line of one system."""

    plain: MendedLine
    in_documents: MendedLine
    with_glossary: MendedLine


def read_split(folder: Path, split: str, mender: NameMender) -> Split:
    def lines(ending: str) -> list[str]:
        return list(read_lines(folder / f"{split}.{ending}"))

    names: list[list[Name]] = [[] for _ in lines("ar")]
    for number, *name in (row.split("\t") for row in lines("names.tsv")):
        names[int(number) - 1].append(Name(*name))
    endings = {system: f"{system}.en" for system in SYSTEMS} | {_REFERENCE: "en"}
    texts = {system: lines(own) for system, own in endings.items()}
    asked = {key: questions_in(folder / f"{split}.{own}", mender) for key, own in endings.items()}
    return Split(lines("ar"), lines("en"), names, texts, asked)


def words_of(text: str) -> set[str]:
    """Without case, accents, apostrophes and possessives. Some systems escape an apostrophe."""
    plain = re.sub(r"['`‘’ʻʿʾ](s\b)?", "", fold_accents(html.unescape(text)))
    return set(re.findall(r"[^\W\d_]+", plain))


def has(line: str, text: str) -> bool:
    return words_of(text) <= words_of(line)


def held_out_weights(data: Path, split: Split, mender: NameMender) -> list[Features]:
    """For each fold."""
    found = list(system_examples(data, mender, map(split.questions.__getitem__, SYSTEMS)))
    perfect, size = perfect_examples(data, mender), len(split.sources)
    return [
        fit(perfect + [rivals for at, rivals in found if at * _FOLDS // size != fold])
        for fold in range(_FOLDS)
    ]


def respell(split: Split, system: str, weights: Sequence[Features]) -> Iterator[MendedLine]:
    for at, asked in enumerate(split.questions[system]):
        fold = weights[at * len(weights) // len(split.sources)]
        choices = [by_chances(question, chances(question.options, fold)) for question in asked]
        yield MendedLine(at + 1, split.sources[at], split.translations[system][at], choices, {})


def enforce(split: Split, system: str, mender: NameMender) -> Iterator[MendedLine]:
    """Only the glossary's choices. A line with no entry needs no work."""
    for number, (source, text) in enumerate(
        zip(split.sources, split.translations[system], strict=True), 1
    ):
        line = MendedLine(number, source, text, [], {})
        if any(mention.entry for mention in mender.reader.mentions(source, number)):
            line = mender.choose(mender.read(number, source, text, None), text, TrackRecord())
        yield line._replace(choices=[own for own in line.choices if not own.is_guess])


def repair_all(
    split: Split, mender: NameMender, weights: Sequence[Features], work: Path
) -> dict[str, list[Repairs]]:
    listed = (name for own in split.names for name in own if name.arabic)
    write_lines(work / "glossary.tsv", (f"{name.arabic}\t{name.english}" for name in listed))
    with_glossary = mender_for(work / "glossary.tsv")
    with_glossary.reader.names = mender.reader.names  # which has spelled the names already
    repaired = {}
    for system in split.translations:
        plain = list(respell(split, system, weights))
        starts = range(0, len(plain), _LINES_IN_A_DOCUMENT)
        documents = (plain[start : start + _LINES_IN_A_DOCUMENT] for start in starts)
        ways = (
            mender.edit(plain, as_document=False),
            (line for own in documents for line in mender.edit(own, as_document=True)),
            mender.edit(list(enforce(split, system, with_glossary)), as_document=False),
        )
        repaired[system] = list(map(Repairs, *ways))
    return repaired


def edits(choices: Iterable[Choice]) -> list[Choice]:
    return [own for own in choices if own.spelling != own.link.phrase.text]


def is_harm(edit: Choice, reference: str) -> bool:
    """A word that the reference has is gone."""
    gone = words_of(edit.link.phrase.text) - words_of(edit.spelling)
    return bool(gone & words_of(reference))


def count_line(split: Split, system: str, at: int, repairs: Repairs) -> Counter[str]:
    before, reference = split.translations[system][at], split.references[at]
    plain, in_documents, with_glossary = repairs
    enforced = edits(with_glossary.choices)
    marks = [own for own in plain.choices if own.probability < DOUBTFUL_BELOW]
    counts = Counter(
        {
            "glossary edits": len(enforced),
            "glossary harm": sum(is_harm(own, reference) for own in enforced),
            "edits": len(edits(plain.choices)),
            "harm": sum(is_harm(own, reference) for own in edits(plain.choices)),
            "marks": len(marks),
            "wrong marks": sum(not has(reference, own.spelling) for own in marks),
        }
    )
    for name in split.names[at]:
        was_wrong, is_wrong = (not has(line, name.english) for line in (before, plain.text))
        is_marked = any(_is_of(own, name) for own in marks)
        if was_wrong and name.arabic:
            is_mended = has(with_glossary.text, name.english)
            counts["mendable"] += 1
            counts["mended" if is_mended else "not mended"] += 1
            counts["warned of"] += not is_mended and name.arabic in with_glossary.missing
        counts["still wrong"] += is_wrong
        counts["marked"] += is_marked
        counts["wrong and marked"] += is_wrong and is_marked
        if system in OPEN:
            counts["open wrong"] += was_wrong
            counts["open gain"] += was_wrong - is_wrong
            counts["documents gain"] += was_wrong - (not has(in_documents.text, name.english))
    return counts


def _is_of(choice: Choice, name: Name) -> bool:
    is_its_word = bool(name.arabic) and fold(choice.link.mention.arabic).endswith(fold(name.arabic))
    return is_its_word or has(choice.spelling, name.english)


def share(lines: Sequence[Counter[str]], part: str, whole: str) -> str:
    counts = np.array([[own[part], own[whole]] for own in lines])
    drawn = counts[np.random.default_rng(0).integers(len(lines), size=(_RESAMPLES, len(lines)))]
    parts, wholes = drawn.sum(axis=1).T
    low, high = np.percentile(100 * parts / np.maximum(wholes, 1), [2.5, 97.5])
    found, total = counts.sum(axis=0)
    return f"{100 * found / max(total, 1):.1f} ({low:.1f} to {high:.1f}), {found} of {total}"


def count_lines(
    split: Split, repaired: dict[str, list[Repairs]], systems: Iterable[str]
) -> list[Counter[str]]:
    lines: list[Counter[str]] = [Counter() for _ in split.sources]
    for system in systems:
        for at, repairs in enumerate(repaired[system]):
            lines[at].update(count_line(split, system, at, repairs))
    return lines


def by_system(split: Split, system: str, repaired: dict[str, list[Repairs]]) -> list[str]:
    """Names right and BLEU, each before and after; then the edits and the marks."""
    versions = split.translations[system], [own.plain.text for own in repaired[system]]
    names = [(at, name.english) for at, own in enumerate(split.names) for name in own]
    right = (100 * np.mean([has(lines[at], name) for at, name in names]) for lines in versions)
    bleu = (corpus_bleu(lines, [split.references]).score for lines in versions)
    total: Counter[str] = sum(count_lines(split, repaired, [system]), Counter())
    return [
        system,
        "{:.1f} → {:.1f}".format(*right),
        "{:.2f} → {:.2f}".format(*bleu),
        str(total["edits"]),
        *(f"{total[part]} of {total[whole]}" for part, whole in _SHARES_BY_SYSTEM.values()),
    ]


def main() -> None:
    options = arguments(__doc__, splits=True)
    mender, columns = mender_for(), {}
    for name in dict.fromkeys(["dev", options.split]):
        split = read_split(options.data / "neural", name, mender)
        weights = [bundled_weights()]
        if name == "dev":
            weights = held_out_weights(options.data, split, mender)
        repaired = repair_all(split, mender, weights, options.work)
        lines = count_lines(split, repaired, SYSTEMS)
        columns[name] = [share(lines, *counted) for counted in _SHARES.values()]
        print_table(
            f"Each neural system on {name}, before and after, with no glossary",
            ["System", "Names right", "BLEU", "Edits", *_SHARES_BY_SYSTEM],
            (by_system(split, system, repaired) for system in repaired),
        )
    rows = zip(_SHARES, *columns.values(), strict=True)
    print_table("Names in neural translations, in percent", ["Measure", *columns], rows)


if __name__ == "__main__":
    main()
