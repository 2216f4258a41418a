import json

import pytest

from oovtranslit.runs.settings import Settings, make_settings
from tests.paths import DEMO, FIXTURES, write
from tests.sentences import decisions


def test_settings_come_from_a_file_and_flags_win(cli, config, tmp_path):
    write(tmp_path / "source", "هندرسون")
    settings = write(
        tmp_path / "run.toml",
        f"config = {json.dumps(str(config))}\nsource = 'source'\nout = 'out'\nembedded = true",
        "method = [4]\n[tuning.markup]\nnbest = 2\nalpha = 1.5",
    )
    cli("run", "--settings", settings, "--nbest", 3)
    manifest = json.loads((tmp_path / "out/run.json").read_bytes())
    assert (
        manifest["tuning"]["markup"]["alpha"],
        len(decisions(tmp_path / "out")[0]["candidates"]),
    ) == (1.5, 3)
    assert {"versions", "sha256", "seconds"} < manifest.keys()
    assert "Decoding with" in (tmp_path / "out/run.log").read_text(encoding="utf-8")
    assert (
        "run.toml: threads is 'two'"
        in cli("run", "--settings", write(settings, "threads = 'two'"), status=2).error
    )


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--reference", DEMO / "test.en"], "source.ar has 1 lines, but"),
        (["--docs", DEMO / "test.en"], "test.en has 6"),
        (["--method", "oracle"], "--names or --reference"),
        (["--method", "best"], "choose from baseline"),
        (["--alpha", "nan"], "alpha is nan"),
        (["--moses", "nowhere"], "not a program"),
        (["--model", "nowhere"], "no such model"),
        (["--names", FIXTURES / "names.tsv"], "names.tsv, line 1"),
        (["--colour"], "unrecognized"),
    ],
)
def test_wrong_usage_is_refused_before_decoding(run, out, flags, message):
    assert message in run(["هندرسون"], *flags, status=2).error
    assert not (out / "work").exists()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("threads = 0", "threads is 0; give a number from 1 to 1024"),
        ("threads = true", "threads is True"),
        ("nbest = 2.5", "nbest is 2.5"),
        ("timeout = 0", "seconds above 0"),
        ("cased = 'yes'", "give true or false"),
        ("reference = [1]", "a file's path, or a list of them"),
        ("other-unknowns = 'hide'", "give romanize, drop or keep"),
        ("weights = {LM0 = 0.5}", "lists of numbers"),
        ("tuning = 1", "[tuning.auto]"),
        ("tuning = {auto = {colour = 1}}", "can set only alpha"),
        ("tuning = {auto = {alpha = -1}}", "alpha is -1"),
        ('moses-flags = "-stack \'1"', "mend its quotes"),
    ],
)
def test_a_wrong_value_names_the_file_the_key_and_what_to_give(cli, tmp_path, line, message):
    error = cli("run", "--settings", write(tmp_path / "run.toml", line), status=2).error
    assert "run.toml: " in error
    assert message in error


@pytest.mark.parametrize(
    "content",
    [
        "# réglages de José\nnbest = 2\n".encode("cp1252"),
        "# إعدادات التجربة\nnbest = 2\n".encode("cp1256"),
        "# تجربة\n".encode() + "nbest = 2  # d’après Zoë\r\n".encode("cp1252"),
        "# Настройки для опыта\nnbest = 2\n".encode("cp1251"),
        b'version = "1"\nnbest = 2',
        b"version = 1.0\nnbest = 2",
        b'nbest = "2"\nembedded = "false"',
        b"NBest = 2",
        b'nbest = 2\nmodel = ""\ntagger = " "\nother-unknowns = ""\nthreads = ""\nalpha = ""',
        b'nbest = 2\nmethod = ""\nreference = [""]\nconfig = ""',
    ],
    ids=range(10),
)
def test_a_file_is_read_as_its_writer_meant_it(tmp_path, content):
    (tmp_path / "run.toml").write_bytes(content)
    assert make_settings({"settings": tmp_path / "run.toml"}) == Settings(tuning={"": {"nbest": 2}})


def test_a_path_may_start_at_home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", "/home/me")
    path = write(tmp_path / "run.toml", "config = '~/moses.ini'")
    assert make_settings({"settings": path}).config == "/home/me/moses.ini"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("source = “news.ar”".encode(), "line 2: not valid TOML (invalid value); these are a word"),
        ("source = “news.ar”".encode("cp1252"), "save the file as UTF-8"),
        ('source = "Müller.ar"'.encode("cp1252"), "the value of source is not UTF-8"),
        ("threads\xa0= 2".encode(), "invisible character"),
        (rb'config = "C:\Users\me\moses.ini"', "use / or single quotes"),
        (rb'config = "models\new.ini"', "use / or single quotes"),
        (b"model = fast", "put text in quotes"),
        (b"model =", "the value is missing"),
        (b"embedded = True", "in small letters"),
        (b"alpha = 1,5", "decimal point"),
        (b"; a comment", "start a comment with #"),
        (b"threads: 2", "write lines like"),
        (b"reference = 'a'\nreference = 'b'", "as a list"),
        (b"skip-long = true\nskip_long = false", "skip_long is set twice"),
        (b"version = 0", "write `version = 1`"),
        (b"version = true", "write `version = 1`"),
        (b"version = '0.3.1'", "write `version = 1`"),
        (b"version = '2'", "upgrade"),
        (b"treads = 2", "did you mean 'threads'?"),
        (b"[run]\nthreads = 2", "delete the line [run]"),
        (b"[tuning.auto]\nthreads = 2", "other settings go above"),
    ],
    ids=range(21),
)
def test_a_mistake_in_a_file_is_named_by_its_cause(cli, tmp_path, line, message):
    (tmp_path / "run.toml").write_bytes(b"# mine\n" + line + b"\n")
    error = cli("run", "--settings", tmp_path / "run.toml", status=2).error
    assert "run.toml" in error
    assert message in error
    assert "--encoding" not in error
