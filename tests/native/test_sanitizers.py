"""The fuzz and decoder tests again, with the C++ under ASan and UBSan."""

import os
import shutil
import subprocess
import sys
import sysconfig

import pybind11
import pytest

from tests.paths import ROOT


def library(name):
    path = subprocess.run(
        ["g++", f"-print-file-name={name}"], capture_output=True, text=True
    ).stdout.strip()
    return path if os.path.isabs(path) else pytest.skip(f"g++ has no {name}")


@pytest.mark.compiles
@pytest.mark.skipif(not shutil.which("g++"), reason="needs g++")
def test_no_memory_error_or_undefined_behaviour(tmp_path):
    preloaded = f"{library('libasan.so')} {library('libstdc++.so')}"
    for name in ("oovtranslit", "tests", "moses_configs"):
        shutil.copytree(
            ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("*.so", "__pycache__")
        )
    flags = [
        "-std=c++17",
        "-shared",
        "-fPIC",
        "-fvisibility=hidden",
        "-fsanitize=address,undefined",
        "-fno-sanitize-recover=all",
    ]
    flags += [
        "-D_GLIBCXX_ASSERTIONS",
        f"-I{pybind11.get_include()}",
        f"-I{sysconfig.get_path('include')}",
    ]
    builds = [
        subprocess.Popen(
            ["g++", *flags, "bindings.cpp", "-o", "bindings.so"],
            cwd=tmp_path / "oovtranslit/native" / name,
        )
        for name in ("decoder", "letters")
    ]
    assert [build.wait() for build in builds] == [0, 0]
    environment = {**os.environ, "LD_PRELOAD": preloaded, "ASAN_OPTIONS": "detect_leaks=0"}
    check = "from oovtranslit.native.decoder import bindings; print(bindings.__file__)"
    loaded = subprocess.run(
        [sys.executable, "-c", check], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert loaded.stdout.startswith(str(tmp_path))
    tests = [
        "tests/native/test_fuzz.py",
        "tests/native/test_compiled_models.py",
        "tests/decoders/test_embedded.py",
        "tests/decoders/test_embedded_systems.py",
        "tests/decoders/test_kenlm.py",
        "tests/transliterators/test_native_letters.py",
        "tests/transliterators/test_network.py",
        "-q",
        "--capture=sys",
        "-k",
        "not moses_prints and not each_way and not without_words and not cut_anywhere",
    ]
    result = subprocess.run(
        [sys.executable, "-m", "pytest", *tests],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr[:4000]
