import re

from experiments.harness import print_table
from experiments.write_results import PAGE, TABLE, with_tables
from tests.paths import ROOT


def test_a_printed_table_replaces_only_its_namesake(capsys):
    print_table("One", ["a"], [[1]])
    print_table("Two (b)", ["b"], [[2]])
    page = f"before\n{capsys.readouterr().out}after"
    print_table("Two (b)", ["b"], [[r"\3"]])
    print_table("Three", ["c"], [[4]])
    assert with_tables(page, capsys.readouterr().out) == page.replace("| 2 |", r"| \\3 |")
    assert "'Three'" in capsys.readouterr().err


def test_every_table_of_the_page_has_been_written():
    tables = list(TABLE.finditer(PAGE.read_text(encoding="utf-8")))
    assert tables
    assert [table[1] for table in tables if "\n|" not in table[0]] == []


def test_the_readme_repeats_only_figures_of_the_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    tables = "".join(line for line in readme.splitlines() if line.startswith("|"))
    figures = set(re.findall(r"\d+\.\d+", tables))
    assert figures
    assert figures <= set(re.findall(r"\d+\.\d+", PAGE.read_text(encoding="utf-8")))
