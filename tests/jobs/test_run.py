import os

import pytest

import oovtranslit
from tests.paths import DEMO, lines_of, write
from tests.sentences import decisions


def test_the_default_run_and_the_api(config, out):
    result = oovtranslit.run(config, DEMO / "test.ar", out, embedded=True)
    assert (result.decoder, result.report, list(result.texts)) == (
        "embedded",
        None,
        ["baseline", "auto"],
    )
    for ending in ("txt", "tok"):
        assert lines_of(out / f"translation.{ending}") == lines_of(out / f"auto.{ending}")
    assert "Senator McLean said" in lines_of(out / "translation.txt")[0]
    first = next(decision for decision in decisions(out) if decision["unknown"])
    assert (first["line"], first["start"], first["word"], first["kind"]) == (
        1,
        2,
        "ماكلين",
        "name",
    )
    assert first["choice"] in first["candidates"]
    with pytest.raises(oovtranslit.InputError, match="unknown setting 'colour'"):
        oovtranslit.run(config, DEMO / "test.ar", out, colour=1)


def test_moses_on_path_is_used(config, out, moses, tmp_path, monkeypatch):
    (tmp_path / "moses").symlink_to(moses)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    assert oovtranslit.run(config, DEMO / "test.ar", out, method="3").decoder == "moses"


def test_swapped_files_get_a_warning(run):
    assert "has no Arabic" in run(["Some English."], "--method", "drop").err


def test_an_empty_source_gives_empty_results(run, out, tmp_path):
    assert "no sentences" in run([], "--reference", write(tmp_path / "reference")).out
    assert lines_of(out / "translation.txt") == []


def test_a_line_past_the_limits(run, out):
    lines = ["هندرسون", "لندن، " * 600, "ب" * 1001]
    assert "line 2: 1200 tokens" in run(lines, status=2).error
    assert run(lines, "--skip-long").err.count("left untranslated") == 2
    assert lines_of(out / "translation.txt") == ["Henderson", lines[1].strip(), lines[2]]


def test_the_demo_says_what_it_is(cli):
    out = cli("demo", "--embedded").out
    assert out.startswith("A demo")
    assert "before  Senator ماكلين said" in out
    assert "after   Senator McLean said" in out
