"""An ordered map over a stream of batches, on several cores.

A thread reads the batches, so a result never waits for input that has yet to come. Helpers are
added as work piles up. Each is a thread that calls the function, or has a process call it.
"""

import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sized
from concurrent.futures import Future, wait
from contextlib import closing, suppress
from functools import partial
from queue import SimpleQueue
from typing import Generic, TypeVar

from oovtranslit.parallel import is_helper, on_one_core
from oovtranslit.worker_process import CallFailedError, WorkerProcess, can_fork

Batch = TypeVar("Batch", bound=Sized)
Result = TypeVar("Result")

_BATCHES_PER_CORE = 4
# Fewer items than this are done before helpers would pay.
_FEWEST_ITEMS_FOR_HELPERS = 100
_SECONDS_TO_READ_AN_ITEM = 0.002
_SECONDS_BETWEEN_LOOKS = 0.05


def map_batches(
    function: Callable[[Batch], Result],
    batches: Iterable[Batch],
    cores: int,
    *,
    load_models: Callable[[], object] | None = None,
) -> Iterator[Result]:
    """Like `map`, errors included. Only a few batches for each core are read ahead.

    With `load_models`, the helpers are processes where that is safe. It is called before the
    first one starts, so that they share what it loads. `function` must then have no side effects.
    """
    if cores <= 1 or is_helper():
        yield from map(function, batches)
        return
    reader: _Reader[Batch, Result] = _Reader(batches, cores * _BATCHES_PER_CORE)
    with closing(reader), closing(_Helpers(function, reader.unclaimed, load_models)) as helpers:
        for batch, future in reader.tasks():
            if not helpers.count and not reader.has_much(len(batch) * _SECONDS_TO_READ_AN_ITEM):
                reader.unclaimed.get()
                yield function(batch)
                continue
            while helpers.count < cores and not future.done():
                if reader.unclaimed.empty():
                    wait([future], _SECONDS_BETWEEN_LOOKS)
                else:
                    helpers.add()
            has_failed = isinstance(future.exception(), CallFailedError)
            yield function(batch) if has_failed else future.result()


class _Reader(Generic[Batch, Result]):
    """Makes a task of each batch. `tasks` has them all, and `unclaimed` those not yet begun."""

    def __init__(self, batches: Iterable[Batch], most_ahead: int) -> None:
        self.unclaimed: SimpleQueue[tuple[Batch, Future[Result]] | None] = SimpleQueue()
        self._in_order: SimpleQueue[tuple[Batch, Future[Result]] | None] = SimpleQueue()
        self._room = threading.Semaphore(most_ahead)
        self._error: BaseException | None = None
        self._has_much = self._is_closed = False
        self._has_seen_enough = threading.Event()
        # Python aborts if it closes standard input at exit while a thread waits for it. The
        # thread's own reference keeps it open.
        self._standard_input = sys.stdin
        threading.Thread(target=self._read, args=[batches], daemon=True).start()

    def tasks(self) -> Iterator[tuple[Batch, Future[Result]]]:
        while task := self._in_order.get():
            yield task
            self._room.release()
        if self._error:
            raise self._error

    def has_much(self, patience: float) -> bool:
        """Whether there is enough input for helpers, as far as shows within so many seconds."""
        self._has_seen_enough.wait(patience)
        return self._has_much

    def close(self) -> None:
        """The thread may be waiting for input, so nothing waits for the thread."""
        self._is_closed = True
        self._room.release()

    def _read(self, batches: Iterable[Batch]) -> None:
        items = 0
        try:
            for earlier_batches, batch in enumerate(batches):
                task = (batch, Future[Result]())
                self.unclaimed.put(task)
                self._in_order.put(task)
                items += len(batch)
                if earlier_batches and items >= _FEWEST_ITEMS_FOR_HELPERS:
                    self._has_much = True
                    self._has_seen_enough.set()
                self._room.acquire()
                if self._is_closed:
                    break
        except BaseException as error:
            self._error = error
        finally:
            self._has_seen_enough.set()
            self._in_order.put(None)


class _Helpers(Generic[Batch, Result]):
    def __init__(
        self,
        function: Callable[[Batch], Result],
        tasks: SimpleQueue[tuple[Batch, Future[Result]] | None],
        load_models: Callable[[], object] | None,
    ) -> None:
        self._function = partial(on_one_core, function)
        self._tasks = tasks
        self._load_models = load_models
        self._threads: list[threading.Thread] = []
        self._processes: list[WorkerProcess[Batch, Result]] = []
        self._is_closed = False

    @property
    def count(self) -> int:
        return len(self._threads)

    def add(self) -> None:
        call: Callable[[Batch], Result] = self._function
        # A helper without a process runs the models here, so no fork may follow it.
        if self._load_models and len(self._processes) == self.count and can_fork():
            if not self._processes:
                self._load_models()
            with suppress(OSError):  # the system allows no more processes
                call = process = WorkerProcess(call)
                self._processes.append(process)
        thread = threading.Thread(target=self._help, args=[call], daemon=True)
        thread.start()
        self._threads.append(thread)

    def close(self) -> None:
        self._is_closed = True
        for process in self._processes:
            process.kill()
        for _ in self._threads:
            self._tasks.put(None)
        for thread in self._threads:
            thread.join()
        for process in self._processes:
            process.close()

    def _help(self, call: Callable[[Batch], Result]) -> None:
        while (task := self._tasks.get()) and not self._is_closed:
            batch, future = task
            try:
                future.set_result(call(batch))
            except BaseException as error:
                future.set_exception(error)
