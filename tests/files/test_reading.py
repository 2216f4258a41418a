"""Every reader takes every form in which files arrive."""

import bz2
import gzip
import lzma
from functools import cache

import pytest

from tests.paths import NAMES, lines_of, write

FORMS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1256": lambda text: text.encode("cp1256"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text[:-1].encode(),
    "u+2028": lambda text: text.replace(" ", "\u2028").encode(),
    "gz": lambda text: gzip.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "bz2": lambda text: bz2.compress(text.encode("utf-16")),
}
FILES = {
    "source": "قال هندرسون إن الاجتماع انتهى.\n\nوصل الوزير إلى ستوكهولم.\n",
    "reference": "Henderson said that the meeting ended.\n\nThe minister arrived in Stockholm.\n",
    "names": "line\ttoken\tprefix\tname\n1\tهندرسون\t\tHenderson\n3\tستوكهولم\t\tStockholm\n",
    "glossary": "هندرسون\tHendersen\nمحمد علي\tMuhammad Ali\n",
    "docs": "a\na\nb\n",
    "settings": "alpha = 2.0\nnbest = 3\n",
}


def test_standard_input_in_every_form(cli):
    text = "محمد\n\nجون سميث\n"
    wanted = cli("transliterate", stdin=text).lines
    assert wanted[1:] == ["", "John Smith"]
    for name, form in FORMS.items():
        assert cli("transliterate", stdin=form(text)).lines == wanted, name


@pytest.fixture(scope="module")
def results(cli, config, tmp_path_factory):
    """Of a run whose files all have one form. Each form is run once."""

    @cache
    def run_in_form(encode):
        folder = tmp_path_factory.mktemp("run")
        flags = ["--config", config, "--embedded", "--model", "fast", "--method", "markup"]
        for flag, text in FILES.items():
            (folder / flag).write_bytes(encode(text))
            flags += [f"--{flag}", folder / flag]
        cli("run", *flags, "--out", folder / "out")
        return lines_of(folder / "out/markup.txt"), lines_of(folder / "out/report.json")

    return run_in_form


@pytest.mark.parametrize("form", FORMS)
def test_every_file_of_a_run(results, form):
    clean = results(str.encode)
    assert clean[0][:2] == ["Hendersen said that the meeting ended.", ""]
    assert results(FORMS[form]) == clean


def test_one_name_is_enough_to_tell_the_code_page(cli):
    wanted = cli("transliterate", stdin="محمد").out
    assert cli("transliterate", stdin=bytes.fromhex("E3CDE3CF")).out == wanted
    assert cli("transliterate", stdin="محمد".encode("iso8859-6")).out == wanted


def test_an_unsure_guess_asks_for_the_encoding(cli):
    content = "Müller\n".encode("cp1252")
    assert "--encoding" in cli("transliterate", stdin=content, status=2).error
    assert (
        cli("transliterate", "--encoding", "cp1252", stdin=content).out
        == cli("transliterate", stdin="Müller").out
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("محمد\n".encode() + b"\xff\n", "line 2: invalid bytes"),
        ("محمد".encode() + b"\xff\n", "line 1: invalid bytes"),
        (gzip.compress("محمد\n".encode() * 99)[:-9], "compressed data is damaged"),
        (b"PK\x03\x04\x14\x00abcdefgh", "binary data"),
        (b"a " * 600_000, "more than 1000000 characters"),
        ("ب".encode() * 1001, "line 1: a word of 1001 letters"),
    ],
    ids=range(6),
)
def test_unusable_files_are_named(cli, tmp_path, content, message):
    (tmp_path / "names").write_bytes(content)
    error = cli("transliterate", tmp_path / "names", status=2).error
    assert message in error
    assert str(tmp_path / "names") in error


PAIRS = [line.split("\t") for line in lines_of(NAMES)]
LISTS = {
    "csv": [f"{a},{e}" for a, e in PAIRS],
    "semicolons and a header": ["Arabic;English", *(f"{a};{e}" for a, e in PAIRS)],
    "a title": ["My names, 2026", "", *(f"{a}\t{e}" for a, e in PAIRS)],
    "swapped and capitalised": ["name\tالاسم", *(f"{e.title()}\t{a}" for a, e in PAIRS)],
    "quotes and blank rows": [row for a, e in PAIRS for row in (f'"{a}", "{e}"', ",")],
    "counts": [f"{a}\t{e}\t{n}" for n, (a, e) in enumerate(PAIRS)],
    "news xml": [
        '<?xml version="1.0" encoding="UTF-8"?><TransliterationCorpus>',
        *(
            f'<Name><SourceName>{e}</SourceName><TargetName ID="1">{a}</TargetName></Name>'
            for a, e in PAIRS
        ),
        "</TransliterationCorpus>",
    ],
}


@pytest.mark.parametrize("form", LISTS)
def test_every_form_of_name_list_gives_the_same_model(cli, tmp_path, form):
    for name, pairs in (("clean", NAMES), ("other", write(tmp_path / "list", *LISTS[form]))):
        cli("train", "--system", "fast", "--pairs", pairs, "--out", tmp_path / name)
    assert (tmp_path / "other").read_bytes() == (tmp_path / "clean").read_bytes()


@pytest.mark.parametrize(
    ("flag", "row", "message"),
    [
        ("--tagger", "1\tلندن\tn/a", "line 1: 'n/a' is no probability"),
        ("--tagger", "2\tلندن", "not on line 2"),
        ("--names", "1\tباريس\t\tParis", "not on line 1"),
        ("--names", "#N/A\tلندن\t\tLondon", "line 1: expected a line number"),
        ("--glossary", "\n".join(["لندن\t3"] * 9), "column of numbers"),
    ],
)
def test_lists_that_do_not_fit_are_refused(run, tmp_path, flag, row, message):
    assert message in run(["لندن"], flag, write(tmp_path / "list", row), status=2).error
