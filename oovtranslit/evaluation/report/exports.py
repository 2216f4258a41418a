"""Tables as Markdown, LaTeX and CSV. Users' text stays text in each."""

import re
from collections.abc import Iterator

from oovtranslit.evaluation.report.csv_text import csv_lines
from oovtranslit.evaluation.report.schema import BASELINES, Difference, MethodReport, Report
from oovtranslit.evaluation.report.tables import Table, all_tables, footnotes

_WHOLE_TEXT_COLUMNS = ("standard_bleu", "gain_from_names", "gain_from_meanings", "gain_from_rest")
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


def markdown_table(table: Table) -> Iterator[str]:
    yield "| " + " | ".join(map(_escape_markdown, table.header)) + " |"
    yield "|---" + "|--:" * (len(table.header) - 1) + "|"
    yield from ("| " + " | ".join(map(_escape_markdown, row)) + " |" for row in table.rows)


def markdown(report: Report) -> Iterator[str]:
    for mistake in report.warnings:
        yield from (f"> **Warning:** {_escape_markdown(mistake.sentence)}", "")
    yield _escape_markdown(report.verdict)
    for table in all_tables(report):
        yield from ("", f"## {_escape_markdown(table.title)}", "", *markdown_table(table))
    yield ""
    yield from (f"- {_escape_markdown(line)}" for line in footnotes(report))


def latex(report: Report) -> Iterator[str]:
    for mistake in report.warnings:
        # The whole text may quote Arabic, which plain LaTeX cannot set.
        yield f"% Warning: {mistake.sentence}"
        where = f", from line {mistake.line}" if mistake.line else ""
        yield rf"\noindent\textbf{{Warning:}} {mistake.cause}{where}.\par"
    yield r"% Needs \usepackage{booktabs}"
    yield from (f"% {line}" for line in footnotes(report))
    for table in all_tables(report):
        yield ""
        yield from _latex_table(table)


def scores_csv(report: Report) -> Iterator[str]:
    """One row a method, subset and metric. BLEU on all sentences fills some more columns.

    Any warnings end each row, since a line above the header would break its readers.
    """
    header = ["method", "subset", "sentences", "metric", "score", "low", "high"]
    for baseline in BASELINES:
        header += [f"gain_vs_{baseline}", f"p_vs_{baseline}"]
    header += _WHOLE_TEXT_COLUMNS
    warnings = " ".join(mistake.sentence for mistake in report.warnings)
    rows = []
    for method, entry in report.methods.items():
        for subset, scores in entry.scores.items():
            if scores is None:
                continue
            for metric, score in scores.by_metric().items():
                row: list[object] = [method, subset, report.sentences[subset], metric]
                row += [score.score, *score.interval]
                for baseline in BASELINES:
                    row += _gain_and_p(score.against.get(baseline))
                if (subset, metric) == ("all", "bleu"):
                    row += _whole_text_cells(entry)
                rows.append(row + [""] * (len(header) - len(row)) + [warnings])
    return csv_lines([*header, "warnings"], rows)


def _whole_text_cells(entry: MethodReport) -> list[object]:
    if parts := entry.gain_from:
        return [entry.standard_bleu, parts.names, parts.meanings, parts.rest]
    return [entry.standard_bleu]


def _gain_and_p(difference: Difference | None) -> list[object]:
    if difference is None:
        return ["", ""]
    return [difference.gain, "identical" if difference.identical else difference.p]


def _latex_table(table: Table) -> list[str]:
    alignment = "l" + "r" * (len(table.header) - 1)
    return [
        r"\begin{table*}",
        r"\centering\small",
        rf"\begin{{tabular}}{{{alignment}}}",
        r"\toprule",
        _latex_row(table.header),
        r"\midrule",
        *map(_latex_row, table.rows),
        r"\bottomrule",
        r"\end{tabular}",
        rf"\caption{{{_escape_latex(table.title)}}}",
        r"\end{table*}",
    ]


def _latex_row(cells: list[str]) -> str:
    return " & ".join(map(_escape_latex, cells)) + r" \\"


def _escape_latex(text: str) -> str:
    return "".join(_LATEX.get(character, character) for character in text)


def _escape_markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", text)
