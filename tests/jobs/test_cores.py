import os
import shutil
import sys

import pytest

from oovtranslit.parallel import allowed_cores
from oovtranslit.runs.settings import make_settings
from tests.paths import DEMO, lines_of, write


@pytest.fixture
def forks(monkeypatch):
    calls, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: calls.append(1) or fork())
    return calls


@pytest.mark.parametrize("job", ["translate --embedded", "markup", "repair"])
def test_workers_change_no_byte(cli, config, tmp_path, forks, job):
    lines = (lines_of(DEMO / "test.ar") * 20)[:150]
    docs = write(tmp_path / "docs", *(str(number // 7) for number in range(len(lines))))
    command = [*job.split(), write(tmp_path / "source", *lines), "--config", config, "--docs", docs]
    alone = cli(*command, "--threads", 1).lines
    assert not forks
    assert cli(*command, "--threads", 3).lines == alone
    assert len(alone) == len(lines)
    assert forks or sys.platform != "linux"


def test_all_cores_are_the_default_except_on_a_cluster(tmp_path):
    on_cluster = write(tmp_path / "run.toml", "scheduler = 'tcp://head:8786'")
    assert make_settings({}).threads == allowed_cores()
    assert make_settings({"settings": on_cluster}).threads == 1
    assert make_settings({"settings": on_cluster, "threads": 5}).threads == 5


def test_workers_change_no_byte_of_a_run_or_its_report(run, out, tmp_path, forks):
    source, references = ((lines_of(DEMO / f"test.{end}") * 20)[:120] for end in ("ar", "en"))
    reference = write(tmp_path / "reference", *references)
    results = []
    for threads in (1, 2):
        # The second run finds the translations finished, so only its report can start workers.
        for flags in ([], ["--reference", reference]):
            forks.clear()
            run(source, *flags, "--threads", threads)
            assert bool(forks) == (threads > 1 and sys.platform == "linux")
        results.append([(out / name).read_bytes() for name in ("decisions.jsonl", "report.html")])
        shutil.rmtree(out)
    assert results[0] == results[1]
