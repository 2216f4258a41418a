"""The results in a run's folder: writing them, reading them, and removing those out of date."""

import json
import shutil
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

import msgspec

from oovtranslit.errors import InputError
from oovtranslit.evaluation.translation.results import OutputFiles, Record
from oovtranslit.files.cache import file_digest
from oovtranslit.files.reading import open_bytes
from oovtranslit.files.testsets.copies import Copy
from oovtranslit.files.writing import atomic_path, withdraw, write_lines
from oovtranslit.methods.names import BEST_METHOD, METHODS
from oovtranslit.oov.render.doubt import without_marks
from oovtranslit.progress import log
from oovtranslit.runs.folder import SUMMARY_FILES, RunFolder
from oovtranslit.runs.inputs import Inputs
from oovtranslit.runs.origins import read_origins
from oovtranslit.runs.shards import ShardStore

_RECORD_KEYS = {"line", "word", "unknown", "kind", "stem", "choice", "candidates"}


def remove_results(folder: RunFolder, *, keep: Collection[str], review_hash: str | None) -> None:
    """Removes all but the files of the methods to `keep`, and a corrected review sheet."""
    stale = [folder.path / name for name in SUMMARY_FILES]
    stale += [path for name in METHODS if name not in keep for path in folder.result_files(name)]
    with suppress(InputError):
        if (origins := read_origins(folder.inputs)) and origins.suffix:
            stale += [folder.path / f"{name}{origins.suffix}" for name in (*METHODS, "translation")]
    if not _has_corrections(folder.review, review_hash):
        stale.append(folder.review)
    for path in stale:
        withdraw(path)


def write_results(folder: RunFolder, method: str, store: ShardStore) -> None:
    files = folder.result_files(method)
    files.decisions.parent.mkdir(exist_ok=True)
    records = (record for line in store.lines() for record in line.decisions)
    write_lines(files.decisions, (json.dumps(record, ensure_ascii=False) for record in records))
    write_lines(files.tokens, (" ".join(line.translation.words) for line in store.lines()))
    write_lines(files.text, (line.text for line in store.lines()))


def write_in_source_format(
    folder: RunFolder, inputs: Inputs, methods: Iterable[str], *, as_translation: bool
) -> None:
    """For a source in SGML or XML. These files are for scoring, so they have no marks of doubt."""
    if inputs.source.format is None:
        return
    methods_by_file = {method: method for method in methods}
    if as_translation:
        methods_by_file["translation"] = BEST_METHOD
    for name, method in methods_by_file.items():
        lines = map(without_marks, output_files(folder, method).text)
        path = folder.path / f"{name}{inputs.source.format.suffix}"
        write_lines(path, inputs.source.in_own_format(lines, method, inputs.language))


def output_files(folder: RunFolder, method: str) -> OutputFiles:
    files = folder.result_files(method)
    text, tokens = (Copy(str(path), path) for path in (files.text, files.tokens))
    return OutputFiles(text, tokens, partial(read_records, files.decisions))


def read_records(path: Path) -> Iterator[Record]:
    """They are in the order of their lines."""
    last_line = 1
    for number, line in enumerate(_byte_lines(path), 1):
        try:
            record: Record = msgspec.json.decode(line)
            is_whole = record.keys() >= _RECORD_KEYS and record["line"] >= last_line
        except (msgspec.DecodeError, ValueError, AttributeError, TypeError):
            is_whole = False
        if not is_whole:
            raise InputError(
                f"{path}, line {number}: a damaged record; repeat the run, which resumes"
            )
        last_line = record["line"]
        yield record


def _byte_lines(path: Path) -> Iterator[bytes]:
    with open_bytes(path) as stream:
        yield from stream


def copy_to_top(folder: RunFolder, method: str, *, as_translation: bool) -> None:
    """The files at the top of the folder speak of one method."""
    files = folder.result_files(method)
    copies = {"decisions.jsonl": files.decisions}
    if as_translation:
        copies |= {"translation.txt": files.text, "translation.tok": files.tokens}
    for name, original in copies.items():
        with atomic_path(folder.path / name) as copy:
            shutil.copyfile(original, copy)


def write_review(folder: RunFolder, sheet: Iterable[str], review_hash: str | None) -> str | None:
    """Never over the user's corrections. Returns the hash of the sheet as we last wrote it."""
    if _has_corrections(folder.review, review_hash):
        log.warning("%s has your corrections, so the new sheet is review-new.csv", folder.review)
        write_lines(folder.path / "review-new.csv", sheet)
        return review_hash
    write_lines(folder.review, sheet)
    return file_digest(folder.review)


def _has_corrections(review: Path, hash_as_written: str | None) -> bool:
    return review.exists() and file_digest(review) != hash_as_written
