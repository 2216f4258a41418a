"""A flag that can have no effect gets a warning."""

import pytest

from tests.paths import FIXTURES, write


@pytest.mark.parametrize(
    ("flag", "value", "idle", "reader"),
    [
        ("--alpha", 2, "replace", "markup"),
        ("--top-probability", 0.5, "name-class", "tagged-table"),
        ("--table-weight", 2, "auto", "confusion"),
        ("--name-threshold", 0.9, "markup", "tagged-markup"),
        ("--other-unknowns", "drop", "markup", "auto"),
    ],
)
def test_a_setting_that_no_chosen_method_reads(run, flag, value, idle, reader):
    flags = [flag, value, "--method", idle]
    assert f"warning: {flag} has no effect" in run([], *flags).err
    assert "no effect" not in run([], *flags, "--method", reader).err


@pytest.mark.parametrize(
    ("command", "idle", "message"),
    [
        ("markup", "--name-threshold 0.9", "--name-threshold has no effect"),
        ("markup --method auto", "--other-unknowns drop", "cannot drop a word"),
        ("repair", "--doubtful-below 0.9", "no effect without --mark-doubtful"),
        ("translate --embedded --mark-doubtful", "--tokens", "no effect with --tokens"),
    ],
)
def test_a_flag_that_a_filter_cannot_obey(cli, config, command, idle, message):
    command = [*command.split(), "--config", config]
    assert "warning" not in cli(*command).err
    assert message in cli(*command, *idle.split()).err


def test_a_method_without_settings_is_not_tuned_in_silence(cli, config, tmp_path):
    files = ["--source", write(tmp_path / "ar", "لندن"), "--out", tmp_path / "tuned"]
    files += ["--reference", write(tmp_path / "en", "London")]
    log = cli("tune", "--config", config, "--embedded", *files, "--method", "replace").err
    assert "replace has no settings to tune" in log


def test_a_runs_report_keeps_the_runs_tokenisation(cli, out):
    log = cli("report", FIXTURES / "formats/run-1", "--tokenized", "--out", out).err
    assert "--tokenized has no effect" in log
