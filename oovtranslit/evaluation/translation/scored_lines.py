"""Reads a report's files side by side, one line at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, groupby, islice, repeat, starmap
from typing import TypeVar

from oovtranslit.batch_map import map_batches
from oovtranslit.evaluation.translation.gold_names import NameDeriver
from oovtranslit.evaluation.translation.results import Output, OutputFiles, Record, Results
from oovtranslit.evaluation.translation.same_tokens import retokenizer
from oovtranslit.files.name_list import ListedName
from oovtranslit.files.testsets.copies import without_reference
from oovtranslit.oov.render.doubt import without_marks
from oovtranslit.text.arabic import has_arabic, normalize, tokenize
from oovtranslit.text.english import tokenizer_for
from oovtranslit.text.escaping import unescape

Measured = TypeVar("Measured")
_Row = tuple[int, str, tuple[str | None, ...], tuple[Output, ...]]
"""A line's number, source, references and outputs."""

_LINES_PER_BATCH = 50


@dataclass(frozen=True, kw_only=True)
class ScoredLine:
    """A line that has a reference. None stands for a reference that does not translate it.

    `names` are the gold names: the user's, or else `derived_names`.
    """

    number: int
    source: str
    references: list[str | None]
    reference_tokens: list[str | None]
    outputs: dict[str, Output]
    has_unknown_words: bool
    names: list[ListedName]
    derived_names: list[ListedName]

    @property
    def first_reference(self) -> str:
        return next(text for text in self.references if text is not None)


def scored_batches(
    results: Results, measure: Callable[[list[ScoredLine]], Measured], cores: int
) -> Iterator[tuple[list[ScoredLine], Measured]]:
    """Each batch of lines with what `measure` makes of it, which may happen in another process."""
    tokenized = results.scheme.tokenized
    tokenizers = [tokenizer_for(c.without_gaps(), expected=tokenized) for c in results.references]
    deriver = NameDeriver(results.references)
    listed = defaultdict(list)
    for name in results.names or []:
        listed[name.line].append(name)
    unscored = without_reference(results.references)
    all_references = zip(*(copy.with_gaps() for copy in results.references), strict=True)
    all_outputs = zip(
        *(read_outputs(files, tokenized=tokenized) for files in results.outputs.values()),
        strict=True,
    )
    numbered = enumerate(zip(results.source, all_references, all_outputs, strict=True), 1)
    rows = ((number, *row) for number, row in numbered if number not in unscored)

    def score(
        number: int, source: str, references: Sequence[str | None], own_outputs: Sequence[Output]
    ) -> ScoredLine:
        source = shown_source(results, source)
        retokenize = retokenizer(source)
        outputs = {
            method: replace(output, tokens=retokenize(output.tokens))
            for method, output in zip(results.outputs, own_outputs, strict=True)
        }
        unknown = unknown_words(outputs["baseline"])
        derived = deriver.names(number, [*map(normalize, unknown)], [*filter(None, references)])
        return ScoredLine(
            number=number,
            source=source,
            references=list(references),
            reference_tokens=[
                text and retokenize(split(text))
                for text, split in zip(references, tokenizers, strict=True)
            ],
            outputs=outputs,
            has_unknown_words=bool(unknown),
            names=derived if results.names is None else listed.get(number, []),
            derived_names=derived,
        )

    def load_models() -> None:
        deriver.names(0, ["هندرسون"], ["Henderson"])
        retokenizer()("Henderson's")

    def score_batch(batch: list[_Row]) -> tuple[list[ScoredLine], Measured]:
        lines = [*starmap(score, batch)]
        return lines, measure(lines)

    batches = iter(lambda: list(islice(rows, _LINES_PER_BATCH)), [])
    return map_batches(score_batch, batches, cores, load_models=load_models)


def shown_source(results: Results, line: str) -> str:
    return unescape(line) if results.scheme.tokenized and results.decoder else line


def read_outputs(files: OutputFiles, *, tokenized: bool) -> Iterator[Output]:
    if files.tokens is None:
        split = tokenizer_for(files.text.without_gaps(), expected=tokenized)
        return (Output(split(line), unescape(line)) for line in files.text)
    decisions = _by_line(files.decisions()) if files.decisions else repeat(None)
    return map(Output, files.tokens, map(without_marks, files.text), decisions)


def unknown_words(baseline: Output) -> list[str]:
    """A run's baseline has a decision for each. Another system's leaves them in Arabic."""
    if baseline.decisions is not None:
        return [record["word"] for record in baseline.decisions if record["unknown"]]
    tokens = tokenize(baseline.text) if has_arabic(baseline.text) else []
    return [token.text for token in tokens if has_arabic(token.text)]


def _by_line(records: Iterator[Record]) -> Iterator[list[Record]]:
    """The records of line 1, of line 2 and so on, without end."""
    numbers = count(1)
    for line, own in groupby(records, lambda record: record["line"]):
        while next(numbers) < line:
            yield []
        yield list(own)
    yield from ([] for _ in numbers)
