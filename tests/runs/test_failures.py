"""Whatever goes wrong: one line, no partial result, no child left, and a run that resumes."""

import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.paths import COMMAND, CONFIGS, DEMO, ROOT, lines_of, write

LINES = [f"قال {number}" for number in range(450)]


def wait_until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.05)
    raise AssertionError("waited five minutes in vain")


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z"
    except OSError:
        return True


@pytest.fixture
def faulty(tmp_path, monkeypatch):
    """The flags of a run with the faulty decoder, which a wrapper script starts as its child."""
    monkeypatch.setenv("FAULT_FOLDER", str(tmp_path))
    program = write(
        tmp_path / "moses",
        "#!/bin/sh",
        f'"{sys.executable}" "{ROOT}/tests/faulty_decoder.py"',
        "exit $?",
    )
    program.chmod(0o755)
    return ["--moses", program, "--method", "baseline"]


def test_a_moses_built_without_threads_is_not_asked_for_any(run, faulty, out, tmp_path):
    write(tmp_path / "fault", "none")
    program = faulty[1]
    first, *rest = lines_of(program)
    refusal = 'echo "Error: moses not built with thread support" >&2; exit 1'
    write(program, first, f'case "$*" in *"-threads 2"*) {refusal};; esac', *rest)
    run(["قال الوزير"], *faulty, "--threads", 2)
    assert len(lines_of(out / "baseline.tok")) == 1


