import json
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
