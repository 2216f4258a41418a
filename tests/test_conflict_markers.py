"""No file holds what is left of a merge. This needs no git, so it works in an unpacked sdist."""

import os
import re
from pathlib import Path

import pytest

from tests.paths import ROOT, write

MARKER = re.compile(rb"^(?:(?:<{7}|>{7}|\|{7})(?: .*)?|={7})\r?$", re.MULTILINE)
CACHES = {".git", ".hypothesis", ".mypy_cache", ".pytest_cache", ".ruff_cache", "__pycache__"}
OUTPUT_FOLDERS = ("build", "dist", "out", "demo-out", "experiments/work")


def own_files(root):
    for folder, inner, names in os.walk(root):
        here = Path(folder)
        is_output = here in {root / name for name in OUTPUT_FOLDERS}
        if here.name in CACHES or is_output or "pyvenv.cfg" in names:
            inner.clear()
        else:
            yield from (here / name for name in names if (here / name).is_file())


def conflict_markers(root):
    for path in sorted(own_files(root)):
        content = path.read_bytes()
        if b"\0" not in content:
            for marker in MARKER.finditer(content):
                line = content.count(b"\n", 0, marker.start()) + 1
                yield f"{path.relative_to(root)}:{line}"


def test_no_file_has_a_conflict_marker():
    assert list(conflict_markers(ROOT)) == []


@pytest.mark.parametrize("marker", ["<" * 7 + " HEAD", "=" * 7 + "\r", ">" * 7 + " a1", "|" * 7])
def test_each_marker_is_found_in_any_file_of_ours(tmp_path, marker):
    for name in (".ci/run", "docs/build/page.md", ".venv/pyvenv.cfg", "build/copy.md"):
        (tmp_path / name).parent.mkdir(parents=True)
        write(tmp_path / name, "=" * 8, marker, ">>> 1 ||| 2")
    assert list(conflict_markers(tmp_path)) == [".ci/run:2", "docs/build/page.md:2"]
