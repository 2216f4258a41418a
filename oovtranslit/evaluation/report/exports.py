"""Tables as Markdown, LaTeX and CSV, and the review sheet. Users' text stays text in each."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from oovtranslit.evaluation.report.building import BASELINES, Report
from oovtranslit.evaluation.report.tables import Table, all_tables, footnotes
from oovtranslit.evaluation.translation.results import Record

_LATEX = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    "–": "--",
}
_MOST_ALTERNATIVES = 5


def markdown_table(table: Table) -> Iterator[str]:
    yield "| " + " | ".join(map(_markdown, table.header)) + " |"
    yield "|---" + "|--:" * (len(table.header) - 1) + "|"
    yield from ("| " + " | ".join(map(_markdown, row)) + " |" for row in table.rows)


def markdown(report: Report) -> Iterator[str]:
    yield _markdown(report["verdict"])
    for table in all_tables(report):
        yield from ("", f"## {_markdown(table.title)}", "", *markdown_table(table))
    yield ""
    yield from (f"- {_markdown(line)}" for line in footnotes(report))


def latex(report: Report) -> Iterator[str]:
    def escaped(text: str) -> str:
        return "".join(_LATEX.get(character, character) for character in text)

    yield r"% Needs \usepackage{booktabs}"
    yield from (f"% {line}" for line in footnotes(report))
    for title, header, rows in all_tables(report):
        yield from ("", r"\begin{table*}", r"\centering\small")
        yield from (rf"\begin{{tabular}}{{l{'r' * (len(header) - 1)}}}", r"\toprule")
        lines = [" & ".join(map(escaped, row)) + r" \\" for row in (header, *rows)]
        yield from (lines[0], r"\midrule", *lines[1:], r"\bottomrule", r"\end{tabular}")
        yield from (rf"\caption{{{escaped(title)}}}", r"\end{table*}")


def scores_csv(report: Report) -> Iterator[str]:
    """One row a method, subset and metric."""
    rows: list[list[object]] = [["method", "subset", "sentences", "metric", "score", "low", "high"]]
    rows[0] += [f"{column}_vs_{name}" for name in BASELINES for column in ("gain", "p")]
    for method, entry in report["methods"].items():
        for subset, scores in entry["scores"].items():
            for metric, score in (scores or {}).items():
                rows.append([method, subset, report["sentences"][subset], metric, score["score"]])
                rows[-1] += score["interval"]
                for other in map(score["against"].get, BASELINES):
                    p_value = other and ("identical" if other["identical"] else other["p"])
                    rows[-1] += [other and other["gain"], p_value]
    return _csv(rows)


def review_sheet(records: Iterable[Record]) -> Iterator[str]:
    """The names, least certain first. With its English corrected, it loads as a glossary."""
    mentions = defaultdict(list)
    for record in records:
        if record["kind"] == "name" and record["stem"]:
            mentions[record["stem"]].append(record)
    rows = []
    for stem, found in mentions.items():
        choice = found[0]["choice"]
        others = dict.fromkeys(
            c["name"] for c in found[0]["candidates"] if c["name"] != choice["name"]
        )
        alternatives = " / ".join([name for name in others if name][:_MOST_ALTERNATIVES])
        rows.append(
            [
                stem,
                choice["name"],
                choice["probability"],
                len(found),
                found[0]["line"],
                alternatives,
            ]
        )
    rows.sort(key=lambda row: row[2])
    return _csv(
        [["arabic", "english", "probability", "mentions", "first line", "alternatives"], *rows]
    )


def _markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", text)


def _csv(rows: Sequence[Sequence[object]]) -> Iterator[str]:
    """With a byte-order mark, for Excel. Text that a spreadsheet would run gets an apostrophe."""
    for number, row in enumerate(rows):
        line = io.StringIO()
        cells = [f"'{c}" if isinstance(c, str) and re.match(r"\s*[=+\-@]", c) else c for c in row]
        csv.writer(line, lineterminator="").writerow(cells)
        yield "\ufeff" * (number == 0) + line.getvalue()
