"""The sentences and names that the page shows, as blocks of JSON."""

import json
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from html import escape
from typing import IO, NamedTuple

from oovtranslit.evaluation.report.review import (
    GuessedName,
    glossary_entries,
    guessed_names,
    reviewed_method,
)
from oovtranslit.evaluation.translation.names_in_output import RIGHT, verdict_on
from oovtranslit.evaluation.translation.results import Output, Record, Results, decisions_for
from oovtranslit.evaluation.translation.scored_lines import ScoredLine, shown_source
from oovtranslit.files.name_list import ListedName
from oovtranslit.oov.render.doubt import without_marks

# A browser has to load the whole page, so these keep it usable however long the text is.
MOST_SENTENCES, MOST_NAMES = 25_000, 5000
_MOST_CANDIDATES = 8
_ENCODER = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"))


class _Mark(NamedTuple):
    """A highlighted word. report.js reads it as an array, so the order matters."""

    word: str
    choice: str | None
    gold: str
    verdict: str
    candidates: list[tuple[str, float]]


class ChangedSentences:
    """Waits in temporary files, since the page starts with figures that are known only last."""

    def __init__(self, sentences: IO[str], changes: dict[str, IO[str]]) -> None:
        self._sentences, self._changes = sentences, changes
        self.count = 0

    def add(self, line: ScoredLine) -> None:
        baseline = line.outputs["baseline"]
        changed = [m for m in self._changes if line.outputs[m].tokens != baseline.tokens]
        self.count += bool(changed)
        if not changed or self.count > MOST_SENTENCES:
            return
        shared = _json([line.source, baseline.text, line.first_reference])
        print(f'"{line.number}":{shared}', file=self._sentences)
        for method in changed:
            output = line.outputs[method]
            row = [line.number, output.text, _marks(line.names, output)]
            print(_json(row), file=self._changes[method])

    def blocks(self, first_method: str | None) -> Iterator[str]:
        """One for each method, so that the browser parses only the one on show."""
        yield from _block_from_file('id="sentences"', "{", self._sentences, "}")
        for method in sorted(self._changes, key=lambda method: method != first_method):
            attribute = f'data-method="{escape(method)}"'
            yield from _block_from_file(attribute, "[", self._changes[method], "]")


@contextmanager
def changed_sentences(methods: Sequence[str]) -> Iterator[ChangedSentences]:
    with ExitStack() as stack:

        def new_file() -> IO[str]:
            return stack.enter_context(
                tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace", newline="\n")
            )

        yield ChangedSentences(new_file(), {m: new_file() for m in methods if m != "baseline"})


def review_block(results: Results) -> tuple[str, int]:
    """The names of `review.csv`, each with its first sentence, and how many there are."""
    method = reviewed_method(results.outputs)
    files = results.outputs[method]
    all_names = guessed_names(files.decisions()) if files.decisions else []
    names = all_names[:MOST_NAMES]
    wanted = {name.first_line for name in names}
    rows = enumerate(zip(results.source, files.text, strict=True), 1) if wanted else ()
    sentences = {
        number: (shown_source(results, source), without_marks(text))
        for number, (source, text) in rows
        if number in wanted
    }
    glossary = glossary_entries(files.decisions()) if files.decisions else {}
    return guesses_block(f"The method {method}", names, sentences, glossary), len(all_names)


def guesses_block(
    guesser: str,
    names: Sequence[GuessedName],
    sentences: Mapping[int, tuple[str, str]],
    glossary: Mapping[str, str],
) -> str:
    """What review.js shows. `sentences` has the Arabic and English of each name's first line."""
    content = {
        "guesser": guesser,
        "names": [name._asdict() for name in names],
        "sentences": {name.first_line: sentences[name.first_line] for name in names},
        "glossary": glossary,
    }
    return f'<script type="application/json" id="guesses">{_json(content)}</script>'


def _marks(names: list[ListedName], output: Output) -> list[_Mark]:
    """The line's gold names, then the other words for which the method chose something."""
    marks = []
    others = output.decisions or []
    for name in names:
        verdict = "right" if verdict_on(name, output) == RIGHT else "wrong"
        if records := decisions_for(name, output):
            marks += [_mark(record, gold=name.name, verdict=verdict) for record in records]
            others = [other for other in others if other not in records]
        else:
            marks.append(
                _Mark(name.token, choice=None, gold=name.name, verdict=verdict, candidates=[])
            )
    return marks + [
        _mark(record, gold="", verdict="other") for record in others if record["choice"]
    ]


def _mark(record: Record, gold: str, verdict: str) -> _Mark:
    choice = record["choice"]
    candidates = record["candidates"][:_MOST_CANDIDATES]
    return _Mark(
        word=record["word"],
        choice=(choice["name"] or choice["text"]) if choice else None,
        gold=gold,
        verdict=verdict,
        candidates=[(candidate["text"], candidate["probability"]) for candidate in candidates],
    )


def _block_from_file(attribute: str, opening: str, entries: IO[str], closing: str) -> Iterator[str]:
    yield f'<script type="application/json" {attribute}>{opening}'
    entries.seek(0)
    for at, entry in enumerate(entries):
        yield ("," if at else "") + entry.removesuffix("\n")
    yield f"{closing}</script>"


def _json(value: object) -> str:
    return _ENCODER.encode(value).replace("<", "\\u003c")
