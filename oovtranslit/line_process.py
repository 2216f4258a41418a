"""A child process that answers each input with a line, and is never left running."""

import contextlib
import os
import signal
import subprocess
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from pathlib import Path
from queue import Empty, SimpleQueue

from oovtranslit.errors import DecoderError

_LAST_MESSAGES = 5
_LONGEST_MESSAGE = 300
_SECONDS_FOR_LAST_MESSAGES = 5
# Kills the child's process group when its standard input closes, so even after our `kill -9`.
_WATCHDOG = 'read -r _; kill -s KILL -- "-$1" 2>/dev/null'


class LineProcess:
    """Threads do the blocking reads and writes, so that the caller can time out."""

    def __init__(
        self, name: str, command: Sequence[str], folder: Path | None, timeout: float
    ) -> None:
        self._name, self._timeout = name, timeout
        self._messages: deque[str] = deque(maxlen=_LAST_MESSAGES)
        self._logged_error = ""
        self._inputs: SimpleQueue[str | None] = SimpleQueue()
        self._outputs: SimpleQueue[str | None] = SimpleQueue()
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
        self._message_reader = threading.Thread(target=self._read_messages, daemon=True)
        self._message_reader.start()
        threading.Thread(target=self._write_inputs, daemon=True).start()
        threading.Thread(target=self._read_outputs, daemon=True).start()

    def send(self, text: str | None) -> None:
        """Queue `text` and a newline. None ends the input."""
        self._inputs.put(text)

    def receive(self) -> str | None:
        """The next line, or None once the process has ended well."""
        try:
            line = self._outputs.get(timeout=self._timeout)
            status = self._child.wait(self._timeout) if line is None else 0
        except (Empty, subprocess.TimeoutExpired):
            raise self.failure(
                f"gave no output for {self._timeout:g} seconds",
                "raise --timeout if it is only slow",
            ) from None
        if line is None:
            self._message_reader.join(_SECONDS_FOR_LAST_MESSAGES)
        if status:
            how = signal.strsignal(-status) if status < 0 else f"exit status {status}"
            raise self.failure(f"died ({how})")
        if self._logged_error:
            raise self.failure(f"logged an error ({self._logged_error})")
        return line

    def remaining(self) -> Iterator[str]:
        self.send(None)
        return iter(self.receive, None)

    def failure(self, what: str, remedy: str = "mend the cause and run again") -> DecoderError:
        messages = " | ".join(self._messages.copy()) or "none"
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
        with self._child.stdout as stream:
            for line in stream:
                self._outputs.put(line.decode(errors="replace").rstrip("\r\n"))
        self._outputs.put(None)

    def _read_messages(self) -> None:
        assert self._child.stderr
        with self._child.stderr as stream:
            for raw in stream:
                if message := " ".join(raw.decode(errors="replace").split())[:_LONGEST_MESSAGE]:
                    self._messages.append(message)
                    if "ERROR" in message and not self._logged_error:
                        self._logged_error = message
