import re

import pytest

from experiments.harness import print_table
from experiments.write_results import PAGES, TABLE, write_tables
from tests.paths import ROOT


def test_a_printed_table_replaces_only_its_namesake_on_each_page(capsys, tmp_path):
    print_table("One", ["a"], [[1]])
    print_table("Two (b)", ["b"], [[2]])
    text = f"before\n{capsys.readouterr().out}after"
    pages = [tmp_path / "fresh.md", tmp_path / "stale.md"]
    pages[0].write_text(text)
    pages[1].write_text(text.replace("| 2 |", "| 2 |\n\nMeasured long ago."))
    print_table("Two (b)", ["b"], [[r"\3"]])
    print_table("Three", ["c"], [[4]])
    write_tables(capsys.readouterr().out, pages)
    assert [page.read_text() for page in pages] == [text.replace("| 2 |", r"| \\3 |")] * 2
    assert capsys.readouterr().err == "no page shows the table 'Three'\n"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_table_of_a_page_has_been_written_and_has_a_script(page):
    scripts = "".join(path.read_text() for path in ROOT.glob("experiments/benchmarks/**/*.py"))
    tables = list(TABLE.finditer(page.read_text(encoding="utf-8")))
    assert tables
    assert [table[1] for table in tables if "\n|" not in table[0]] == []
    assert [table[1] for table in tables if re.split(",| on ", table[1])[0] not in scripts] == []


def test_the_readme_repeats_only_figures_of_the_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    tables = "".join(line for line in readme.splitlines() if line.startswith("|"))
    figures = set(re.findall(r"\d+\.\d+", tables))
    assert figures
    assert figures <= set(
        re.findall(r"\d+\.\d+", (ROOT / "docs/results.md").read_text(encoding="utf-8"))
    )
