import itertools
import os
import signal
import subprocess
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from oovtranslit import InputError, OovTranslitError
from oovtranslit.batch_map import map_batches
from oovtranslit.progress import log
from tests.paths import ROOT, write

BATCHES = [list(range(start, start + 20)) for start in range(0, 600, 20)]
linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has worker processes")


def in_processes(function, batches=BATCHES):
    return map_batches(function, batches, 2, load_models=lambda: None)


def where(batch):
    time.sleep(0.002)
    return os.getpid()


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def assert_all_end(pids):
    deadline = time.monotonic() + 30
    while any(map(is_running, pids)):
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.fixture(params=["threads", "processes"])
def mapper(request):
    if request.param == "processes":
        return in_processes
    return lambda function, batches=BATCHES: map_batches(function, batches, 3)


def test_results_keep_their_order(mapper):
    def slow_sum(batch):
        time.sleep(batch[0] % 3 / 300)
        return sum(batch)

    assert list(mapper(slow_sum)) == [*map(sum, BATCHES)]


def test_an_error_comes_after_the_results_before_it(mapper):
    def refuse_400(batch):
        if 400 in batch:
            raise InputError("line 400; mend it")
        return batch

    for results in (mapper(refuse_400), mapper(list, map(refuse_400, BATCHES))):
        assert list(itertools.islice(results, 20)) == BATCHES[:20]
        with pytest.raises(InputError, match=r"^line 400; mend it$"):
            next(results)


def test_results_do_not_wait_for_further_input(mapper):
    all_answered = threading.Event()

    def pausing():
        yield from BATCHES
        assert all_answered.wait(30)

    results = mapper(sum, pausing())
    assert list(itertools.islice(results, len(BATCHES))) == [*map(sum, BATCHES)]
    all_answered.set()
    assert list(results) == []


def test_endless_input_is_read_only_a_little_ahead(mapper):
    numbers = itertools.count()
    results = mapper(sum, ([number] * 20 for number in numbers))
    assert list(itertools.islice(results, 30)) == list(range(0, 600, 20))
    time.sleep(0.05)
    results.close()
    assert next(numbers) < 50


def test_a_small_input_starts_no_worker():
    assert set(in_processes(where, BATCHES[:4])) == {os.getpid()}


def test_nothing_is_forked_beside_the_callers_threads():
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(lambda: set(in_processes(where))).result() == {os.getpid()}
        assert set(in_processes(where)) == {os.getpid()}


@linux
def test_workers_share_what_was_loaded_and_end_with_the_map():
    loaded = []
    results = map_batches(
        lambda batch: (where(batch), list(loaded)),
        BATCHES,
        2,
        load_models=lambda: loaded.append(os.getpid()),
    )
    seen = {pid: models for pid, models in itertools.islice(results, 25) if pid != os.getpid()}
    assert list(seen.values()) == [[os.getpid()]] * 2
    results.close()
    assert not any(Path(f"/proc/{pid}").exists() for pid in seen)


@linux
@pytest.mark.filterwarnings("always")
def test_a_workers_warnings_are_passed_on(caplog):
    def warn(batch):
        if 500 in batch:
            log.warning("100%% of %d", 500)
            warnings.warn("from a library", stacklevel=1)

    list(in_processes(warn))
    assert caplog.messages == ["100% of 500", "from a library"]


@linux
def test_a_workers_death_is_one_line():
    parent = os.getpid()

    def die(batch):
        if os.getpid() != parent:
            os.kill(os.getpid(), signal.SIGKILL)

    with pytest.raises(OovTranslitError, match=r"^a worker process died.*--threads$"):
        list(in_processes(die))


WITHOUT_A_MAIN_GUARD = """
import os, sys, time
from oovtranslit.batch_map import map_batches

def work(batch):
    time.sleep(600 if "sleep" in batch[0] else 0.01)
    return os.getpid()

print("started", flush=True)
try:
    for pid in map_batches(work, ([line] * 20 for line in sys.stdin), 2, load_models=int):
        print(pid, flush=True)
except KeyboardInterrupt:
    sys.exit("interrupted")
"""


@linux
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_busy_workers_end_with_a_script_that_waits_for_input(tmp_path, stop):
    with subprocess.Popen(
        [sys.executable, write(tmp_path / "script.py", WITHOUT_A_MAIN_GUARD)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as script:
        script.stdin.write("line\n" * 30 + "sleep\n" * 2)
        script.stdin.flush()
        assert script.stdout.readline() == "started\n"
        workers = {int(script.stdout.readline()) for _ in range(30)} - {script.pid}
        assert len(workers) == 2
        # A terminal sends Ctrl-C to the whole group.
        (os.killpg if stop == signal.SIGINT else os.kill)(script.pid, stop)
        script.wait(30)
        assert_all_end(workers)
        assert script.stderr.read() == ("interrupted\n" if stop == signal.SIGINT else "")
