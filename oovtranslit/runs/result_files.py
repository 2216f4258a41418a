"""Writes the files that a user reads in a run's folder, and removes those that are out of date."""

import json
import shutil
from collections.abc import Collection, Iterable
from pathlib import Path

from oovtranslit.files.cache import file_digest
from oovtranslit.files.writing import atomic_path, write_lines
from oovtranslit.methods.names import METHODS
from oovtranslit.progress import log
from oovtranslit.runs.folder import SUMMARY_FILES, RunFolder
from oovtranslit.runs.shards import ShardStore


def remove_results(folder: RunFolder, *, keep: Collection[str], review_hash: str | None) -> None:
    """Removes all but the files of the methods to `keep`, and a corrected review sheet."""
    stale = [folder.path / name for name in SUMMARY_FILES]
    stale += [path for name in METHODS if name not in keep for path in folder.result_files(name)]
    if not _has_corrections(folder.review, review_hash):
        stale.append(folder.review)
    for path in stale:
        path.unlink(missing_ok=True)


def write_results(folder: RunFolder, method: str, store: ShardStore) -> None:
    files = folder.result_files(method)
    files.decisions.parent.mkdir(exist_ok=True)
    records = (record for line in store.lines() for record in line.decisions)
    write_lines(files.decisions, (json.dumps(record, ensure_ascii=False) for record in records))
    write_lines(files.tokens, (" ".join(line.translation.words) for line in store.lines()))
    write_lines(files.text, (line.text for line in store.lines()))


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
