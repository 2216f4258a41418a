"""`report.html`: one file that works offline."""

import json
from collections import defaultdict
from collections.abc import Iterable
from html import escape
from pathlib import Path
from string import Template
from typing import NamedTuple

from oovtranslit.evaluation.report.charts import gain_chart, oracle_chart
from oovtranslit.evaluation.report.review import glossary_entries, guessed_names, reviewed_method
from oovtranslit.evaluation.report.schema import Report
from oovtranslit.evaluation.report.tables import Table, detail_tables, footnotes, main_tables
from oovtranslit.evaluation.report.verdict import best_method
from oovtranslit.evaluation.translation.names_in_output import RIGHT, verdict_on
from oovtranslit.evaluation.translation.results import Output, Record, Results, decisions_for
from oovtranslit.files.name_list import ListedName

_ASSETS = Path(__file__).with_name("assets")
_MOST_CANDIDATES = 8


class _Mark(NamedTuple):
    """A highlighted word. report.js reads it as an array, so the order matters."""

    word: str
    choice: str | None
    gold: str
    verdict: str
    candidates: list[tuple[str, float]]


def page(report: Report, results: Results) -> str:
    def asset(name: str) -> str:
        return (_ASSETS / name).read_text(encoding="utf-8")

    return Template(asset("report.html")).substitute(
        style=asset("report.css"),
        script=asset("report.js") + asset("review.js"),
        verdict=escape(report.verdict),
        summary="".join(map(_table, main_tables(report))),
        charts=gain_chart(report) + oracle_chart(report),
        details="".join(map(_table, detail_tables(report))),
        notes="".join(f"<li>{escape(line)}</li>" for line in footnotes(report)),
        review=_review_block(results),
        methods=_method_blocks(report, results),
    )


def _table(table: Table) -> str:
    def row(cells: Iterable[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = row(table.header, "th") + "".join(row(cells, "td") for cells in table.rows)
    return f'<h3>{escape(table.title)}</h3><div class="wide"><table>{body}</table></div>'


def _review_block(results: Results) -> str:
    """The names of `review.csv`, each with the sentence that first mentions it."""
    method = reviewed_method(results.outputs)
    output = results.outputs[method]
    records = [record for line in (output.decisions or {}).values() for record in line]
    names = guessed_names(records)
    lines = sorted({name.first_line for name in names})
    content = {
        "method": method,
        "names": [name._asdict() for name in names],
        "sentences": {line: [results.source[line - 1], output.text[line - 1]] for line in lines},
        "glossary": glossary_entries(records),
    }
    return _json_block('id="guesses"', content)


def _method_blocks(report: Report, results: Results) -> str:
    """A block of JSON for each method, so that the browser parses only the one on show."""
    baseline = results.outputs["baseline"]
    names = defaultdict(list)
    for name in results.names:
        names[name.line].append(name)
    best = best_method(report)
    best_first = sorted(results.outputs, key=lambda method: method != best)
    blocks = []
    shown_rows = set()
    for method in best_first:
        if method == "baseline":
            continue
        output = results.outputs[method]
        changed = []
        for row, tokens in enumerate(output.tokens):
            if tokens != baseline.tokens[row]:
                line = row + 1
                changed.append([line, output.text[row], _marks(line, names[line], output)])
                shown_rows.add(row)
        blocks.append(_json_block(f'data-method="{escape(method)}"', changed))
    sentences = {
        row + 1: [results.source[row], baseline.text[row], results.references[0][row]]
        for row in sorted(shown_rows)
    }
    return "".join([_json_block('id="sentences"', sentences), *blocks])


def _marks(line: int, names: list[ListedName], output: Output) -> list[_Mark]:
    """The line's gold names, then the other words for which the method chose something."""
    marks = []
    others = output.decisions.get(line, []) if output.decisions else []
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


def _json_block(attribute: str, value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" {attribute}>{text}</script>\n'
