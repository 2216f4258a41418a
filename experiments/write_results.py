"""Puts the tables that a benchmark printed in their places in the README and the docs.

python -m experiments.benchmarks.NAME DATA | python -m experiments.write_results
"""

import re
import sys
from pathlib import Path

_ROOT = Path(__file__).parents[1]
PAGES = [_ROOT / "README.md", _ROOT / "docs/results.md", _ROOT / "docs/paper-systems.md"]
START, END = "<!-- table: {} -->", "<!-- end -->"
TABLE = re.compile(f"^{START.format('(.+?)')}$.*?^{END}$", re.MULTILINE | re.DOTALL)


def write_tables(printed: str, pages: list[Path]) -> None:
    """A printed table takes the place of all that is between the marks of the same title."""
    new = {table[1]: table[0] for table in TABLE.finditer(printed)}
    shown = set()
    for page in pages:
        text = page.read_text(encoding="utf-8")
        shown |= {table[1] for table in TABLE.finditer(text)}
        page.write_text(TABLE.sub(lambda old: new.get(old[1], old[0]), text), encoding="utf-8")
    for title in new.keys() - shown:
        print(f"no page shows the table {title!r}", file=sys.stderr)


def main() -> None:
    printed = sys.stdin.read()
    if not TABLE.search(printed):
        sys.exit("no table came in; pipe a benchmark's output into this script")
    write_tables(printed, PAGES)


if __name__ == "__main__":
    main()
