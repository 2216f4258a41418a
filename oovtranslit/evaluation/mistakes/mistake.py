"""A mistake that was found, as reports store it."""

from collections.abc import Iterable

import msgspec

from oovtranslit.progress import log

_CAUSES = {
    "swapped": "files seem to be swapped",
    "slip": "the files do not match line by line",
    "empty_reference": "references are empty",
    "tokenization": "the tokenising does not match",
}


class Mistake(msgspec.Struct, frozen=True):
    """`text` gives the file, the cause and the remedy. `line` is where it starts, if anywhere."""

    kind: str
    file: str
    text: str
    line: int | None = None

    @property
    def cause(self) -> str:
        return _CAUSES.get(self.kind, self.kind)

    @property
    def sentence(self) -> str:
        text = " ".join(self.text.splitlines())  # a file's name may hold anything
        return text if text.endswith("?") else f"{text}."


class Warner:
    """Logs each mistake once, though a run looks both before and after decoding."""

    def __init__(self) -> None:
        self._given: set[tuple[str, str, int | str]] = set()

    def warn(self, mistakes: Iterable[Mistake]) -> None:
        for mistake in mistakes:
            key = (mistake.kind, mistake.file, mistake.line or mistake.text)
            if key not in self._given:
                self._given.add(key)
                log.warning("%s", mistake.text)
