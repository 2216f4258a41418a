"""Text that is to be written again, so that it is read with its line ends and all its signs."""

from collections import deque
from collections.abc import Iterator
from pathlib import Path

from oovtranslit.files.decoding import Decoding
from oovtranslit.files.reading import display_name, is_live, open_bytes

_BYTE_ORDER_MARK = "\ufeff"


def read_exact_lines(path: Path | str, encoding: str | None) -> Iterator[str]:
    """Joined, they are the file's text."""
    with open_bytes(path, by_line=True) as stream:
        yield from Decoding(display_name(path), encoding, is_live=is_live(path)).lines(stream)


def content_of(line: str) -> str:
    """Without its end and a byte order mark."""
    return line.removeprefix(_BYTE_ORDER_MARK).rstrip("\r\n")


def with_content(line: str, content: str) -> str:
    start = int(line.startswith(_BYTE_ORDER_MARK))
    return line[:start] + content + line[start + len(content_of(line)) :]


class ExactLines:
    """Gives out the lines' contents, and keeps each line until its answer takes its place."""

    def __init__(self, lines: Iterator[str]) -> None:
        self._lines = lines
        self._unanswered: deque[str] = deque()

    def contents(self) -> Iterator[str]:
        for line in self._lines:
            self._unanswered.append(line)
            if line != _BYTE_ORDER_MARK:  # which is an empty file
                yield content_of(line)

    def answer(self, content: str) -> str:
        return with_content(self._unanswered.popleft(), content)

    def rest(self) -> Iterator[str]:
        """The lines without an answer, whether or not they were given out."""
        while self._unanswered:
            yield self._unanswered.popleft()
        yield from self._lines
