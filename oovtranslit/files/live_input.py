"""Reads a pipe, a socket or a terminal, whose bytes come in pieces of any size and at any time."""

import io
import re
import select
from typing import Any

from oovtranslit.bursts import note_pause

_LONGEST_HEAD = 4096
_LINE_END = re.compile(b"\n\0?")  # with its second byte in UTF-16


class LiveInput(io.RawIOBase):
    """The first read gives a head that depends on the bytes alone, since formats are told by it.

    With `by_line` the head ends with the first line, so that this can be answered.
    """

    def __init__(self, stream: io.BufferedReader, *, by_line: bool) -> None:
        self._stream = stream
        self._by_line = by_line
        self._unread = b""
        self._has_begun = self._has_ended = False

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if self._has_begun:
            self._unread = self._unread or self._next_piece()
            size = len(buffer)
        else:
            self._has_begun = True
            size = min(self._await_head(), len(buffer))
        piece, self._unread = self._unread[:size], self._unread[size:]
        buffer[: len(piece)] = piece
        return len(piece)

    def _await_head(self) -> int:
        """Its length."""
        while True:
            line_end = _LINE_END.search(self._unread, 0, _LONGEST_HEAD)
            if self._by_line and line_end:
                return line_end.end()
            if self._has_ended or len(self._unread) >= _LONGEST_HEAD:
                return _LONGEST_HEAD
            self._unread += self._next_piece()

    def _next_piece(self) -> bytes:
        if self._has_ended:  # a terminal would go on after Ctrl-D
            return b""
        if not select.select([self._stream], [], [], 0)[0]:
            note_pause()
            select.select([self._stream], [], [])  # a non-blocking stream would seem to end
        piece = self._stream.read1()
        self._has_ended = not piece
        return piece
