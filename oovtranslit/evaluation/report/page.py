"""`report.html` and `review.html`: each is one file that works offline."""

from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from string import Template

from oovtranslit.evaluation.report.charts import gain_chart, oracle_chart
from oovtranslit.evaluation.report.page_data import (
    MOST_NAMES,
    MOST_SENTENCES,
    ChangedSentences,
    review_block,
)
from oovtranslit.evaluation.report.schema import Report
from oovtranslit.evaluation.report.tables import Table, detail_tables, footnotes, main_tables
from oovtranslit.evaluation.report.verdict import best_method
from oovtranslit.evaluation.translation.results import Results

_ASSETS = Path(__file__).with_name("assets")


def page(report: Report, results: Results, changes: ChangedSentences) -> Iterator[str]:
    review, name_count = review_block(results)
    before_data, after_data = _asset("report.html").split("\n$data\n")
    yield Template(before_data).substitute(
        style=_asset("report.css"),
        warnings=_warnings(report),
        verdict=escape(report.verdict),
        summary="".join(map(_table, main_tables(report))),
        charts=gain_chart(report) + oracle_chart(report),
        details="".join(map(_table, detail_tables(report))),
        notes="".join(f"<li>{escape(line)}</li>" for line in footnotes(report)),
        review=_review_section(name_count),
        sentences_left_out=_left_out(
            MOST_SENTENCES, changes.count, "changed sentences; the scores count them all"
        ),
    )
    yield review
    yield from changes.blocks(best_method(report))
    script = "".join(map(_asset, ("elements.js", "report.js", "review.js")))
    yield Template(after_data.rstrip()).substitute(script=script)


def review_page(
    summary: str, guesses: str, name_count: int, missing: Table, sheet_digest: str
) -> str:
    """The names to check, without a report. `guesses` is their block of data."""
    return Template(_asset("review.html").rstrip()).substitute(
        sheet_digest=sheet_digest,
        style=_asset("report.css"),
        summary=escape(summary),
        review=_review_section(name_count),
        missing=_table(missing) if missing.rows else "",
        data=guesses,
        script=_asset("elements.js") + _asset("review.js"),
    )


def _review_section(name_count: int) -> str:
    left_out = _left_out(MOST_NAMES, name_count, "names; review.csv has them all")
    return Template(_asset("review_section.html").rstrip()).substitute(names_left_out=left_out)


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")


def _warnings(report: Report) -> str:
    items = "".join(f"<p><b>Warning:</b> {escape(own.sentence)}</p>" for own in report.warnings)
    return f'<div id="warnings" role="alert">{items}</div>' if items else ""


def _left_out(most: int, count: int, what: str) -> str:
    return f"<p>This page holds the first {most:,} of {count:,} {what}.</p>" if count > most else ""


def _table(table: Table) -> str:
    def row(cells: Iterable[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = row(table.header, "th") + "".join(row(cells, "td") for cells in table.rows)
    return f'<h3>{escape(table.title)}</h3><div class="wide"><table>{body}</table></div>'
