"""A child process that answers each input with a line, and is never left running."""

import contextlib
import os
import select
import signal
import subprocess
import threading
import time
from collections import deque
from collections.abc import Iterator, Sequence
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO

from oovtranslit.errors import DecoderError

_LAST_MESSAGES = 5
_LONGEST_MESSAGE = 300
# Moses flushes each line, and waking up for each would cost more than it takes to write one.
_SECONDS_FOR_LINES_TO_GATHER = 0.002
_LARGEST_PIPE = 1 << 20  # bytes, so that one read empties a pipe
# Kills the child's process group when its standard input closes, so even after our `kill -9`.
_WATCHDOG = 'read -r _; kill -s KILL -- "-$1" 2>/dev/null'


class _Messages:
    """What a child writes to standard error. A thread keeps the pipe from filling up."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._lock = threading.Lock()
        self._last: deque[str] = deque(maxlen=_LAST_MESSAGES)
        self._first_error = ""
        self._unfinished_line = b""
        os.set_blocking(stream.fileno(), False)
        threading.Thread(target=self._follow, daemon=True).start()

    def first_error(self) -> str:
        with self._lock:
            self._catch_up()
            return self._first_error

    def last(self) -> list[str]:
        with self._lock:
            self._catch_up()
            return [*self._last, *filter(None, [_as_message(self._unfinished_line)])]

    def _follow(self) -> None:
        readable = select.poll()
        readable.register(self._stream, select.POLLIN)
        is_open = True
        while is_open:
            readable.poll()
            with self._lock:
                is_open = self._catch_up()
        with self._lock:
            self._stream.close()

    def _catch_up(self) -> bool:
        """Takes in all that has been written, and says whether more can come.

        Callers do this themselves: the thread may lag behind the child's standard output.
        """
        if self._stream.closed:
            return False
        try:
            written = os.read(self._stream.fileno(), _LARGEST_PIPE)
        except BlockingIOError:
            return True
        *lines, rest = (self._unfinished_line + (written or b"\n")).split(b"\n")
        self._unfinished_line = rest[:_LARGEST_PIPE]
        for message in filter(None, map(_as_message, lines)):
            self._last.append(message)
            if "ERROR" in message and not self._first_error:
                self._first_error = message
        return bool(written)


def _as_message(line: bytes) -> str:
    return " ".join(line.decode(errors="replace").split())[:_LONGEST_MESSAGE]


def _as_output(line: bytes) -> str:
    return line.decode(errors="replace").rstrip("\r")


class LineProcess:
    """Threads do the blocking reads and writes, so that the caller can time out."""

    def __init__(
        self, name: str, command: Sequence[str], folder: Path | None, timeout: float
    ) -> None:
        self._name, self._timeout = name, timeout
        self._inputs: SimpleQueue[str | None] = SimpleQueue()
        self._outputs: SimpleQueue[list[str] | None] = SimpleQueue()
        self._arrived: deque[str] = deque()
        pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
        try:
            self._child = subprocess.Popen(
                command, cwd=folder, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except OSError as error:
            raise DecoderError(
                f"cannot start {command[0]}: {error.strerror}; check the path"
            ) from None
        self._watchdog = subprocess.Popen(
            ["/bin/sh", "-c", _WATCHDOG, "sh", str(self._child.pid)],
            stdin=pipe,
            stdout=nowhere,
            stderr=nowhere,
            start_new_session=True,
        )
        assert self._child.stderr
        self._messages = _Messages(self._child.stderr)
        threading.Thread(target=self._write_inputs, daemon=True).start()
        threading.Thread(target=self._read_outputs, daemon=True).start()

    def send(self, text: str | None) -> None:
        """Queue `text` and a newline. None ends the input."""
        self._inputs.put(text)

    def receive(self) -> str | None:
        """The next line, or None once the process has ended well."""
        if not self._arrived:
            self._arrived.extend(self._next_lines())
        return self._arrived.popleft() if self._arrived else None

    def _next_lines(self) -> list[str]:
        """Those that came in one piece, which share one look at the messages; none at the end."""
        try:
            lines = self._outputs.get(timeout=self._timeout)
            status = self._child.wait(self._timeout) if lines is None else 0
        except (Empty, subprocess.TimeoutExpired):
            raise self.failure(
                f"gave no output for {self._timeout:g} seconds",
                "raise --timeout if it is only slow",
            ) from None
        if status:
            how = signal.strsignal(-status) if status < 0 else f"exit status {status}"
            raise self.failure(f"died ({how})")
        if error := self._messages.first_error():
            raise self.failure(f"logged an error ({error})")
        return lines or []

    def remaining(self) -> Iterator[str]:
        self.send(None)
        return iter(self.receive, None)

    def failure(self, what: str, remedy: str = "mend the cause and run again") -> DecoderError:
        messages = " | ".join(self._messages.last()) or "none"
        return DecoderError(f"{self._name} {what}; {remedy}. Its last messages: {messages}")

    def close(self) -> None:
        self.send(None)
        with contextlib.suppress(OSError):
            os.killpg(self._child.pid, signal.SIGKILL)
        self._watchdog.kill()
        self._watchdog.communicate()
        self._child.wait()

    def _write_inputs(self) -> None:
        assert self._child.stdin
        with contextlib.suppress(OSError), self._child.stdin as stream:  # `receive` reports deaths
            for text in iter(self._inputs.get, None):
                stream.write(f"{text}\n".encode())
                stream.flush()

    def _read_outputs(self) -> None:
        assert self._child.stdout
        unfinished = b""
        with self._child.stdout as stream:
            while written := os.read(stream.fileno(), _LARGEST_PIPE):
                *lines, unfinished = (unfinished + written).split(b"\n")
                if lines:
                    self._outputs.put([_as_output(line) for line in lines])
                time.sleep(_SECONDS_FOR_LINES_TO_GATHER)
        if unfinished:
            self._outputs.put([_as_output(unfinished)])
        self._outputs.put(None)
