"""Puts the tables that an experiment printed in their places in docs/results.md.

python -m experiments.NAME DATA | python -m experiments.write_results
"""

import re
import sys
from pathlib import Path

PAGE = Path(__file__).parents[1] / "docs" / "results.md"
START, END = "<!-- table: {} -->", "<!-- end -->"
TABLE = re.compile(f"^{START.format('(.+?)')}$.*?^{END}$", re.MULTILINE | re.DOTALL)


def with_tables(page: str, printed: str) -> str:
    """A printed table takes the place of the page's table of the same title."""
    new = {table[1]: table[0] for table in TABLE.finditer(printed)}
    for title in new.keys() - {table[1] for table in TABLE.finditer(page)}:
        print(f"{PAGE.name} does not show the table {title!r}", file=sys.stderr)
    return TABLE.sub(lambda old: new.get(old[1], old[0]), page)


def main() -> None:
    printed = sys.stdin.read()
    if not TABLE.search(printed):
        sys.exit("no table came in; pipe an experiment's output into this script")
    PAGE.write_text(with_tables(PAGE.read_text(encoding="utf-8"), printed), encoding="utf-8")


if __name__ == "__main__":
    main()
