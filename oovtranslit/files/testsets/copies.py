"""Plain copies of a test set's texts: a file for each, with a line for each line of the source.

A copy can be read any number of times, even if the user's file was a pipe.
"""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.reading import read_lines
from oovtranslit.files.testsets.source import Source
from oovtranslit.files.testsets.structure import Side
from oovtranslit.files.testsets.translations import Order, Translations, open_translations
from oovtranslit.files.writing import write_lines
from oovtranslit.progress import log


@dataclass(frozen=True)
class Copy:
    """`name` is the user's for the text. `side` and `language` are as its file declared them.

    `absent` has the lines, from 1, that it does not translate, or that are not to be scored.
    They are empty in the copy.
    """

    name: str
    path: Path
    absent: frozenset[int] = frozenset()
    side: Side | None = None
    language: str = ""

    def __iter__(self) -> Iterator[str]:
        return read_lines(self.path, mend=False)

    def with_gaps(self) -> Iterator[str | None]:
        return (None if number in self.absent else line for number, line in enumerate(self, 1))

    def without_gaps(self) -> Iterator[str]:
        return (line for line in self.with_gaps() if line is not None)


def copy_source(source: Source, folder: Path) -> tuple[Copy, Order]:
    path = folder / "source.txt"
    size = write_lines(path, source.lines)
    return Copy(source.name, path), Order(source.name, size, source.keys)


def copy_references(
    files: Sequence[Path | str], encoding: str | None, order: Order, folder: Path
) -> list[Copy]:
    """Each file may hold several. They become `reference-1.txt` and so on."""
    copies: list[Copy] = []
    for file in files:
        found = open_translations(file, encoding, Side.REFERENCE, order)
        numbers = range(len(copies) + 1, len(copies) + len(found.labels) + 1)
        copies += copy_translations(found, [folder / f"reference-{n}.txt" for n in numbers])
    if unscored := without_reference(copies):
        if len(unscored) == order.size:
            raise InputError(
                f"{copies[0].name} translates no line of {order.source_name}; "
                "give its own references"
            )
        log.warning(
            "%d of the %d lines have no reference, and are not scored; the first is %s",
            len(unscored),
            order.size,
            order.place(min(unscored)),
        )
    return copies


def copy_translations(found: Translations, paths: Sequence[Path]) -> list[Copy]:
    absent: list[set[int]] = [set() for _ in paths]
    for remark in found.remarks:
        log.warning("%s", remark)
    with ExitStack() as stack:
        streams = [stack.enter_context(p.open("w", encoding="utf-8", newline="\n")) for p in paths]
        for number, row in enumerate(found.rows, 1):
            for text, stream, gaps in zip(row, streams, absent, strict=True):
                if text is None or number in found.left_out:
                    gaps.add(number)
                stream.write("\n" if number in gaps else f"{text}\n")
    return [
        Copy(name, path, frozenset(gaps), found.side, found.language)
        for name, path, gaps in zip(found.names, paths, absent, strict=True)
    ]


def without_reference(references: Sequence[Copy]) -> frozenset[int]:
    """The lines that none of them translates."""
    gaps = [reference.absent for reference in references]
    return frozenset.intersection(*gaps) if gaps else frozenset()
