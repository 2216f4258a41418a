"""`report.html`: one file that works offline."""

import json
from collections import defaultdict
from collections.abc import Iterable
from html import escape
from pathlib import Path
from string import Template

from oovtranslit.evaluation.report.building import Report, best_method
from oovtranslit.evaluation.report.charts import gain_chart, oracle_chart
from oovtranslit.evaluation.report.tables import Table, all_tables, footnotes
from oovtranslit.evaluation.translation.name_verdicts import RIGHT, verdict_on
from oovtranslit.evaluation.translation.results import Output, Record, Results, decision_for
from oovtranslit.files.name_list import ListedName

_ASSETS = Path(__file__).with_name("assets")
_MOST_CANDIDATES = 8


def page(report: Report, results: Results) -> str:
    def asset(name: str) -> str:
        return (_ASSETS / name).read_text(encoding="utf-8")

    summary, *details = all_tables(report)
    return Template(asset("report.html")).substitute(
        style=asset("report.css"),
        script=asset("report.js"),
        verdict=escape(report["verdict"]),
        summary=_table(summary),
        charts=gain_chart(report) + oracle_chart(report),
        details="".join(map(_table, details)),
        notes="".join(f"<li>{escape(line)}</li>" for line in footnotes(report)),
        methods=_method_blocks(report, results),
    )


def _table(table: Table) -> str:
    def row(cells: Iterable[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = row(table.header, "th") + "".join(row(cells, "td") for cells in table.rows)
    return f'<h3>{escape(table.title)}</h3><div class="wide"><table>{body}</table></div>'


def _method_blocks(report: Report, results: Results) -> str:
    """A block of JSON for each method, so that the browser parses only the one on show."""
    baseline = results.outputs["baseline"]
    names = defaultdict(list)
    for name in results.names:
        names[name.line].append(name)
    best = best_method(report)
    blocks, shown = [], set()
    for method, output in sorted(results.outputs.items(), key=lambda item: item[0] != best):
        rows = [row for row, line in enumerate(output.tokens) if line != baseline.tokens[row]]
        shown.update(rows)
        changed = [
            [row + 1, output.text[row], _marks(row + 1, names[row + 1], output)] for row in rows
        ]
        if method != "baseline":
            blocks.append(_json_block(f'data-method="{escape(method)}"', changed))
    shared = {
        r + 1: [results.source[r], baseline.text[r], results.references[0][r]]
        for r in sorted(shown)
    }
    return "".join([_json_block('id="sentences"', shared), *blocks])


def _marks(line: int, names: list[ListedName], output: Output) -> list[list[object]]:
    """For each word: source, choice, gold spelling, verdict and candidates."""

    def mark(word: str, record: Record | None, gold: str, verdict: str) -> list[object]:
        choice = record and record["choice"]
        candidates = record["candidates"][:_MOST_CANDIDATES] if record else []
        listed = [[candidate["text"], candidate["probability"]] for candidate in candidates]
        return [
            record["word"] if record else word,
            choice and (choice["name"] or choice["text"]),
            gold,
            verdict,
            listed,
        ]

    gold = [(name, decision_for(name, output)) for name in names]
    marks = [
        mark(n.token, r, n.name, "right" if verdict_on(n, output) == RIGHT else "wrong")
        for n, r in gold
    ]
    others = (r for r in (output.decisions or {}).get(line, []) if all(r is not g for _, g in gold))
    return marks + [mark("", record, "", "other") for record in others if record["choice"]]


def _json_block(attribute: str, value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" {attribute}>{text}</script>\n'
