import contextlib
import gc
import io
import os
import sys
from typing import NamedTuple

import pytest
from hypothesis import settings

from oovtranslit import Transliterator
from oovtranslit.cli.main import main
from oovtranslit.transliterators.names import bundled
from tests.paths import DATA, DEMO, MOSES, ROOT, write

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
os.environ.setdefault("OOVTRANSLIT_CACHE", str(ROOT / ".pytest_cache" / "oovtranslit"))
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_collection_modifyitems(items):
    """One worker starts on the longest tests, while the other fills the cache."""
    items.sort(key=lambda item: not item.get_closest_marker("compiles"))


@pytest.fixture(autouse=True)
def _collect_garbage():
    """The command line all but turns the collector off, so workers would grow to gigabytes."""
    yield
    gc.collect(0)


@pytest.fixture(scope="session", autouse=True)
def _load_word_models_once():
    """They keep no state, and loading them is most of a small job. Subprocesses load their own."""
    load, loaded = bundled.word_models, {}

    def word_models(script, parameters, english, choices):
        if choices.lexicon is not None:
            return load(script, parameters, english, choices)
        if (key := (script, choices.fast)) not in loaded:
            loaded[key] = load(script, parameters, english, choices)
        return loaded[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(bundled, "word_models", word_models)
        yield


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def lines(self):
        return self.out.split("\n")[:-1]

    @property
    def error(self):
        """The one line of a refusal."""
        (line,) = (line for line in self.err.splitlines() if line.startswith("oovtranslit: error"))
        assert self.err.endswith(f"{line}\n")
        return line


def call(*arguments, stdin="", status=0):
    """The command line, in this process. `status=None` accepts any."""
    out, err, before = io.StringIO(), io.StringIO(), sys.stdin
    sys.stdin = io.TextIOWrapper(io.BytesIO(stdin if isinstance(stdin, bytes) else stdin.encode()))
    try:
        with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
            result = Result(main([*map(str, arguments)]), out.getvalue(), err.getvalue())
    finally:
        sys.stdin = before
    assert status in (None, result.status), result.err
    return result


@pytest.fixture(scope="session")
def cli():
    return call


@pytest.fixture(scope="session")
def moses():
    if not MOSES:
        pytest.skip("Moses is neither on PATH nor in OOVTRANSLIT_MOSES")
    return MOSES


@pytest.fixture(params=["embedded", "moses"])
def decoder(request):
    """The flags that choose each decoder."""
    return (
        ["--moses", request.getfixturevalue("moses")]
        if request.param == "moses"
        else ["--embedded"]
    )


@pytest.fixture(scope="session")
def data():
    if not DATA.is_dir():
        pytest.skip("there is no data folder; name it in OOVTRANSLIT_DATA")
    return DATA


@pytest.fixture(scope="session")
def transliterator():
    return Transliterator()


@pytest.fixture(scope="session")
def config(tmp_path_factory):
    """The demo's system, in a folder with an awkward name."""
    out = tmp_path_factory.mktemp("system") / "نظام $x 'y'"
    call("train-mt", "--source", DEMO / "train.ar", "--target", DEMO / "train.en", "--out", out)
    return out / "moses.ini"


@pytest.fixture
def run(config, tmp_path):
    """Runs the demo's system on some lines into `tmp_path / "out"`, by default embedded."""

    def run_lines(lines, *flags, status=0):
        source = write(tmp_path / "source.ar", *lines)
        chosen = [] if {"--moses", "--embedded"} & set(flags) else ["--embedded"]
        common = ["--config", config, "--source", source, "--out", tmp_path / "out"]
        return call("run", *common, *chosen, *flags, status=status)

    return run_lines


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"
