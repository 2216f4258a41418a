"""Runs a method shard by shard. A finished shard is a file, so a stopped run resumes."""

import gzip
import json
import zlib
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, suppress
from itertools import islice, repeat, tee
from pathlib import Path
from typing import Any

from oovtranslit.decoders.base import Segment, Translation
from oovtranslit.decoders.moses import ShiftedOutputError
from oovtranslit.evaluation.translation.results import Record, decision_record
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import atomic_path
from oovtranslit.methods.base import Method
from oovtranslit.oov.render.text import render
from oovtranslit.oov.sentence import Sentence
from oovtranslit.runs.source import past_limits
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

    def read(self, index: int) -> list[Record]:
        records: list[Record] = json.loads(gzip.decompress(self._path(index).read_bytes()))
        return records

    def records(self) -> Iterator[Record]:
        return (record for index in range(len(self.sizes)) for record in self.read(index))

    def write(self, index: int, records: list[Record]) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        with atomic_path(self._path(index)) as partial:
            partial.write_bytes(gzip.compress(json.dumps(records).encode(), 1, mtime=0))

    def discard(self, indices: Iterable[int]) -> None:
        for index in indices:
            self._path(index).unlink(missing_ok=True)

    def _path(self, index: int) -> Path:
        return self._folder / f"{index:06}.json.gz"

    def _is_whole(self, index: int) -> bool:
        with suppress(OSError, EOFError, ValueError, zlib.error):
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
    lines = enumerate(zip(read_lines(inputs / "source.txt"), documents, strict=False), 1)
    wanted = set(wanted)
    for index, size in enumerate(sizes):
        rows = list(islice(lines, size))
        if index not in wanted:
            continue
        shard = [
            Sentence(number, scheme.tokens(line), document) for number, (line, document) in rows
        ]
        for sentence, record in zip(
            shard, first_pass.read(index) if first_pass else repeat({}), strict=False
        ):
            sentence.skipped = bool(past_limits(sentence.tokens))
            if record:
                sentence.first_pass = Translation([Segment(*row) for row in record["segments"]], [])
                sentence.unknown = sentence.first_pass.unknown_positions
        yield shard


def translated_records(
    method: Method, sentences: Iterable[Sentence]
) -> Generator[Record, Any, None]:
    sentences, ahead = tee(sentences)
    for outcome, sentence in zip(method.translate(ahead), sentences, strict=True):
        yield {
            "text": render(sentence, outcome),
            "segments": outcome.translation.segments,
            "decisions": [decision_record(sentence, decision) for decision in outcome.decisions],
        }


def run_locally(
    method: Method, store: ShardStore, missing: list[int], shards: Iterable[Shard]
) -> Iterator[int]:
    """One stream through the decoder for all missing shards. Yields each finished shard's size."""
    sentences = (sentence for shard in shards for sentence in shard)
    with closing(translated_records(method, sentences)) as records:
        try:
            for index in missing:
                # The last shard waits for the end of the stream, where a decoder may yet fail.
                size = None if index == missing[-1] else store.sizes[index]
                store.write(index, list(islice(records, size)))
                yield store.sizes[index]
        except ShiftedOutputError:
            store.discard(missing)
            raise
