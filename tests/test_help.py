"""`--help` fits a terminal, and the defaults that it states are the ones in force."""

import re

import pytest

from oovtranslit.cli.main import SUBCOMMANDS, main
from oovtranslit.methods.table import TABLE
from oovtranslit.runs.settings import Settings


@pytest.fixture
def help_of(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")

    def read(*subcommand):
        with pytest.raises(SystemExit):
            main([*subcommand, "--help"])
        return capsys.readouterr().out

    return read


def stated_default(text, setting):
    entries = (" ".join(entry.split()) for entry in re.split(r"\n  (?=--)|\n\n", text))
    (entry,) = (own for own in entries if re.match(f"--{setting.replace('_', '-')}[ ,]", own))
    return re.search(r"\(default: (.*)\)$", entry)[1].strip("`")


@pytest.mark.parametrize("subcommand", SUBCOMMANDS)
def test_help_fits_a_terminal_and_has_each_flag_under_a_heading(help_of, subcommand):
    lines = help_of(subcommand).splitlines()
    assert max(map(len, lines)) <= 80
    assert not {"options:", "positional arguments:"} & set(lines)  # argparse's catch-alls


def test_the_first_page_lists_every_subcommand(help_of):
    assert set(re.findall(r"^  ([a-z-]+) +[A-Z]", help_of(), re.MULTILINE)) == set(SUBCOMMANDS)


def test_the_stated_defaults_are_those_of_the_settings(help_of):
    text, settings = help_of("run"), Settings()
    for name in ("tokenized", "embedded", "skip_long", "places", "dictionary", "mark_doubtful"):
        assert stated_default(text, name) == ("yes" if getattr(settings, name) else "no")
    for name in ("model", "tagger", "other_unknowns"):
        assert stated_default(text, name) == getattr(settings, name)
    for name in ("timeout", "doubtful_below"):
        assert float(stated_default(text, name)) == getattr(settings, name)


@pytest.mark.parametrize("method", [name for name in TABLE if TABLE[name].tunable])
def test_the_stated_parameters_are_each_methods_own(help_of, method):
    text = help_of("run")
    for name in TABLE[method].tunable:
        usual, _, others = stated_default(text, name).partition(", but ")
        exceptions = {own: value for value, own in re.findall(r"(\S+) for ([a-z-]+)", others)}
        assert float(exceptions.get(method, usual)) == getattr(TABLE[method].defaults, name)


def test_translate_states_the_parameters_of_auto(help_of):
    for name in ("nbest", "alpha"):
        stated = stated_default(help_of("translate"), name)
        assert float(stated) == getattr(TABLE["auto"].defaults, name)
