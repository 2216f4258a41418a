"""The main job: a first pass, each method's second pass, then the reports."""

import json
import os
import shutil
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

from oovtranslit.errors import InputError
from oovtranslit.evaluation.report.exports import review_sheet
from oovtranslit.evaluation.translation.gold_names import derive_names
from oovtranslit.files.cache import file_digest
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import atomic_path, write_lines
from oovtranslit.jobs.report import read_records, results_of_run, write_reports
from oovtranslit.methods.names import BEST_METHOD, METHODS, ORACLES, method_class
from oovtranslit.progress import log, track
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.fingerprint import Fingerprint, versions
from oovtranslit.runs.folder import SUMMARY_FILES, RunFolder
from oovtranslit.runs.inputs import Inputs, stage_inputs
from oovtranslit.runs.settings import Settings, make_settings
from oovtranslit.runs.shards import ShardStore, read_shards, run_locally
from oovtranslit.text.arabic import normalize

FilePath = str | os.PathLike[str]


@dataclass(frozen=True)
class RunResult:
    """`texts` maps each method to its file for readers. `report` is None without references."""

    folder: Path
    decoder: str
    texts: dict[str, Path]
    report: dict[str, Any] | None


def run(
    config: FilePath | None = None,
    source: FilePath | None = None,
    out: FilePath | None = None,
    *,
    reference: FilePath | Sequence[FilePath] | None = None,
    method: str | Sequence[str] | None = None,
    **options: Any,
) -> RunResult:
    """Do what `oovtranslit run` does. `options` are its other flags, with `_` for `-`."""
    given = {
        "config": config,
        "source": source,
        "out": out,
        "reference": reference,
        "method": method,
    }
    settings = make_settings({**given, **options})
    settings.require("config", "source", "out")
    if set(ORACLES) & set(settings.method) and not (settings.names or settings.reference):
        raise InputError("an oracle needs the right names; give --names or --reference")
    folder = RunFolder(Path(settings.out))
    with folder.claimed(), tempfile.TemporaryDirectory(".partial", ".", folder.path) as scratch:
        return _Run(settings, folder, stage_inputs(settings, Path(scratch, "inputs"))).execute()


