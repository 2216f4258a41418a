"""Lets stages that read ahead answer a pipe or a terminal without waiting for further input.

Batches, workers and decoders all hold items back until they have enough, or until their input
ends. So the input is cut wherever it pauses, and each such burst goes through the stages as if it
were all there is. A file is one burst. A person who types makes one of each line.
"""

import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from enum import Enum, auto
from itertools import chain
from queue import SimpleQueue
from typing import Generic, TypeVar

from oovtranslit.errors import OovTranslitError

Item = TypeVar("Item")
Result = TypeVar("Result")

# The reader is woken once for so many items, since waking it costs more than reading one.
_ITEMS_IN_A_TURN, _TURNS_AHEAD = 64, 3

_this_thread = threading.local()


class _Mark(Enum):
    PAUSE = auto()
    END = auto()


def note_pause() -> None:
    """Whatever is about to wait for input calls this, which ends the burst that it reads for."""
    if hasattr(_this_thread, "arrived"):
        _this_thread.arrived.put(_Mark.PAUSE)


def in_bursts(
    stage: Callable[[Iterator[Item]], Iterable[Result]],
    items: Iterable[Item],
    *,
    is_live: bool,
    ended: threading.Event | None = None,
) -> Iterator[Result]:
    """The results of `stage` on each burst. `is_live` says that the items may pause.

    If the items end in an error, those before it get their results first, however they arrived.
    `ended` is set when the stage finds that live items have no further burst.
    """
    errors: list[OovTranslitError] = []

    def sound_items() -> Iterator[Item]:
        try:
            yield from items
        except OovTranslitError as error:
            errors.append(error)

    if is_live:
        with closing(_Reader(sound_items(), ended or threading.Event())) as reader:
            for burst in reader.bursts():
                yield from stage(burst)
    else:
        yield from stage(sound_items())
    if errors:
        raise errors[0]


class _Reader(Generic[Item]):
    """A thread that reads a little ahead, and marks where it has to wait."""

    def __init__(self, items: Iterable[Item], ended: threading.Event) -> None:
        self._arrived: SimpleQueue[Item | _Mark] = SimpleQueue()
        self._room = threading.Semaphore(_TURNS_AHEAD)
        self._taken = 0
        self._error: BaseException | None = None
        self._ended = ended
        self._is_closed = False
        # Python aborts if it closes standard input at exit while a thread waits for it.
        self._standard_input = sys.stdin
        threading.Thread(target=self._read, args=[items], daemon=True).start()

    def bursts(self) -> Iterator[Iterator[Item]]:
        """None is empty. Each must be used up before the next is asked for."""
        while not self._ended.is_set():
            if self._arrived.empty():
                note_pause()  # these items may feed another reader
            burst = self._burst()
            for first in burst:
                yield chain([first], burst)
                break
        if self._error:
            raise self._error

    def close(self) -> None:
        """The thread may be waiting for input, so nothing waits for the thread."""
        self._is_closed = True
        self._room.release()

    def _burst(self) -> Iterator[Item]:
        while (item := self._arrived.get()) is not _Mark.END:
            if not isinstance(item, _Mark):
                self._taken += 1
                if self._taken % _ITEMS_IN_A_TURN == 0:
                    self._room.release()
                yield item
            elif self._arrived.empty():  # or else that pause is over
                return
        self._ended.set()

    def _read(self, items: Iterable[Item]) -> None:
        _this_thread.arrived = self._arrived
        try:
            for count, item in enumerate(items, 1):
                self._arrived.put(item)
                if count % _ITEMS_IN_A_TURN == 0:
                    self._room.acquire()
                if self._is_closed:
                    break
        except BaseException as error:
            self._error = error
        finally:
            self._arrived.put(_Mark.END)
