import ast
import os
import shutil
import subprocess
import sys
import tarfile

import pytest

from oovtranslit.jobs.parallel_text import ParallelText
from tests.paths import DEMO, NAMES, ROOT, write

LAYERS = "cli jobs runs evaluation methods oov decoders transliterators smt native files text"


@pytest.mark.compiles
def test_the_sdist_installs_and_runs_outside_the_checkout(tmp_path):
    # Optimising is most of a build, and all the other tests run on an optimised one.
    compiler = write(tmp_path / "c++", "#!/bin/sh", f'exec {os.getenv("CXX", "c++")} "$@" -O0')
    compiler.chmod(0o755)
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    environment["CXX"] = str(compiler)

    def call(*command):
        result = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert result.returncode == 0, result.stdout[-3000:] + result.stderr[-3000:]
        return result.stdout

    source = tmp_path / "source"
    made = ["*.so", "__pycache__", "*.egg-info", "work", "build", "out", "*-out"]
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", *made))
    # This makes the sdist, and then a wheel from the sdist alone.
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, source)
    shutil.rmtree(source)
    with tarfile.open(*tmp_path.glob("*.tar.gz")) as sdist:
        packed = {name.partition("/")[2] for name in sdist.getnames()}
    assert {"LICENSE", "NOTICE", "tests/run.sh", "setup_venv.sh", "docs/input.md"} <= packed
    call(sys.executable, "-m", "venv", "--without-pip", "venv")
    pip = [sys.executable, "-m", "pip", "--python", tmp_path / "venv/bin/python"]
    call(*pip, "install", "--no-compile", *tmp_path.glob("*.whl"))
    installed = call(*pip, "freeze")
    assert "numpy" in installed
    assert "torch" not in installed
    (notice,) = tmp_path.glob("venv/lib/*/site-packages/oovtranslit-*.dist-info/**/NOTICE")
    assert notice.read_bytes() == (ROOT / "NOTICE").read_bytes()
    assert "Senator McLean" in call("venv/bin/oovtranslit", "demo", "--embedded", "--out", "demo")
    assert (tmp_path / "demo/run/report.html").exists()


def test_only_aligning_needs_the_aligner(tmp_path):
    def call(*arguments):
        code = "import sys, oovtranslit.cli.main as m; sys.modules['thot'] = None; exit(m.main())"
        command = [sys.executable, "-c", code, *arguments, "--quiet"]
        return subprocess.run(command, cwd=ROOT, input="هندرسون", capture_output=True, text=True)

    assert "Senator McLean" in call("demo", "--embedded", "--out", tmp_path).stdout
    assert call("transliterate").stdout == "Henderson\n"
    text = ["--source", DEMO / "train.ar", "--target", DEMO / "train.en"]
    for training in (["train-mt", *text], ["train", "--system", "substring", "--pairs", NAMES]):
        result = call(*training, "--out", tmp_path / training[0])
        assert (result.returncode, result.stderr.count("\n")) == (1, 1)
        assert "the extra `align`" in result.stderr


def test_the_demos_stored_alignment_is_that_of_its_text():
    """If the text or its tokens change, write the new links into train.align."""
    files = DEMO / "train.ar", DEMO / "train.en"
    stored, fresh = (
        {(row, *link) for row, pair in enumerate(text.align()[1]) for link in pair[2]}
        for text in (ParallelText(*files, DEMO / "train.align"), ParallelText(*files))
    )
    assert len(stored & fresh) > 0.9 * len(stored | fresh)  # the sampler varies by platform


def test_a_missing_compiler_or_an_old_python_is_one_line(tmp_path):
    for name in ("setup_venv.sh", "run_pipeline.sh", "setup.cfg", "setup.py"):
        shutil.copy(ROOT / name, tmp_path)
    native = "oovtranslit/native"
    shutil.copytree(ROOT / native, tmp_path / native, ignore=shutil.ignore_patterns("__pycache__"))
    cases = [
        ({"PYTHON": "false"}, "Python 3.11 or later"),
        ({"PYTHON": sys.executable, "CXX": "none"}, "install g++"),
    ]
    for variables, message in cases:
        result = subprocess.run(
            [tmp_path / "run_pipeline.sh"],
            env={**os.environ, **variables},
            capture_output=True,
            text=True,
        )
        assert (result.returncode, result.stderr.count("\n")) == (1, 1)
        assert message in result.stderr


def test_help_imports_nothing_heavy():
    code = "import sys, oovtranslit.cli.main as m; m.main(['run', '-x']); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True
    ).stdout.split()
    assert "oovtranslit.cli.run" in modules
    assert not {"numpy", "rich", "regex", "sacrebleu"} & set(modules)


def imported_names(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_imports_point_down_the_layers():
    layers, package = LAYERS.split(), ROOT / "oovtranslit"
    assert set(layers) == {path.parent.name for path in package.glob("*/__init__.py")}
    for depth, layer in enumerate(layers):
        higher = tuple(f"oovtranslit.{name}." for name in layers[:depth])
        for path in (package / layer).rglob("*.py"):
            assert not [own for own in imported_names(path) if f"{own}.".startswith(higher)], path
