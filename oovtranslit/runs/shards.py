"""Runs a method shard by shard. A finished shard is a file, so a stopped run resumes."""

import gzip
import zlib
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, suppress
from itertools import islice, repeat
from pathlib import Path

import msgspec

from oovtranslit.decoders.moses.decoder import ShiftedOutputError
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import atomic_path
from oovtranslit.methods.engine import Engine
from oovtranslit.oov.render.text import Style
from oovtranslit.oov.sentence import Sentence
from oovtranslit.runs.lines import Line, translate_lines
from oovtranslit.runs.source import source_tokens
from oovtranslit.text.scheme import Scheme

Shard = list[Sentence]


class ShardStore:
    """One method's finished shards. The folder's name holds a hash of all that shaped them."""

    def __init__(self, folder: Path, sizes: list[int]) -> None:
        self._folder = folder
        self.sizes = sizes
        self.key = folder.name

    def missing(self) -> list[int]:
        return [index for index in range(len(self.sizes)) if not self._is_whole(index)]

    def read(self, index: int) -> list[Line]:
        return msgspec.json.decode(gzip.decompress(self._path(index).read_bytes()), type=list[Line])

    def lines(self) -> Iterator[Line]:
        return (line for index in range(len(self.sizes)) for line in self.read(index))

    def write(self, index: int, lines: list[Line]) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        with atomic_path(self._path(index)) as partial:
            partial.write_bytes(gzip.compress(msgspec.json.encode(lines), compresslevel=1, mtime=0))

    def discard(self, indices: Iterable[int]) -> None:
        for index in indices:
            self._path(index).unlink(missing_ok=True)

    def _path(self, index: int) -> Path:
        return self._folder / f"{index:06}.json.gz"

    def _is_whole(self, index: int) -> bool:
        with suppress(OSError, EOFError, msgspec.DecodeError, zlib.error):
            return len(self.read(index)) == self.sizes[index]
        return False


def read_shards(
    inputs: Path,
    scheme: Scheme,
    sizes: list[int],
    first_pass: ShardStore | None,
    wanted: Iterable[int],
) -> Iterator[Shard]:
    """The wanted shards of the source, with the first pass's translations if there are any."""
    documents: Iterable[str | None] = repeat(None)
    if (inputs / "documents.txt").exists():
        documents = read_lines(inputs / "documents.txt")
    source = read_lines(inputs / "source.txt", mend=False)
    lines = enumerate(zip(source, documents, strict=False), 1)
    wanted = set(wanted)
    for index, size in enumerate(sizes):
        rows = list(islice(lines, size))
        if index not in wanted:
            continue
        shard = [
            Sentence(number, source_tokens(text, scheme), document)
            for number, (text, document) in rows
        ]
        if first_pass:
            pairs = zip(shard, first_pass.read(index), strict=True)
            shard = [sentence.with_first_pass(line.translation) for sentence, line in pairs]
        yield shard


def translate_shards(
    engine: Engine, shards: Iterable[Shard], style: Style
) -> Generator[Line, None, None]:
    yield from translate_lines(engine, (line for shard in shards for line in shard), style)


def run_locally(
    engine: Engine, store: ShardStore, missing: list[int], shards: Iterable[Shard], style: Style
) -> Iterator[int]:
    """One stream through the decoder for all missing shards. Yields each finished shard's size."""
    with closing(translate_shards(engine, shards, style)) as lines:
        try:
            for index in missing:
                # The last shard waits for the end of the stream, where a decoder may yet fail.
                size = None if index == missing[-1] else store.sizes[index]
                store.write(index, list(islice(lines, size)))
                yield store.sizes[index]
        except ShiftedOutputError:
            store.discard(missing)
            raise
