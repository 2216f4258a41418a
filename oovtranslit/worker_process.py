"""A copy of this process that calls one function on request, and is never left running.

The copy is a fork. So it shares the loaded models, and it does not import the user's script
again, which therefore needs no main guard. Arguments and results pass through a private socket.
"""

import gc
import logging
import multiprocessing
import os
import select
import signal
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Generic, TypeVar

from oovtranslit.errors import OovTranslitError
from oovtranslit.progress import log

Argument = TypeVar("Argument")
Result = TypeVar("Result")
Message = tuple[int, str]
"""A level of the log, and a text."""

_OPEN_FILES = "/proc/self/fd"
_STANDARD_ERROR = 2


class CallFailedError(Exception):
    """The function raised something. Call it in this process to see what."""


def can_fork() -> bool:
    """Only on Linux, and not beside a caller's own threads, whose locks the copy would inherit.

    Daemon threads are taken to wait on input and output, as ours and a notebook's do.
    """
    working = [thread for thread in threading.enumerate() if not thread.daemon]
    return os.path.isdir(_OPEN_FILES) and working == [threading.current_thread()]


class WorkerProcess(Generic[Argument, Result]):
    """One thread at a time may call it, while any may kill it."""

    def __init__(self, function: Callable[[Argument], Result]) -> None:
        self._connection, far_end = multiprocessing.Pipe()
        # The copy never gets these signals. This process does, and then kills the copy.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM})
        try:
            with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
                self._pid = os.fork()  # which warns of daemon threads too
            if self._pid == 0:
                try:
                    _serve(function, far_end)
                finally:
                    os._exit(0)  # the copy must not run its callers' clean-up
        finally:
            far_end.close()
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def __call__(self, argument: Argument) -> Result:
        try:
            self._connection.send(argument)
            answer: tuple[list[Result], list[Message]] = self._connection.recv()
        except (EOFError, OSError):
            raise OovTranslitError(
                "a worker process died, perhaps for lack of memory; run again with fewer --threads"
            ) from None
        results, messages = answer
        if not results:
            raise CallFailedError
        for level, message in messages:
            log.log(level, "%s", message)
        return results[0]

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            os.kill(self._pid, signal.SIGKILL)

    def close(self) -> None:
        """After `kill`, once no call is under way."""
        self._connection.close()
        with suppress(ChildProcessError):  # the caller's program may ignore SIGCHLD
            os.waitpid(self._pid, 0)


class _Messages(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.kept: list[Message] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.kept.append((record.levelno, record.getMessage()))


def _serve(function: Callable[[Argument], Result], connection: Connection) -> None:
    gc.freeze()  # collecting inherited objects would copy their pages, and run their clean-up
    _let_go_of_files(keep=(connection.fileno(), _STANDARD_ERROR))
    threading.Thread(target=_exit_with_parent, args=[connection], daemon=True).start()
    messages = _Messages()
    log.handlers, log.propagate = [messages], False
    warnings.showwarning = lambda message, *_, **__: log.warning("%s", message)
    while True:
        argument, messages.kept = connection.recv(), []
        try:
            results = [function(argument)]
        except Exception:
            results = []
        connection.send((results, messages.kept))


def _let_go_of_files(keep: tuple[int, ...]) -> None:
    """A copy of a pipe would hide its end from its reader, and a copy of a lock would hold it."""
    inherited = [int(name) for name in os.listdir(_OPEN_FILES)]
    nowhere = os.open(os.devnull, os.O_RDWR)
    for number in inherited:
        if number not in keep:
            os.dup2(nowhere, number)


def _exit_with_parent(connection: Connection) -> None:
    """The socket hangs up however the parent ends, so even after `kill -9`."""
    hang_up = select.poll()
    hang_up.register(connection, select.POLLHUP)
    hang_up.poll()
    os._exit(0)
