"""How many cores there are to use, and an ordered map over threads."""

import math
import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from oovtranslit.limits import MOST_THREADS

Item = TypeVar("Item")
Result = TypeVar("Result")


_this_thread = threading.local()


def allowed_cores(root: Path = Path("/")) -> int:
    """The cores that this process may run on, or fewer if its container has a quota.

    `root` is where /proc and /sys are.
    """
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    quotas = (math.ceil(quota) for folder in _control_groups(root) if (quota := _quota(folder)))
    return min(cores, MOST_THREADS, *quotas)


def _control_groups(root: Path) -> Iterator[Path]:
    """The folders of this process's CPU group and of those above it, whose limits also hold."""
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                mount, group = root / "sys/fs/cgroup" / controllers, Path(path.lstrip("/"))
                yield from (mount / folder for folder in (group, *group.parents))


def _quota(group: Path) -> float | None:
    """In cores, from the files of version 2 or 1. Without a limit they say "max" or -1."""
    for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):
            quota, period = map(int, " ".join((group / n).read_text() for n in names).split())
            return quota / period if quota > 0 and period > 0 else None
    return None


def on_one_core(function: Callable[[Item], Result], item: Item) -> Result:
    """Calls `function` in a helper. The other cores have theirs, so its own maps start none."""
    _this_thread.is_helper = True
    return function(item)


def is_helper() -> bool:
    return hasattr(_this_thread, "is_helper")


def ordered_map(
    function: Callable[[Item], Result], items: Iterable[Item], threads: int, ahead: int = 16
) -> Iterator[Result]:
    """Reads `items` only as fast as results are taken: each thread is at most `ahead` ahead."""
    if threads <= 1 or is_helper():
        yield from map(function, items)
        return
    pool = ThreadPoolExecutor(threads)
    pending: deque[Future[Result]] = deque()
    try:
        for item in items:
            pending.append(pool.submit(function, item))
            if len(pending) >= threads * ahead:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)
