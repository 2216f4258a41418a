"""Lets one process at a time build a large cache entry, while the others wait for its result.

This only saves time and disk space. Where there are no locks each process builds its own, and the
first to finish gives the entry.
"""

import fcntl
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from oovtranslit.files.cache_trimming import remove_abandoned_writes
from oovtranslit.progress import log


@contextmanager
def sole_builder(entry: Path, source_name: str) -> Iterator[None]:
    """The block should first look whether the entry has meanwhile been built."""
    path = entry.with_name(f".{entry.name}.lock")
    with ExitStack() as stack:
        with suppress(OSError):  # building will say what is wrong with the folder
            entry.parent.mkdir(parents=True, exist_ok=True)
            lock = stack.enter_context(path.open("ab"))
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                log.info("Waiting for another process that is compiling %s", source_name)
                fcntl.flock(lock, fcntl.LOCK_EX)
            remove_abandoned_writes(entry)
        try:
            yield
        finally:
            with suppress(OSError):
                path.unlink()
