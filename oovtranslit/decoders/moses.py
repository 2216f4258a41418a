"""Moses as a subprocess. It loads its models once for each stream of sentences."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from itertools import groupby
from pathlib import Path
from typing import Self

from oovtranslit.decoders.base import Decoder, NbestEntry, Segment, Translation
from oovtranslit.errors import DecoderError
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import scratch_folder, write_lines
from oovtranslit.line_process import LineProcess
from oovtranslit.smt.decoder_input import CONFUSION_NETWORK, split_words
from oovtranslit.smt.moses_flags import Sections
from oovtranslit.smt.moses_ini import MosesConfig

# `|` is escaped in every token, so no real word can look like this mark or like a span.
_UNKNOWN_MARK = "|?|"
_SPAN = re.compile(r"\|(\d+)-(\d+)\|")
_OUTPUT_FLAGS: Sections = {
    "report-segmentation": [],
    "print-alignment-info": [],
    "mark-unknown": [],
    "unknown-word-prefix": [_UNKNOWN_MARK],
}
_OVERRIDDEN = {
    *_OUTPUT_FLAGS,
    *("unknown-word-suffix", "report-segmentation-enriched", "report-all-factors", "print-id"),
    *("output-hypo-score", "n-best-list", "input-file", "config", "threads", "verbose"),
}
_SENTENCES_IN_FLIGHT = 500
_LONGEST_PATH = 254  # longer names make the file system raise an error


class ShiftedOutputError(DecoderError):
    """Lines were lost or added, so earlier results may belong to other sentences."""


class MosesDecoder(Decoder):
    kind = "moses"

    def __init__(self, config: MosesConfig, program: Path, threads: int, timeout: float) -> None:
        super().__init__(config, threads)
        self.program = program.absolute()
        self._timeout = timeout

    @property
    def description(self) -> str:
        return f"Moses ({self.program})"

    def with_config(self, config: MosesConfig) -> Self:
        return type(self)(config, self.program, self.threads, self._timeout)

    def translate(self, sentences: Iterable[str]) -> Iterator[Translation]:
        """Sends sentences ahead of the answers, and checks each answer against its length."""
        lengths: deque[int] = deque()
        with ExitStack() as stack:
            process = None

            def next_translation() -> Translation:
                length = lengths.popleft()
                return (
                    _receive_translation(process, length)
                    if process and length
                    else Translation([], [])
                )

            for sentence in sentences:
                lengths.append(len(self.parse(sentence).columns))
                if lengths[-1]:  # an empty sentence would end confusion-network input
                    if process is None:
                        process = stack.enter_context(self._start(_OUTPUT_FLAGS))
                    process.send(self._as_request(sentence))
                if len(lengths) >= _SENTENCES_IN_FLIGHT:
                    yield next_translation()
            if process:
                process.send(None)
            # The last lines are held back until Moses has ended without an error.
            while len(lengths) > 1:
                yield next_translation()
            last = [next_translation() for _ in range(len(lengths))]
            if process and process.receive() is not None:
                raise ShiftedOutputError(*process.failure("returned more lines than it got").args)
        yield from last

    def nbest(self, sentences: Iterable[str], size: int) -> Iterator[list[NbestEntry]]:
        with scratch_folder() as folder:
            path = Path(folder, "nbest")
            with self._start({"n-best-list": [str(path), str(size), "distinct"]}) as process:
                requests = [self._as_request(sentence) for sentence in sentences]
                process.send("\n".join(requests))
                if sum(1 for _ in process.remaining()) != len(requests):
                    raise process.failure("returned the wrong number of lines")
            entries = (parse_nbest_line(line) for line in read_lines(path, mend=False))
            for _, group in groupby(entries, key=lambda entry: entry[0]):
                yield [scored for _, scored in group]

    def _as_request(self, sentence: str) -> str:
        """A confusion network ends with a blank line."""
        return f"{sentence}\n" if self.input_type == CONFUSION_NETWORK else sentence

    @contextmanager
    def _start(self, own_flags: Sections) -> Iterator[LineProcess]:
        config = self.config
        flags = {name: values for name, values in config.flags.items() if name not in _OVERRIDDEN}
        sections = {n: v for n, v in config.sections.items() if n not in {*_OVERRIDDEN, *flags}}
        with scratch_folder() as folder:
            ini = Path(folder, "moses.ini")
            write_lines(ini, MosesConfig(ini, sections, {}).lines())
            command = [str(self.program), "-f", str(ini), "-v", "0", "-threads", str(self.threads)]
            for name, values in {**flags, **own_flags}.items():
                command += [f"-{name}", *map(_absolute_if_file, values)]
            # Moses resolves relative paths against its working directory.
            with closing(LineProcess("Moses", command, config.folder, self._timeout)) as process:
                yield process


def parse_nbest_line(line: str) -> tuple[int, NbestEntry]:
    number, text, listed, score = (field.strip() for field in line.split("|||")[:4])
    groups = re.findall(r"(\S+)=((?: +[^\s=]+(?!\S))*)", listed)
    features = {name: [float(value) for value in values.split()] for name, values in groups}
    return int(number), NbestEntry(split_words(text), features, float(score))


def _absolute_if_file(value: str) -> str:
    """A flag's value, made absolute if it names a file in the user's working directory."""
    names_file = (
        ("/" in value or "." in value) and len(value) <= _LONGEST_PATH and Path(value).is_file()
    )
    return str(Path(value).absolute()) if names_file else value


def _receive_translation(process: LineProcess, length: int) -> Translation:
    """Reads a line such as `he said |0-0| it |1-2| ||| 0-0 0-1`, for `length` source tokens."""
    line = process.receive()
    if line is None:
        raise ShiftedOutputError(*process.failure("returned fewer lines than it got").args)
    text, separator, alignment = line.partition("|||")
    segments: list[Segment] = []
    words: list[str] = []
    for word in split_words(text):
        if span := _SPAN.fullmatch(word):
            unknown = any(word.startswith(_UNKNOWN_MARK) for word in words)
            bare = [word.removeprefix(_UNKNOWN_MARK) for word in words]
            segments.append(Segment(int(span[1]), int(span[2]) + 1, bare, unknown))
            words = []
        else:
            words.append(word)
    covered = [at for segment in segments for at in range(segment.start, segment.end)]
    # Moses reports no span for an empty phrase, such as a dropped word.
    silent = sorted(set(range(length)) - set(covered))
    covers_each_once = sorted(covered + silent) == list(range(length))
    is_blank = not segments and not separator
    if words or is_blank or not covers_each_once:
        next(process.remaining(), None)  # lets a logged error or a death speak first
        raise ShiftedOutputError(*process.failure("returned a line that fits no sentence").args)
    segments += [Segment(at, at + 1, []) for at in silent]
    links = [(int(i), int(j)) for i, j in re.findall(r"(\d+)-(\d+)", alignment)]
    return Translation(segments, links)
