"""Works through a stream of names in batches, on several cores and in order."""

import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from queue import SimpleQueue
from typing import TypeVar

from oovtranslit.batch_map import map_batches
from oovtranslit.errors import InputError
from oovtranslit.transliterators.staging import BATCH, map_in_stages
from oovtranslit.transliterators.transliterator import (
    Transliterator,
    announced,
    is_program,
    speller_for,
)

Result = TypeVar("Result")
_Numbered = tuple[int, str]


def map_names(
    function: Callable[[int, str], Result],
    model: Transliterator,
    names: Iterable[str],
    cores: int,
    *,
    is_live: bool = False,
) -> Iterator[Result]:
    """`function` gets each name with its number, from 1: maybe twice, or in another process.

    If the stream `is_live`, no result waits for a later name, so that a program at the other end
    of a pipe can converse.
    """
    numbered = enumerate(announced(model, names), 1)
    if is_program(model):  # it has had the names in batches of its own
        yield from (function(number, name) for number, name in numbered)
        return
    first_name = ""

    def batches() -> Iterator[list[_Numbered]]:
        nonlocal first_name
        for batch in _ready_batches(numbered) if is_live else _full_batches(numbered):
            first_name = first_name or batch[0][1]
            yield batch

    def work(batch: list[_Numbered]) -> tuple[list[Result], InputError | None]:
        results = []
        try:
            for result in map_in_stages(lambda item: function(*item), batch):
                results.append(result)
        except InputError as error:  # the names before it still get their answers
            return results, error
        return results, None

    answers = map_batches(
        work, batches(), cores, load_models=lambda: speller_for(model, first_name)
    )
    for results, error in answers:
        yield from results
        if error:
            raise error


def _full_batches(names: Iterable[_Numbered]) -> Iterator[list[_Numbered]]:
    batch: list[_Numbered] = []
    try:
        for item in names:
            batch.append(item)
            if len(batch) == BATCH:
                yield batch
                batch = []
    except InputError:
        if batch:
            yield batch
        raise
    if batch:
        yield batch


def _ready_batches(names: Iterable[_Numbered]) -> Iterator[list[_Numbered]]:
    """Each batch takes the names that have arrived."""
    batch: list[_Numbered] = []
    with closing(_Reader(names)) as reader:
        while item := reader.arrived.get():
            batch.append(item)
            if len(batch) == BATCH or reader.arrived.empty():
                reader.room.release(len(batch))
                yield batch
                batch = []
    if batch:
        yield batch
    if reader.error:
        raise reader.error


class _Reader:
    """A thread that reads names for as long as there is `room`. None follows the last."""

    def __init__(self, names: Iterable[_Numbered]) -> None:
        self.arrived: SimpleQueue[_Numbered | None] = SimpleQueue()
        self.room = threading.Semaphore(2 * BATCH)
        self.error: BaseException | None = None
        self._is_closed = False
        # Python aborts if it closes standard input at exit while a thread waits for it.
        self._standard_input = sys.stdin
        threading.Thread(target=self._read, args=[names], daemon=True).start()

    def close(self) -> None:
        self._is_closed = True
        self.room.release()

    def _read(self, names: Iterable[_Numbered]) -> None:
        try:
            for item in names:
                self.arrived.put(item)
                self.room.acquire()
                if self._is_closed:
                    break
        except BaseException as error:
            self.error = error
        finally:
            self.arrived.put(None)