class _Run:
    def __init__(self, settings: Settings, folder: RunFolder, inputs: Inputs) -> None:
        self.settings, self.folder, self.inputs = settings, folder, inputs
        self.methods = list(dict.fromkeys(["baseline", *(settings.method or [BEST_METHOD])]))
        self.resources = resources_of(settings, inputs.gold_names)
        decoder = self.resources.decoder
        log.info("Decoding with %s", decoder.description)
        # Whatever can be wrong with the user's files shows now, before any decoding.
        if set(self.methods) - {"baseline", "drop"}:
            self.resources.load_user_files()
        self.fingerprint = Fingerprint(settings, decoder, inputs.hashes)
        self.manifest: dict[str, Any] = {
            "translated": False,
            "methods": self.methods,
            "results": {},
            "decoder": {"kind": decoder.kind, "description": decoder.description},
            "settings": asdict(settings),
            "tuning": {method: asdict(settings.tuning_of(method)) for method in self.methods},
            "versions": versions(),
            "sha256": self.fingerprint.hashes,
            "seconds": {},
        }

    def execute(self) -> RunResult:
        self._clear_stale_results()
        self.inputs.install(self.folder)
        for method in self.methods:
            with self._timed(method):
                self._translate(method)
                self._publish(method)
        self._summarise()
        self.manifest["translated"] = True
        self.folder.write_manifest(self.manifest)
        report = None
        if self.settings.reference:
            with self._timed("report"):
                report = write_reports(results_of_run(self.folder), self.folder.path)
        texts = {method: self.folder.result_files(method)[0] for method in self.methods}
        return RunResult(self.folder.path, self.manifest["decoder"]["kind"], texts, report)

    def _clear_stale_results(self) -> None:
        """An earlier run's results stay only if these inputs and settings would give the same."""
        manifest = self.folder.read_manifest() or {}
        earlier = manifest.get("results", {})
        self.manifest["review"] = manifest.get("review")
        if self._review_is_untouched():
            self.folder.review.unlink(missing_ok=True)
        for name in SUMMARY_FILES:
            (self.folder.path / name).unlink(missing_ok=True)
        for method in METHODS:
            if method in earlier and earlier[method] == self.fingerprint.of(method):
                self.manifest["results"][method] = earlier[method]
            else:
                for path in self.folder.result_files(method):
                    path.unlink(missing_ok=True)
        self.folder.write_manifest(self.manifest)

    @contextmanager
    def _timed(self, step: str) -> Iterator[None]:
        start = time.monotonic()
        yield
        self.manifest["seconds"][step] = seconds = round(time.monotonic() - start, 2)
        self.folder.write_manifest(self.manifest)
        log.info("%s: done in %.1f s", step, seconds)

    def _store(self, method: str) -> ShardStore:
        return ShardStore(self.folder.work / self.fingerprint.of(method), self.inputs.shard_sizes)

    def _translate(self, name: str) -> None:
        store = self._store(name)
        missing = store.missing()
        if finished := len(store.sizes) - len(missing):
            log.info("%s: %d of %d shards are finished already", name, finished, len(store.sizes))
        if not missing:
            return
        if name in ORACLES and self.inputs.gold_names is None:
            self._derive_gold_names()
        method = method_class(name)(self.resources, self.settings.tuning_of(name))
        first_pass = None if name == "baseline" else self._store("baseline")
        shards = partial(
            read_shards, self.folder.inputs, self.resources.scheme, store.sizes, first_pass
        )
        method.surveyed = method.survey(
            s for shard in shards(range(len(store.sizes))) for s in shard
        )
        if self.settings.scheduler:
            from oovtranslit.runs.cluster import run_on_cluster

            sizes = run_on_cluster(self.settings, name, method, store, missing, shards(missing))
        else:
            sizes = run_locally(method, store, missing, shards(missing))
        lines = (line for size in sizes for line in range(size))
        for _ in track(lines, f"{name}, sentences", sum(store.sizes[index] for index in missing)):
            pass

    def _derive_gold_names(self) -> None:
        records = self._store("baseline").records()
        unknown = [[normalize(decision["word"]) for decision in r["decisions"]] for r in records]
        files = sorted(
            self.folder.inputs.glob("reference-*.txt"), key=lambda p: (len(p.name), p.name)
        )
        self.resources.gold_names = derive_names(
            unknown, [list(read_lines(path)) for path in files]
        )

    def _publish(self, method: str) -> None:
        store = self._store(method)
        text, tokens, decisions = self.folder.result_files(method)
        decisions.parent.mkdir(exist_ok=True)
        write_lines(
            decisions,
            (json.dumps(d, ensure_ascii=False) for r in store.records() for d in r["decisions"]),
        )
        write_lines(
            tokens, (" ".join(w for s in r["segments"] for w in s[2]) for r in store.records())
        )
        write_lines(text, (record["text"] for record in store.records()))
        self.manifest["results"][method] = store.key

    def _summarise(self) -> None:
        """The top-level files speak of the best method that ran."""
        ranked = [m for m in METHODS if m in self.methods and m not in ORACLES]
        text, tokens, decisions = self.folder.result_files(ranked[-1])
        copies = {"decisions.jsonl": decisions}
        if not self.settings.method:
            copies |= {"translation.txt": text, "translation.tok": tokens}
        for name, original in copies.items():
            with atomic_path(self.folder.path / name) as copy:
                shutil.copyfile(original, copy)
        sheet = review_sheet(read_records(decisions))
        if self._review_is_untouched():
            write_lines(self.folder.review, sheet)
            self.manifest["review"] = file_digest(self.folder.review)
        else:
            log.warning(
                "%s has your corrections, so the new sheet is review-new.csv", self.folder.review
            )
            write_lines(self.folder.path / "review-new.csv", sheet)

    def _review_is_untouched(self) -> bool:
        path = self.folder.review
        return not path.exists() or file_digest(path) == self.manifest["review"]
