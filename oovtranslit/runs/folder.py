"""A run's folder. The layout is in docs/formats.md."""

import fcntl
import json
import logging
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import msgspec

from oovtranslit.errors import InputError, OovTranslitError
from oovtranslit.files.writing import write_json
from oovtranslit.progress import log
from oovtranslit.runs.manifest import FORMAT, VERSION, Header, Manifest

REPORT_FILES = ("report.json", "report.html", "report.md", "report.tex", "report.csv")
SUMMARY_FILES = (
    *REPORT_FILES,
    "decisions.jsonl",
    "translation.txt",
    "translation.tok",
)

_MANIFEST, _LOCK = "run.json", ".oovtranslit.lock"


class ResultFiles(NamedTuple):
    text: Path
    tokens: Path
    decisions: Path


class RunFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.inputs = path / "inputs"
        self.work = path / "work"
        self.review = path / "review.csv"

    def result_files(self, method: str) -> ResultFiles:
        decisions = self.path / "decisions" / f"{method}.jsonl"
        return ResultFiles(self.path / f"{method}.txt", self.path / f"{method}.tok", decisions)

    def reference_files(self, count: int) -> list[Path]:
        return [self.inputs / f"reference-{number}.txt" for number in range(1, count + 1)]

    def read_manifest(self) -> Manifest | None:
        """None if the folder is not a run's."""
        try:
            content = json.loads((self.path / _MANIFEST).read_bytes())
            header = msgspec.convert(content, Header)
            if header.format != FORMAT:
                return None
            if header.version > VERSION:
                raise InputError(f"{self.path} was written by a later release; upgrade oovtranslit")
            return msgspec.convert(content, Manifest)
        except (OSError, ValueError, msgspec.ValidationError):
            return None

    def write_manifest(self, manifest: Manifest) -> None:
        write_json(self.path / _MANIFEST, msgspec.to_builtins(manifest))

    @contextmanager
    def claimed(self) -> Iterator[None]:
        """Make or reopen the folder, lock it, and copy the log into it."""
        if self.path.exists() and not self._is_ours():
            raise InputError(
                f"{self.path} exists and is not the folder of a run; give --out a new folder"
            )
        self.path.mkdir(parents=True, exist_ok=True)
        with (self.path / _LOCK).open("a") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise OovTranslitError(
                    f"another run is using {self.path}; wait for it, or give --out another folder"
                ) from None
            for leftover in list(self.path.rglob(".*.partial")):
                if leftover.is_dir():
                    shutil.rmtree(leftover)
                else:
                    leftover.unlink(missing_ok=True)
            handler = _LogFile(self.path / "run.log", encoding="utf-8", errors="backslashreplace")
            handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
            log.addHandler(handler)
            try:
                yield
            except (OovTranslitError, OSError) as error:
                handler.emit(logging.makeLogRecord({"levelname": "ERROR", "msg": str(error)}))
                raise
            finally:
                log.removeHandler(handler)
                with suppress(OSError):
                    handler.close()

    def _is_ours(self) -> bool:
        if not self.path.is_dir():
            return False
        return (
            (self.path / _LOCK).exists()
            or not any(self.path.iterdir())
            or bool(self.read_manifest())
        )


class _LogFile(logging.FileHandler):
    def handleError(self, record: logging.LogRecord) -> None:  # noqa: N802
        """A full disk is reported by the next result that cannot be written."""
