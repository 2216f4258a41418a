import json
import re
import tomllib

import pytest

from tests.paths import DEMO, lines_of, write


def test_tuning_writes_settings_that_run_reads(cli, config, run, out, tmp_path, decoder):
    dev = [
        "--source",
        DEMO / "test.ar",
        "--reference",
        DEMO / "test.en",
        "--config",
        config,
        *decoder,
    ]
    spoiled = write(tmp_path / "start.toml", "[weights]\nLM0 = [-0.1]\n[tuning.markup]\nnbest = 1")
    tuned = tmp_path / "tuned.toml"
    log = cli(
        "tune",
        *dev,
        "--settings",
        spoiled,
        "--method",
        "markup",
        "--weight-rounds",
        3,
        "--out",
        tuned,
    ).err
    scores = [
        float(line.split()[-2]) for line in log.splitlines() if line.startswith("weights after")
    ]
    assert max(scores) > scores[0] + 10
    assert set(tomllib.loads(tuned.read_text())["tuning"]["markup"]) == {"alpha", "nbest"}
    run(lines_of(DEMO / "test.ar"), "--settings", tuned, "--reference", DEMO / "test.en", *decoder)
    baseline = json.loads((out / "report.json").read_bytes())["methods"]["baseline"]
    assert baseline["scores"]["all"]["bleu"]["score"] == pytest.approx(max(scores), abs=0.01)


def test_a_methods_settings_become_those_of_the_best_trial(cli, config, tmp_path):
    """At the start no word counts as a name, so none is spelled."""
    spoiled = write(tmp_path / "start.toml", "[tuning.tagged-markup]\nname_threshold = 1")
    flags = ["--source", DEMO / "test.ar", "--reference", DEMO / "test.en", "--config", config]
    flags += ["--embedded", "--settings", spoiled, "--method", "tagged-markup"]
    log = cli("tune", *flags, "--out", tmp_path / "tuned").err
    scores = {trial: float(bleu) for trial, bleu in re.findall(r"with (.+): (\S+) BLEU", log)}
    tuned = tomllib.loads((tmp_path / "tuned").read_text())["tuning"]["tagged-markup"]
    chosen = ", ".join(f"{name} {value:g}" for name, value in tuned.items())
    first, *_ = scores.values()
    assert scores[chosen] == max(scores.values()) > first + 10
