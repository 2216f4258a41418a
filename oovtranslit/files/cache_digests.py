"""The SHA-256 of a model's file, without reading all of it at every start.

As git's index and ccache's inode cache do, the cache remembers a digest under the file's status.
That includes the time of the last change, which the system sets at each write and no program can
set back. A file that was copied or moved has another status, so it is read once more.
"""

import hashlib
import os
import re
import time
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from oovtranslit.errors import InputError
from oovtranslit.files.cache import Arrays, cached_arrays, digest, file_digest
from oovtranslit.progress import MEGABYTE, meter

_SMALLEST_REMEMBERED = MEGABYTE  # a smaller file is read about as quickly as a cache entry
_SAMPLES, _SAMPLE_BYTES = 16, 4096
_FINE_TICK, _COARSE_TICK = 0.05, 2.0  # seconds, within which two changes may get the same time
_MOUNTS = Path("/proc/self/mountinfo")
# FAT has no time of change, and what FUSE shows as one is often the time of modification.
_WITHOUT_CHANGE_TIME = re.compile(r"vfat|msdos|exfat|fuse.*")


class Status(NamedTuple):
    device: int
    inode: int
    size: int
    modified_ns: int
    changed_ns: int

    @classmethod
    def of(cls, path: Path) -> "Status":
        with path.open("rb") as stream:  # opening makes NFS ask the server
            own = os.fstat(stream.fileno())
        return cls(own.st_dev, own.st_ino, own.st_size, own.st_mtime_ns, own.st_ctime_ns)


def remembered_digest(path: Path) -> str:
    """The same as `file_digest`."""
    status = Status.of(path)
    if status.size < _SMALLEST_REMEMBERED or not _keeps_change_time(status.device):
        return file_digest(path)

    def read_whole() -> Arrays:
        # Once the file's clock has ticked, any write changes the status. Waiting for that needs
        # no comparison with this machine's clock, from which a file server's may differ.
        time.sleep(_FINE_TICK if status.changed_ns % 10**9 else _COARSE_TICK)
        whole = _read_digest(path, status.size)
        if Status.of(path) != status:
            raise changed_error(path)
        return {"sha256": np.frombuffer(whole, np.uint8)}

    with path.open("rb") as stream:
        key = digest(status, _samples_digest(stream, status.size))
    return cached_arrays("digest", key, read_whole)["sha256"].tobytes().hex()


def changed_error(path: Path) -> InputError:
    return InputError(f"{path} changed while it was in use; run again when it is complete")


def _read_digest(path: Path, size: int) -> bytes:
    whole = hashlib.sha256()
    with path.open("rb") as stream, meter(f"Reading {path.name}, MB", size // MEGABYTE) as show:
        while block := stream.read(MEGABYTE):
            whole.update(block)
            show(stream.tell() // MEGABYTE)
    return whole.digest()


def _samples_digest(stream: BinaryIO, size: int) -> str:
    """Tells files apart whose status is made up, as in two builds of a read-only image."""
    starts = [(size - _SAMPLE_BYTES) * at // (_SAMPLES - 1) for at in range(_SAMPLES)]
    samples = [os.pread(stream.fileno(), _SAMPLE_BYTES, start) for start in starts]
    return hashlib.sha256(b"".join(samples)).hexdigest()


def _keeps_change_time(device: int) -> bool:
    """Only Linux says what file system a device has."""
    with suppress(OSError):
        for line in _MOUNTS.read_text(errors="replace").splitlines():
            mount, _, file_system = line.partition(" - ")
            if mount.split()[2:3] == [f"{os.major(device)}:{os.minor(device)}"]:
                return not _WITHOUT_CHANGE_TIME.fullmatch(file_system.partition(" ")[0])
    return True
