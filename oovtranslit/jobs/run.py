"""The main job: a first pass, each method's second pass, then the reports."""

import os
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from msgspec import to_builtins
from msgspec.structs import replace

from oovtranslit.errors import InputError
from oovtranslit.evaluation.report.review import review_sheet
from oovtranslit.jobs.report import results_of_run, write_reports
from oovtranslit.methods.names import BEST_METHOD, METHODS, ORACLES
from oovtranslit.progress import log
from oovtranslit.runs.assembly import possible_methods, resources_of
from oovtranslit.runs.fingerprint import Fingerprint
from oovtranslit.runs.folder import RunFolder
from oovtranslit.runs.idle_settings import warn_of_idle_settings
from oovtranslit.runs.inputs import Inputs, stage_inputs
from oovtranslit.runs.installation import versions
from oovtranslit.runs.manifest import DecoderUsed, Manifest
from oovtranslit.runs.passes import Passes
from oovtranslit.runs.result_files import (
    copy_to_top,
    read_records,
    remove_results,
    write_in_source_format,
    write_results,
    write_review,
)
from oovtranslit.runs.settings import Settings, make_settings
from oovtranslit.runs.style import style_of
from oovtranslit.runs.token_check import check_first_pass, keeps_hamzas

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
    files = {"config": config, "source": source, "out": out, "reference": reference}
    settings = make_settings({**files, "method": method, **options})
    settings.require("config", "source", "out")
    if set(ORACLES) & set(settings.method) and not (settings.names or settings.reference):
        raise InputError("an oracle needs the right names; give --names or --reference")
    folder = RunFolder(Path(settings.out))
    with (
        folder.claimed(),
        tempfile.TemporaryDirectory(prefix=".", suffix=".partial", dir=folder.path) as scratch,
    ):
        return _run_in(folder, settings, stage_inputs(settings, Path(scratch, "inputs")))


def _run_in(folder: RunFolder, settings: Settings, inputs: Inputs) -> RunResult:
    resources = resources_of(settings)
    decoder = resources.decoder
    log.info("Decoding with %s", decoder.description)
    possible = possible_methods(settings.method or _default_methods(settings), decoder)
    methods = list(dict.fromkeys(["baseline", *possible]))
    warn_of_idle_settings(settings, methods)
    # Whatever can be wrong with the user's files shows now, before any decoding.
    if set(methods) - {"baseline", "drop"}:
        resources.load_user_files()
    style = style_of(settings, cased=resources.cased)
    fingerprint = Fingerprint(settings, decoder, inputs.hashes)
    manifest = Manifest(
        methods=methods,
        decoder=DecoderUsed(decoder.kind, decoder.description),
        settings=settings,
        tuning={method: settings.tuning_of(method) for method in methods},
        versions=versions(settings),
        sha256=fingerprint.hashes,
        # Other methods under Moses do not read the table, which may be huge.
        system_keeps_hamzas=(BEST_METHOD in methods or decoder.kind == "embedded")
        and keeps_hamzas(resources),
    )
    manifest = _take_over_earlier_run(folder, manifest, fingerprint)
    inputs.install(folder)

    passes = Passes(settings, resources, folder, inputs, fingerprint, style)
    for method in methods:
        start = time.monotonic()
        store = passes.complete(method)
        write_results(folder, method, store)
        manifest = replace(manifest, results={**manifest.results, method: store.key})
        manifest = _note_step(folder, manifest, method, start)
        if method == "baseline":
            check_first_pass(folder, inputs, manifest)
    write_in_source_format(folder, inputs, manifest.results, as_translation=not settings.method)
    manifest = _summarise(folder, manifest)

    report = None
    if settings.reference:
        start = time.monotonic()
        results = results_of_run(folder, scratch=inputs.staged.parent)
        report = to_builtins(write_reports(results, folder.path, inputs.warner, settings.threads))
        _note_step(folder, manifest, "report", start)
    texts = {method: folder.result_files(method).text for method in methods}
    return RunResult(folder.path, decoder.kind, texts, report)


def _default_methods(settings: Settings) -> list[str]:
    """A report measures the best method's gain against the oracle's."""
    return [BEST_METHOD, "oracle"] if settings.reference else [BEST_METHOD]


def _take_over_earlier_run(
    folder: RunFolder, manifest: Manifest, fingerprint: Fingerprint
) -> Manifest:
    """An earlier run's results stay only if these inputs and settings would give the same."""
    if earlier := folder.read_manifest():
        current = {
            method: key
            for method, key in earlier.results.items()
            if method in METHODS and key == fingerprint.of(method)
        }
        manifest = replace(manifest, results=current, review=earlier.review)
    remove_results(folder, keep=manifest.results, review_hash=manifest.review)
    folder.write_manifest(manifest)
    return manifest


def _note_step(folder: RunFolder, manifest: Manifest, step: str, start: float) -> Manifest:
    seconds = round(time.monotonic() - start, 2)
    manifest = replace(manifest, seconds={**manifest.seconds, step: seconds})
    folder.write_manifest(manifest)
    log.info("%s: done in %.1f s", step, seconds)
    return manifest


def _summarise(folder: RunFolder, manifest: Manifest) -> Manifest:
    """Writes the files that speak of the best method that ran, and marks the run as translated."""
    *_, best = (name for name in METHODS if name in manifest.methods and name not in ORACLES)
    copy_to_top(folder, best, as_translation=not manifest.settings.method)
    sheet = review_sheet(read_records(folder.result_files(best).decisions))
    review_hash = write_review(folder, sheet, manifest.review)
    manifest = replace(manifest, translated=True, review=review_hash)
    folder.write_manifest(manifest)
    return manifest
