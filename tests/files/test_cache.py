import os
import subprocess
import sys
import time

import numpy as np
import pytest

from oovtranslit.errors import InputError
from oovtranslit.files.cache import cached_arrays, digest, entry_path
from oovtranslit.files.cache_trimming import size_limit, trim
from tests.paths import ROOT

DAY = 24 * 60 * 60
KEY = digest("key")[:32]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("OOVTRANSLIT_CACHE", str(tmp_path))
    return tmp_path


def aged(path, days):
    os.utime(path, (time.time() - days * DAY,) * 2, follow_symlinks=False)
    return path


def entry(kind, days):
    """Of a little more than 100 KB, and last used so many days ago."""
    cached_arrays(kind, KEY, lambda: {"values": np.arange(25_600, dtype=np.int32)})
    return aged(entry_path(kind, KEY), days)


def kinds(folder):
    return sorted(path.name.removesuffix(f"-{KEY}.cache") for path in folder.iterdir())


def test_long_unused_entries_go_whatever_the_size(folder):
    entry("old", 91), entry("recent", 89)
    np.savez(entry_path("network", KEY, ".npz"), epochs_done=1)
    aged(entry_path("network", KEY, ".npz"), 91)
    trim(folder, size_limit(), keep_since=time.time())
    assert kinds(folder) == ["recent"]


@pytest.mark.parametrize(
    ("size", "wanted"), [("1M", "a b c"), ("250k", "a c"), ("0.15 MB", "c"), ("0", "")]
)
def test_the_least_recently_used_go_until_the_rest_fit(folder, monkeypatch, size, wanted):
    entry("a", 2), entry("b", 3), entry("c", 1)
    monkeypatch.setenv("OOVTRANSLIT_CACHE_SIZE", size)
    trim(folder, size_limit(), keep_since=time.time())
    assert kinds(folder) == wanted.split()


def test_the_default_limit_has_room_for_a_huge_system(folder, monkeypatch):
    monkeypatch.delenv("OOVTRANSLIT_CACHE_SIZE", raising=False)
    entry("words", 2)
    for days, kind in enumerate("abcde", 3):
        os.truncate(path := entry(kind, 0), 30 * 2**30)  # which takes no room on the disk
        aged(path, days)
    trim(folder, size_limit(), keep_since=time.time())
    assert kinds(folder) == ["a", "b", "c", "words"]


def test_a_process_keeps_what_it_used_and_another_keeps_what_it_opened(folder):
    entry("needed", 200), entry("other", 0), entry("idle", 1)
    opened = cached_arrays("other", KEY, None)
    aged(entry_path("other", KEY), 1)
    code = f"from oovtranslit.files.cache import *; cached_arrays('needed', {KEY!r}, None)"
    environment = {**os.environ, "OOVTRANSLIT_CACHE_SIZE": "0"}
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, env=environment, check=True)
    assert kinds(folder) == ["needed", "other"]
    assert opened["values"].tolist() == list(range(25_600))
    del opened
    trim(folder, 0, keep_since=time.time() + 1)
    assert kinds(folder) == []


@pytest.mark.parametrize("has_links", [True, False])
@pytest.mark.parametrize("earlier", [None, b"", b"damaged" * 9])
def test_the_slower_of_two_builders_keeps_the_first_ones_file(
    folder, monkeypatch, has_links, earlier
):
    def refuse(*paths):
        raise PermissionError

    def build_slowly():
        entry("a", 0)
        first.append(entry_path("a", KEY).stat().st_ino)
        return {"values": np.arange(3)}

    if not has_links:
        monkeypatch.setattr(os, "link", refuse)
    if earlier is not None:
        entry_path("a", KEY).write_bytes(earlier)
    first = []
    assert len(cached_arrays("a", KEY, build_slowly)["values"]) == 25_600
    assert [path.stat().st_ino for path in folder.iterdir()] == first


@pytest.mark.parametrize("home", ["unwritable", "none"])
def test_without_a_home_there_is_one_warning(tmp_path, monkeypatch, caplog, home):
    def unknown_user(uid):
        raise KeyError(uid)

    for name in ("OOVTRANSLIT_CACHE", "XDG_CACHE_HOME", "HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("pwd.getpwuid", unknown_user)
    monkeypatch.chdir(tmp_path)
    if home == "unwritable":
        (tmp_path / "file").touch()
        monkeypatch.setenv("HOME", str(tmp_path / "file"))
    before = list(tmp_path.iterdir())
    for kind in "abc":
        assert cached_arrays(kind, KEY, lambda: {"one": np.ones(1)})["one"] == 1
    (warning,) = caplog.messages
    assert "set OOVTRANSLIT_CACHE" in warning
    assert list(tmp_path.iterdir()) == before


def test_other_files_are_neither_touched_nor_counted(folder):
    own = entry("own", 1)
    (folder / "copy.cache").write_bytes(own.read_bytes())
    (folder / f"thumbnail-{KEY}.cache").write_bytes(bytes(500_000))
    np.savez(folder / f"network-{KEY}.npz", mine=1)
    (folder / f"link-{KEY}.cache").symlink_to(folder / "copy.cache")
    (folder / f"folder-{KEY}.cache").mkdir()
    (folder / ".notes.txt.0123abcd.partial").touch()
    for path in set(folder.iterdir()) - {own}:
        aged(path, 1000)
    before = kinds(folder)
    trim(folder, 150_000, keep_since=time.time())
    assert kinds(folder) == before


def test_only_abandoned_writes_go(folder):
    abandoned, under_way = (folder / f".a-{KEY}.cache.0123abc{c}.partial" for c in "de")
    abandoned.touch(), under_way.touch()
    aged(abandoned, 2), aged(under_way, 0.1)
    trim(folder, 0, keep_since=time.time())
    assert list(folder.iterdir()) == [under_way]


@pytest.mark.parametrize("size", ["500", "-1G", "big", "1e3M", "٥G"])
def test_a_wrong_size_is_named(folder, monkeypatch, size):
    monkeypatch.setenv("OOVTRANSLIT_CACHE_SIZE", size)
    with pytest.raises(InputError, match=r"OOVTRANSLIT_CACHE_SIZE .* such as 500M"):
        entry("a", 0)