@pytest.mark.parametrize(
    ("fault", "message", "repeated"),
    [
        ("killed", "died", 250),
        ("hangs", "no output for 3 seconds", 250),
        ("error", "ERROR: malformed XML", None),
        ("late error", "ERROR: at the end", None),
        ("drops", "fewer lines", 450),
        ("adds", "more lines", 450),
    ],
)
def test_a_faulty_decoder_fails_the_run_and_it_resumes(
    run, out, faulty, tmp_path, fault, message, repeated
):
    write(tmp_path / "fault", fault)
    # On a busy machine, so short a time-out could come before the other faults.
    timeout = 3 if fault == "hangs" else 120
    error = run(LINES, *faulty, "--timeout", timeout, status=1).error
    assert message in error
    assert "last words" in error
    assert not list(out.glob("baseline.*"))
    wait_until(lambda: is_gone((tmp_path / "pid").read_text()))
    write(tmp_path / "fault", "none")
    (tmp_path / "seen").unlink()
    run(LINES, *faulty)
    assert lines_of(out / "baseline.tok") == LINES
    seen = [*map(int, lines_of(tmp_path / "seen"))]
    assert seen == list(range(1, (repeated or len(seen)) + 1)), "Moses starts once for all shards"


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_run_leaves_no_child_and_resumes(run, config, out, faulty, tmp_path, stop):
    write(tmp_path / "fault", "hangs")
    flags = [
        "--config",
        config,
        "--source",
        write(tmp_path / "source.ar", *LINES),
        "--out",
        out,
        *faulty,
    ]
    with subprocess.Popen(
        [*COMMAND, "run", *flags],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        wait_until(lambda: list(out.glob("work/*/000000.json.gz")))
        assert "another run is using" in run(LINES, *faulty, status=1).error
        process.send_signal(stop)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == (-stop if stop == signal.SIGKILL else 130)
    wait_until(lambda: is_gone((tmp_path / "pid").read_text()))
    assert not list(out.glob("baseline.*"))
    write(tmp_path / "fault", "none")
    assert "1 of 3 shards are finished" in run(LINES, *faulty).err
    assert lines_of(out / "baseline.tok") == LINES
    assert not list(out.rglob("*.partial"))


def test_a_damaged_shard_is_redone_to_the_same_bytes(run, out):
    lines = [f"{line} هندرسون" for line in LINES]
    run(lines)
    wanted = [(out / name).read_bytes() for name in ("translation.txt", "decisions.jsonl")]
    next(out.glob("work/auto*/000001*")).write_bytes(b"junk")
    assert "auto: 2 of 3 shards" in run(lines, "--threads", 2).err
    assert [(out / name).read_bytes() for name in ("translation.txt", "decisions.jsonl")] == wanted


def test_changes_are_never_served_from_old_results(run, out, tmp_path):
    system = shutil.copytree(CONFIGS, tmp_path / "system")
    glossary = write(tmp_path / "glossary", "هوتون\tOne")
    flags = ["--config", system / "plain.ini", "--glossary", glossary]
    run(["هوتون"], *flags, "--method", "replace")
    run(["هوتون"], *flags, "--method", "markup")
    assert lines_of(out / "replace.txt") == lines_of(out / "markup.txt") == ["One"]
    write(glossary, "هوتون\tTwo")
    run(["هوتون"], *flags, "--method", "markup")
    assert lines_of(out / "markup.txt") == ["Two"]
    assert not (out / "replace.txt").exists()
    write(system / "toy/phrase-table", "هوتون ||| three ||| 1 1 1 1")
    run(["هوتون"], *flags, "--method", "markup")
    assert lines_of(out / "markup.txt") == ["Three"]
    run(["x"], *flags, "--method", "markup")
    assert lines_of(out / "markup.txt") == ["x"]


def test_a_foreign_folder_is_left_alone(run, out):
    out.mkdir()
    write(out / "baseline.txt", "mine")
    assert "not the folder of a run" in run(LINES, status=2).error
    assert os.listdir(out) == ["baseline.txt"]


def limited(kind, limit, *arguments, **keywords):
    def cap():
        resource.setrlimit(kind, (limit, limit))

    return subprocess.run(
        [*COMMAND, *arguments],
        preexec_fn=cap,
        capture_output=True,
        text=True,
        timeout=120,
        **keywords,
    )


def test_a_full_disk(run, config, out, tmp_path):
    lines = ["هندرسون"] * 450
    run(lines)
    shutil.rmtree(out)
    flags = ["--config", config, "--embedded", "--source", tmp_path / "source.ar", "--out", out]
    result = limited(resource.RLIMIT_FSIZE, 20_000, "run", *flags)
    assert result.returncode == 1
    assert "baseline.jsonl: File too large; free some space" in result.stderr.splitlines()[-1]
    assert not list(out.glob("*.txt")) + list(out.rglob("*.partial"))
    assert "3 of 3 shards are finished" in run(lines).err


def test_a_full_or_closed_standard_output():
    command = [*COMMAND, "decode", "-f", CONFIGS / "plain.ini", "-v", "0"]
    with open("/dev/full", "w") as full:
        result = subprocess.run(
            command, input="x\n", stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert (result.returncode, result.stderr.count("\n")) == (1, 1)
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run(command, input="x\n", stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, "")


def test_huge_input_is_refused_under_a_cap_on_memory(config, out, tmp_path):
    source = write(tmp_path / "source", "لندن", "ب " * 20_000_000)
    flags = ["--config", config, "--embedded", "--source", source, "--out", out]
    result = limited(resource.RLIMIT_AS, 2 << 30, "run", *flags)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "line 2" in result.stderr


def test_input_at_the_limits_is_translated_under_a_cap_on_memory(config):
    text = "لندن الوزير " * 499 + "ب" * 1000 + " هندرسون\n"
    result = limited(
        resource.RLIMIT_AS, 3 << 30, "translate", "--config", config, "--embedded", input=text
    )
    assert "Henderson" in result.stdout


def test_an_unwritable_cache_only_warns_and_models_are_never_written_to(cli, tmp_path, monkeypatch):
    # A file in the way stops even root, whom permissions do not.
    monkeypatch.delenv("OOVTRANSLIT_CACHE")
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    monkeypatch.setenv("HOME", str(write(tmp_path / "home")))
    before = sorted(CONFIGS.rglob("*"))
    result = cli("decode", "-f", CONFIGS / "plain.ini", stdin="لندن")
    assert "london" in result.out
    assert "set OOVTRANSLIT_CACHE" in result.err
    assert sorted(CONFIGS.rglob("*")) == before


def test_two_processes_fill_one_cache(config, tmp_path):
    environment = {**os.environ, "OOVTRANSLIT_CACHE": str(tmp_path)}
    command = [*COMMAND, "decode", "-f", config, "-i", DEMO / "test.ar"]
    both = [subprocess.Popen(command, env=environment, stdout=subprocess.PIPE) for _ in range(2)]
    one, other = (process.communicate()[0] for process in both)
    assert one == other
    assert one.count(b"\n") == 6
    assert [path.suffix for path in tmp_path.iterdir()] == [".cache"] * 3
