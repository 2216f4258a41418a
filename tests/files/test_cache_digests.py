import hashlib
import os
import random
import shutil

import pytest

from oovtranslit.errors import InputError
from oovtranslit.files import cache_digests
from oovtranslit.files.cache_digests import Status, remembered_digest

UNSAMPLED = 5000


@pytest.fixture
def model(tmp_path, monkeypatch):
    monkeypatch.setenv("OOVTRANSLIT_CACHE", str(tmp_path / "cache"))
    (tmp_path / "model").write_bytes(random.Random(0).randbytes(1_100_000))
    return tmp_path / "model"


@pytest.fixture
def reads(monkeypatch):
    """The names of the large files that were read whole."""
    names, real = [], cache_digests._read_digest
    monkeypatch.setattr(
        cache_digests,
        "_read_digest",
        lambda path, size: names.append(path.name) or real(path, size),
    )
    return names


def is_right(path):
    return remembered_digest(path) == hashlib.sha256(path.read_bytes()).hexdigest()


def change_secretly(path, offset=UNSAMPLED):
    """The inode, the size and the time of modification stay."""
    before = path.stat()
    with path.open("r+b") as stream:
        (old,) = os.pread(stream.fileno(), 1, offset)
        os.pwrite(stream.fileno(), bytes([(old + 1) % 256]), offset)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_a_file_is_read_once_and_again_after_each_change(model, reads):
    for changes in range(3):
        assert is_right(model)
        assert is_right(model)
        assert len(reads) == changes + 1
        change_secretly(model)


def test_a_copy_with_the_same_times_is_not_taken_for_the_original(model):
    assert is_right(model)
    change_secretly(other := shutil.copy2(model, model.with_name("other")))
    assert is_right(other.replace(model))


def test_a_change_within_the_clocks_tick_is_not_missed(model, monkeypatch):
    """On a file system that counts whole seconds, a write leaves the status alone for so long."""
    status, waited = Status.of(model)._replace(changed_ns=10**18), []
    monkeypatch.setattr(Status, "of", lambda path: status)
    monkeypatch.setattr(
        "time.sleep", lambda seconds: waited.append(seconds) or change_secretly(model)
    )
    assert is_right(model)
    assert waited == [2]


def test_a_file_that_changes_while_it_is_read_is_refused(model, monkeypatch):
    real = cache_digests._read_digest
    with monkeypatch.context() as patch:
        patch.setattr(
            cache_digests, "_read_digest", lambda *own: (real(*own), change_secretly(model))[0]
        )
        with pytest.raises(InputError, match="model changed while it was in use"):
            remembered_digest(model)
    assert is_right(model)


@pytest.mark.parametrize(
    ("kind", "offset"), [("vfat", UNSAMPLED), ("fuse.sshfs", UNSAMPLED), ("squashfs", 0)]
)
def test_a_status_that_says_nothing_is_not_all_that_counts(model, monkeypatch, kind, offset):
    status, mounts = Status.of(model), model.with_name("mountinfo")
    device = f"{os.major(status.device)}:{os.minor(status.device)}"
    mounts.write_text(
        f"1 0 9:999 / / rw - ext4 a rw\n2 1 {device} / /x rw shared:1 - {kind} b rw\n"
    )
    monkeypatch.setattr(cache_digests, "_MOUNTS", mounts)
    monkeypatch.setattr(Status, "of", lambda path: status)
    assert is_right(model)
    change_secretly(model, offset)
    assert is_right(model)


def test_a_damaged_digest_is_not_served(model):
    right = bytes.fromhex(remembered_digest(model))
    (entry,) = model.with_name("cache").iterdir()
    assert right in entry.read_bytes()
    entry.write_bytes(entry.read_bytes().replace(right, right[::-1]))
    assert is_right(model)
