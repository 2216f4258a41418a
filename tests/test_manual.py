"""The README and docs/: their links lead somewhere, and their examples print what they show.

With OOVTRANSLIT_UPDATE_MANUAL=1, what an example prints is written into its page instead.
"""

import doctest
import json
import os
import re
import shlex
import subprocess

import pytest

from oovtranslit.cli.main import main
from tests.paths import DATA, ROOT, lines_of

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
CODE_BLOCK = re.compile(r"^ *```.*?^ *```", re.DOTALL | re.MULTILINE)
SESSION = re.compile(r"^```console\n(.*?)^```", re.DOTALL | re.MULTILINE)
STEP = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
READINGS = re.compile(r"(?<=<!-- table: Readings -->\n).*?(?=<!-- end -->)", re.DOTALL)
UPDATES = bool(os.environ.get("OOVTRANSLIT_UPDATE_MANUAL"))
# Their examples train models and run benchmarks.
TOO_SLOW = ("experiments.md", "paper-systems.md", "results.md")


def prose_of(page):
    return CODE_BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors_of(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_to_a_file_and_a_heading(page):
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose_of(page)):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            broken.append(link)
    assert not broken


@each_page
def test_commands_use_only_flags_that_their_help_lists(page, capsys):
    code = "\n".join(CODE_BLOCK.findall(page.read_text(encoding="utf-8"))).replace("\\\n", " ")
    commands = re.findall(r"(?:^|[$|] )oovtranslit ([a-z-]+)([^|\n]*)", code, re.MULTILINE)
    for subcommand, arguments in commands:
        with pytest.raises(SystemExit):
            main([subcommand, "--help"])
        listed = set(re.findall(r"--[a-z-]+", capsys.readouterr().out))
        assert set(re.findall(r"--[a-z-]+", arguments)) <= listed, subcommand


def sessions():
    for page in PAGES:
        if page.name not in TOO_SLOW:
            for number, session in enumerate(SESSION.findall(page.read_text(encoding="utf-8")), 1):
                yield pytest.param(page, session, id=f"{page.name}-{number}")


@pytest.fixture(scope="module")
def demo(cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("manual") / "demo"
    cli("demo", "--embedded", "--out", folder)
    return folder


@pytest.fixture
def readers_folder(demo, tmp_path, monkeypatch):
    """The working directory, with the files that the manual takes for granted."""
    for name, target in {
        "demo": demo,
        "test.ar": demo / "run" / "inputs" / "source.txt",
        "test.en": demo / "run" / "inputs" / "reference-1.txt",
        "moses_configs": ROOT / "moses_configs",
        "model": DATA / "mt" / "system",
    }.items():
        (tmp_path / name).symlink_to(target)
    monkeypatch.chdir(tmp_path)
    # The examples are the embedded decoder's, so no Moses may be found.
    folders = [own for own in os.get_exec_path() if not os.path.isfile(f"{own}/moses")]
    monkeypatch.setenv("PATH", os.pathsep.join(folders))
    return tmp_path


def output_of(command, cli):
    """oovtranslit runs in this process, which has the models loaded, and the rest in a shell."""
    before, ours, arguments = command.partition("oovtranslit ")
    script = before.removesuffix("| ")
    piped = subprocess.run(["/bin/sh", "-c", script], capture_output=True, check=True).stdout
    if not ours:
        return piped.decode()
    result = cli(*shlex.split(arguments), stdin=piped)
    return (result.err + result.out).replace(" \n", "\n")


def pattern_of(shown):
    """A line of `…` stands for any lines. Decimals may differ, as they do between processors."""
    pattern = re.escape(shown).replace("…\\\n", r"(?:.*\n)*")
    return re.sub(r"\d+\\\.\d+(e\\-\d+)?", lambda _: r"\d[\d.e-]*", pattern)


def rewrite(page, old, new):
    page.write_text(page.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


@pytest.mark.parametrize(("page", "session"), list(sessions()))
def test_a_shell_example_prints_what_it_shows(page, session, cli, readers_folder, request):
    if "model/moses.ini" in session:
        request.getfixturevalue("data")
    for step in STEP.finditer(session):
        command, shown = step.groups()
        printed = output_of(command, cli)
        if UPDATES and "…\n" not in shown:
            rewrite(page, step[0], f"$ {command}\n{printed}")
        else:
            assert re.fullmatch(pattern_of(shown), printed), f"$ {command}\n{printed}"


def test_the_python_examples_return_what_they_show(readers_folder):
    text = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed


def readings_table(record):
    """The reading that won, and its strongest rivals."""
    words = record["word"].split()
    for own in record["readings"][:4]:
        start, end = own["start"] - record["start"], own["end"] - record["start"]
        if start >= 0 and end <= len(words):
            kind = f"**{own['as']}**" if own is record["readings"][0] else own["as"]
            figures = f"{own['score']:.1f} | {own['probability']:.2f}"
            yield f"| {kind} | {' '.join(words[start:end])} | {figures} |\n"


def test_the_walk_through_auto_shows_the_readings_that_win(data, cli, readers_folder):
    page = ROOT / "docs" / "architecture.md"
    text = page.read_text(encoding="utf-8")
    output_of(STEP.search(text)[1], cli)
    assert lines_of(readers_folder / "line.ar")[0] in lines_of(data / "mt" / "dev.ar")
    cli("run", "--config", "model/moses.ini", "--source", "line.ar", "--out", "out")
    records = map(json.loads, lines_of(readers_folder / "out" / "decisions.jsonl"))
    unknown = [own for own in records if own["unknown"] and own.get("readings")]
    table = "".join(row for own in unknown for row in readings_table(own))
    shown = READINGS.search(text)[0]
    if UPDATES:
        shown = f"\n| Reading | Words | Score | Probability |\n|---|---|--:|--:|\n{table}\n"
        page.write_text(READINGS.sub(shown, text), encoding="utf-8")
    winners = re.compile(r"\*\*(\w+)\*\* \| (.+?) \|")
    expected = [("person", "بيرنرز لي"), ("meaning", "حيادية")]
    assert winners.findall(table) == winners.findall(shown) == expected
