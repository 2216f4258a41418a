"""A system's output in SGML or XML, to be changed inside its segments and nowhere else."""

import html
import re
from collections.abc import Iterable, Iterator

from oovtranslit.files.testsets.sides import choose_versions
from oovtranslit.files.testsets.structure import Key, MarkedUpFile, Side
from oovtranslit.text.arabic import has_arabic

_CHARACTER_NUMBERS = re.compile(r"(?:&#\d{1,8};|&#x[0-9a-f]{1,6};)+", re.IGNORECASE)


class EditedOutput:
    """`contents` are the segments as typed, with their entities; the other lists are parallel."""

    def __init__(self, file: MarkedUpFile, name: str | None) -> None:
        places = sorted(
            (segment.start, segment.end, number, Key(document.id, segment.id))
            for number, version in enumerate(choose_versions(file, Side.OUTPUT, name))
            for document in version.documents.values()
            for segment in document.segments
        )
        self._text = file.text
        self._spans = [(start, end) for start, end, _, _ in places]
        self.contents = [_with_arabic_letters(file.text[start:end]) for start, end in self._spans]
        self.keys = [key for *_, key in places]
        documents = [f"{number} {key.document}" for _, _, number, key in places]
        self.documents = documents if all(key.document for key in self.keys) else None

    def with_contents(self, contents: Iterable[str]) -> Iterator[str]:
        """The lines of the file."""
        pieces, previous_end = [], 0
        for content, (start, end) in zip(contents, self._spans, strict=True):
            pieces += [self._text[previous_end:start], content]
            previous_end = end
        yield from "".join([*pieces, self._text[previous_end:]]).split("\n")


def _with_arabic_letters(content: str) -> str:
    """Some writers of XML give all but ASCII by number."""

    def resolve(match: re.Match[str]) -> str:
        letters = html.unescape(match[0])
        return html.escape(letters, quote=False) if has_arabic(letters) else match[0]

    return _CHARACTER_NUMBERS.sub(resolve, content)
