"""Works through a stream of names on several cores, in order."""

import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from queue import SimpleQueue
from typing import TypeVar

from oovtranslit.batch_map import map_batches
from oovtranslit.errors import InputError
from oovtranslit.transliterators.transliterator import (
    Transliterator,
    announced,
    is_program,
    speller_for,
)

Result = TypeVar("Result")
_Batch = list[tuple[int, str]]

_BATCH = 64


def map_names(
    function: Callable[[int, str], Result], model: Transliterator, names: Iterable[str], cores: int
) -> Iterator[Result]:
    """`function` gets each name with its number, from 1, and may run in another process.

    No result waits for a later name, so a program at the other end of a pipe can converse.
    """
    numbered = enumerate(announced(model, names), 1)
    if cores <= 1 or is_program(model):  # a program has had all the names at once by then
        yield from (function(number, name) for number, name in numbered)
        return

    def work(batch: _Batch) -> tuple[list[Result], InputError | None]:
        results = []
        try:
            for number, name in batch:
                results.append(function(number, name))
        except InputError as error:  # the names before it still get their answers
            return results, error
        return results, None

    with closing(_ReadyBatches(numbered)) as batches:
        answers = map_batches(
            work, batches, cores, load_models=lambda: speller_for(model, batches.first_name)
        )
        for results, error in answers:
            yield from results
            if error:
                raise error


class _ReadyBatches:
    """A thread reads the names, and each batch takes those that have arrived."""

    def __init__(self, names: Iterable[tuple[int, str]]) -> None:
        self.first_name = ""
        self._arrived: SimpleQueue[tuple[int, str] | None] = SimpleQueue()
        self._room = threading.Semaphore(2 * _BATCH)
        self._error: BaseException | None = None
        self._is_closed = False
        # Python aborts if it closes standard input at exit while a thread waits for it.
        self._standard_input = sys.stdin
        threading.Thread(target=self._read, args=[names], daemon=True).start()

    def __iter__(self) -> Iterator[_Batch]:
        batch: _Batch = []
        while item := self._arrived.get():
            batch.append(item)
            if len(batch) == _BATCH or self._arrived.empty():
                self._room.release(len(batch))
                yield batch
                batch = []
        if batch:
            yield batch
        if self._error:
            raise self._error

    def close(self) -> None:
        self._is_closed = True
        self._room.release()

    def _read(self, names: Iterable[tuple[int, str]]) -> None:
        try:
            for number, name in names:
                self.first_name = self.first_name or name
                self._arrived.put((number, name))
                self._room.acquire()
                if self._is_closed:
                    break
        except BaseException as error:
            self._error = error
        finally:
            self._arrived.put(None)
