"""Progress of long steps: a bar on a terminal, an occasional log line elsewhere."""

import logging
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from operator import length_hint
from typing import TypeVar

Item = TypeVar("Item")
Show = Callable[[int], None]
"""Takes how much is done so far."""

MEGABYTE = 1 << 20

log = logging.getLogger("oovtranslit")

_SECONDS_BETWEEN_LINES = 10
_bar_on_screen = False


def track(items: Iterable[Item], label: str, total: int | None = None) -> Iterator[Item]:
    """Yield `items` and report how far they are. Silent unless the logger shows INFO."""
    if not log.isEnabledFor(logging.INFO):
        return iter(items)
    return _counted(items, label, total)


def meter(label: str, total: int | None) -> AbstractContextManager[Show]:
    """For work that says itself how far it is. Silent unless the logger shows INFO."""
    if not log.isEnabledFor(logging.INFO):
        return nullcontext(lambda done: None)
    if sys.stderr.isatty() and not _bar_on_screen:
        return _bar(label, total)
    return nullcontext(_lines(label, total))


def _counted(items: Iterable[Item], label: str, total: int | None) -> Iterator[Item]:
    with meter(label, total or length_hint(items) or None) as show:
        for done, item in enumerate(items, 1):
            yield item
            show(done)


@contextmanager
def _bar(label: str, total: int | None) -> Iterator[Show]:
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    global _bar_on_screen
    _bar_on_screen = True
    try:
        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(escape(label), total=total)
            yield lambda done: bar.update(task, completed=done)
    finally:
        _bar_on_screen = False


def _lines(label: str, total: int | None) -> Show:
    last_report = time.monotonic()

    def show(done: int) -> None:
        nonlocal last_report
        if time.monotonic() - last_report > _SECONDS_BETWEEN_LINES:
            log.info("%s: %d%s", label, done, f" of {total}" if total else "")
            last_report = time.monotonic()

    return show
