"""Results on standard output."""

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from oovtranslit.evaluation.report.schema import Report
    from oovtranslit.evaluation.report.tables import Table

_UNLIMITED_WIDTH = 400


def print_lines(lines: Iterable[str], *, flush: bool = True) -> None:
    """Flushing each line lets a program at the other end of a pipe converse with this one."""
    for line in lines:
        sys.stdout.write(f"{line}\n")
        if flush:
            sys.stdout.flush()


def print_table(table: "Table") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table as RichTable
    from rich.text import Text

    # Tight columns, so that a report fits a terminal of 80.
    shown = RichTable(box=box.SIMPLE_HEAD, padding=(0, 1, 0, 0), pad_edge=False, show_edge=False)
    for at, heading in enumerate(table.header):
        # A heading may wrap between its words; a cell never does.
        unbroken = [*heading.split(), *(row[at] for row in table.rows)]
        width = max(map(len, unbroken), default=0)
        shown.add_column(Text(heading), justify="left" if at == 0 else "right", width=width)
    for row in table.rows:
        shown.add_row(*map(Text, row))
    print(table.title)
    Console(width=_UNLIMITED_WIDTH).print(shown)


def print_report(report: "Report") -> None:
    from oovtranslit.evaluation.report.tables import footnotes, main_tables

    for table in main_tables(report):
        print_table(table)
        print()
    print_lines([report.verdict, *footnotes(report)])
