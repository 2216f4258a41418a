"""`repair --source`: pairs the lines of two files, and answers each when it comes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from oovtranslit.bursts import in_bursts
from oovtranslit.errors import InputError
from oovtranslit.evaluation.mistakes.mistake import Warner
from oovtranslit.evaluation.mistakes.swaps import no_arabic
from oovtranslit.files.exact_text import ExactLines, read_exact_lines
from oovtranslit.files.reading import (
    STANDARD_INPUT,
    check_same_length,
    display_name,
    is_live,
    read_lines,
)
from oovtranslit.files.testsets.editing import EditedOutput
from oovtranslit.files.testsets.opening import split_off_name
from oovtranslit.files.testsets.parsing import parse
from oovtranslit.files.testsets.recognition import recognise, recognise_live
from oovtranslit.files.testsets.sides import no_such_name
from oovtranslit.files.testsets.source import Source, open_source
from oovtranslit.jobs.name_repair.judging import TrackRecord
from oovtranslit.jobs.name_repair.mending import NameMender, Pair, warn_of_missing
from oovtranslit.jobs.name_repair.review import Review
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import with_documents
from oovtranslit.text.arabic import has_arabic


def repair_with_source(settings: Settings, arabic: str, review: Path | None) -> Iterator[str]:
    """The pieces of the mended text, with its own line ends. `settings.source` is the English."""
    file, system = split_off_name(settings.source or STANDARD_INPUT)
    name, encoding = display_name(file), settings.encoding or None
    if file == split_off_name(arabic)[0] == STANDARD_INPUT:
        raise InputError("both texts would come from standard input; give one of them as a file")
    job = _Job(settings, name, open_source(arabic, encoding), Review(review) if review else None)
    exact = ExactLines(read_exact_lines(file, encoding))
    live = is_live(file)
    format, lines = recognise_live(exact.contents(), name) if live else recognise(exact.contents())
    if format:
        # A test set is read whole, and its segments may span lines.
        output = EditedOutput(parse(name, format, "".join(exact.rest()).split("\n")), system)
        yield "\n".join(output.with_contents(job.mend_test_set(output)))
    elif system:
        raise no_such_name(name, system, [])
    else:
        if _can_be_read_twice(file) and (job.source.format or _can_be_read_twice(arabic)):
            sources = job.source.lines if job.source.format else _bare_lines(arabic, encoding)
            job.check_lengths(_count(_bare_lines(file, encoding)), _count(sources))
        texts = job.mend_lines(lines, live=live or job.source.is_live)
        yield from _losing_no_line(texts, exact)
    if job.review:
        job.review.write()


@dataclass(frozen=True)
class _Job:
    settings: Settings
    name: str
    """The translation's."""
    source: Source
    review: Review | None

    def mend_lines(self, lines: Iterable[str], *, live: bool) -> Iterator[str]:
        mender = NameMender(self.settings, resources_of(self.settings), in_markup=False)
        pairs = self._pairs(mender, self.source.lines, lines, self.source.documents)
        return self._mend(mender, pairs, live=live)

    def mend_test_set(self, output: EditedOutput) -> Iterator[str]:
        """Segments are matched by their IDs if both files have them, or else by their order."""
        sources = list(self.source.lines)
        if self.source.keys and output.documents:
            by_key = dict(zip(self.source.keys, sources, strict=True))
            if unmatched := next((key for key in output.keys if key not in by_key), None):
                raise InputError(
                    f"{self.source.name} lacks {unmatched} of {self.name}; "
                    "give --source the test set that was translated"
                )
            sources = [by_key[key] for key in output.keys]
        self.check_lengths(len(output.contents), len(sources))
        mender = NameMender(self.settings, resources_of(self.settings), in_markup=True)
        pairs = self._pairs(mender, sources, output.contents, output.documents)
        return self._mend(mender, pairs, live=False)

    def check_lengths(self, lines: int, source_lines: int) -> None:
        check_same_length((self.name, lines), (self.source.name, source_lines))

    def _pairs(
        self,
        mender: NameMender,
        sources: Iterable[str],
        lines: Iterable[str],
        documents: list[str] | None,
    ) -> Iterator[Pair]:
        """Past the source's end, the lines pass without one."""
        remaining = _with_arabic_check(sources, self.source.name)
        rows = with_documents(lines, self.settings, documents)
        number = source_count = 0
        for number, (line, document) in enumerate(rows, 1):
            source = next(remaining, None)
            source_count += source is not None
            yield mender.read(number, source or "", line, document)
        self.check_lengths(number, source_count + _count(remaining))

    def _mend(self, mender: NameMender, pairs: Iterable[Pair], *, live: bool) -> Iterator[str]:
        for line in in_bursts(partial(mender.mend, record=TrackRecord()), pairs, is_live=live):
            warn_of_missing(line, self.name)
            if self.review:
                self.review.add(line)
            yield line.text


def _losing_no_line(texts: Iterable[str], exact: ExactLines) -> Iterator[str]:
    """What a pipe gave cannot be had again, so after an error the other lines pass as they are."""
    try:
        yield from map(exact.answer, texts)
    except InputError:
        yield from exact.rest()
        raise
    yield from exact.rest()


def _with_arabic_check(sources: Iterable[str], name: str) -> Iterator[str]:
    has_letters = any_arabic = False
    for line in sources:
        has_letters = has_letters or any(map(str.isalpha, line))
        any_arabic = any_arabic or has_arabic(line)
        yield line
    if has_letters and not any_arabic:
        Warner().warn([no_arabic(name)])


def _can_be_read_twice(path: Path | str) -> bool:
    file, _ = split_off_name(path)
    return file != STANDARD_INPUT and not is_live(file)


def _bare_lines(path: Path | str, encoding: str | None) -> Iterator[str]:
    return read_lines(path, encoding, mend=False)


def _count(lines: Iterable[str]) -> int:
    return sum(1 for _ in lines)
