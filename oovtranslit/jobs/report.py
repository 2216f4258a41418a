"""Makes the reports from a run's folder, or from any outputs and references."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.evaluation.mistakes.checks import mistakes_in_results
from oovtranslit.evaluation.mistakes.mistake import Warner
from oovtranslit.evaluation.report import exports
from oovtranslit.evaluation.report.building import build_report
from oovtranslit.evaluation.report.page import page
from oovtranslit.evaluation.report.page_data import changed_sentences
from oovtranslit.evaluation.report.schema import Report
from oovtranslit.evaluation.report.tally import Tally
from oovtranslit.evaluation.translation.results import OutputFiles, Results
from oovtranslit.evaluation.translation.scored_lines import ScoredLine, scored_batches
from oovtranslit.files.name_list import ListedName, read_gold_names
from oovtranslit.files.reading import check_same_length, display_name
from oovtranslit.files.testsets.copies import Copy, copy_references, copy_source
from oovtranslit.files.testsets.outputs import GivenOutput, copy_outputs
from oovtranslit.files.testsets.source import open_source
from oovtranslit.files.testsets.translations import Order
from oovtranslit.files.writing import write_json, write_lines
from oovtranslit.progress import track
from oovtranslit.runs.folder import RunFolder
from oovtranslit.runs.origins import Origins, ReferenceOrigin, read_origins
from oovtranslit.runs.result_files import output_files
from oovtranslit.text.scheme import Scheme


def write_reports(
    results: Results, out: Path, warner: Warner | None = None, cores: int = 1
) -> Report:
    """`warner` is a run's, which has given some of the warnings already."""
    mistakes = mistakes_in_results(results)
    (warner or Warner()).warn(mistakes)
    tally = Tally(results.outputs)
    with changed_sentences(list(results.outputs)) as changes:
        for line in track(_tallied_lines(results, tally, cores), "Scoring", results.order.size):
            changes.add(line)
        report = build_report(results, tally, mistakes)
        write_lines(out / "report.html", page(report, results, changes))
    write_lines(out / "report.md", exports.markdown(report))
    write_lines(out / "report.tex", exports.latex(report))
    write_lines(out / "report.csv", exports.scores_csv(report))
    write_json(out / "report.json", report.to_dict())
    return report


def results_of_run(
    folder: RunFolder,
    scratch: Path,
    references: Sequence[str] = (),
    names: Path | None = None,
    encoding: str | None = None,
) -> Results:
    """`references` and `names` stand in for the run's own. Copies of them go into `scratch`."""
    manifest = folder.read_manifest()
    if manifest is None or not manifest.translated:
        raise InputError(
            f"{folder.path} holds no finished run; give the --out folder of `oovtranslit run`"
        )
    settings = manifest.settings
    origins = read_origins(folder.inputs) or Origins(
        references=[ReferenceOrigin(display_name(path)) for path in settings.reference]
    )
    source = Copy(display_name(settings.source), folder.inputs / "source.txt")
    order = Order(source.name, _size_of(source), origins.segments)
    copies = copy_references(references, encoding, order, scratch) or [
        Copy(own.name, path, frozenset(own.absent), own.side)
        for own, path in zip(
            origins.references, folder.reference_files(len(origins.references)), strict=True
        )
    ]
    _require(copies)
    outputs = {method: output_files(folder, method) for method in manifest.methods}
    texts = [text for own in outputs.values() for text in (own.tokens, own.text) if text]
    for text in (*copies, *texts):
        check_same_length((source.path, order.size), (text.path, _size_of(text)))
    if names is None and settings.names:
        names = folder.inputs / "names.tsv"
    return Results(
        source=source,
        order=order,
        references=copies,
        outputs=outputs,
        names=_read_names(names, encoding, order),
        scheme=manifest.scheme,
        decoder=manifest.decoder.kind,
        system_keeps_hamzas=manifest.system_keeps_hamzas,
    )


def results_of_files(
    source_file: str,
    outputs: Sequence[GivenOutput],
    references: Sequence[str],
    names: Path | None,
    scratch: Path,
    *,
    tokenized: bool,
    encoding: str | None,
) -> Results:
    """Copies of the files go into `scratch`."""
    _require(references)
    source, order = copy_source(open_source(source_file, encoding), scratch)
    copies = copy_references(references, encoding, order, scratch)
    texts = copy_outputs(outputs, encoding, order, copies, scratch)
    baseline_first = sorted(texts, key=lambda name: name != "baseline")
    return Results(
        source=source,
        order=order,
        references=copies,
        outputs={name: OutputFiles(texts[name]) for name in baseline_first},
        names=_read_names(names, encoding, order),
        scheme=Scheme(tokenized=tokenized),
        decoder=None,
    )


def _require(references: Sequence[object]) -> None:
    if not references:
        raise InputError("a report needs references; give --reference")


def _read_names(path: Path | None, encoding: str | None, order: Order) -> list[ListedName] | None:
    if path is None:
        return None
    names = read_gold_names(path, encoding)
    last_line = max((name.line for name in names), default=0)
    if last_line > order.size:
        raise InputError(
            f"{path} names line {last_line}, but {order.source_name} has {order.size}; "
            "give its own names"
        )
    return names


def _size_of(text: Copy) -> int:
    return sum(1 for _ in text)


def _tallied_lines(results: Results, tally: Tally, cores: int) -> Iterator[ScoredLine]:
    for lines, ngrams in scored_batches(results, tally.count_ngrams, cores):
        tally.add(lines, ngrams)
        yield from lines
