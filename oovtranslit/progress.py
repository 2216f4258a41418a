"""Progress of long steps: a bar on a terminal, an occasional log line elsewhere."""

import logging
import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")

log = logging.getLogger("oovtranslit")

_SECONDS_BETWEEN_LINES = 10
_bar_on_screen = False


def track(items: Iterable[Item], label: str, total: int | None = None) -> Iterator[Item]:
    """Yield `items` and report how far they are. Silent unless the logger shows INFO."""
    if not log.isEnabledFor(logging.INFO):
        return iter(items)
    if sys.stderr.isatty() and not _bar_on_screen:
        return _with_bar(items, label, total)
    return _with_lines(items, label, total)


def _with_bar(items: Iterable[Item], label: str, total: int | None) -> Iterator[Item]:
    from rich.console import Console
    from rich.progress import Progress

    global _bar_on_screen
    _bar_on_screen = True
    try:
        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            yield from bar.track(items, total=total, description=label)
    finally:
        _bar_on_screen = False


def _with_lines(items: Iterable[Item], label: str, total: int | None) -> Iterator[Item]:
    last_report = time.monotonic()
    for done, item in enumerate(items, 1):
        yield item
        if time.monotonic() - last_report > _SECONDS_BETWEEN_LINES:
            log.info("%s: %d%s", label, done, f" of {total}" if total else "")
            last_report = time.monotonic()
