import json

import pytest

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
