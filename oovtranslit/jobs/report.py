"""Makes the reports from a run's folder, or from any outputs and references."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.evaluation.report import exports
from oovtranslit.evaluation.report.building import build_report
from oovtranslit.evaluation.report.page import page
from oovtranslit.evaluation.report.schema import Report
from oovtranslit.evaluation.translation.gold_names import derive_names
from oovtranslit.evaluation.translation.results import Output, Record, Results
from oovtranslit.files.name_list import read_gold_names
from oovtranslit.files.reading import at_line, check_same_length, read_lines
from oovtranslit.files.writing import write_json, write_lines
from oovtranslit.oov.render.doubt import without_marks
from oovtranslit.runs.folder import RunFolder
from oovtranslit.text.arabic import has_arabic, normalize, tokenize
from oovtranslit.text.english import as_tokens
from oovtranslit.text.escaping import unescape

_RECORD_KEYS = {"line", "word", "unknown", "kind", "stem", "choice", "candidates"}


class _Source(NamedTuple):
    path: Path
    lines: list[str]


def write_reports(results: Results, out: Path) -> Report:
    report = build_report(results)
    write_lines(out / "report.html", [page(report, results)])
    write_lines(out / "report.md", exports.markdown(report))
    write_lines(out / "report.tex", exports.latex(report))
    write_lines(out / "report.csv", exports.scores_csv(report))
    write_json(out / "report.json", report.to_dict())
    return report


def results_of_run(
    folder: RunFolder,
    references: Sequence[Path] = (),
    names: Path | None = None,
    encoding: str | None = None,
) -> Results:
    """`references` and `names` stand in for the run's own."""
    manifest = folder.read_manifest()
    if manifest is None or not manifest.translated:
        raise InputError(
            f"{folder.path} holds no finished run; give the --out folder of `oovtranslit run`"
        )
    references = references or folder.reference_files(len(manifest.settings.reference))
    if names is None and manifest.settings.names:
        names = folder.inputs / "names.tsv"
    source = _read_source(folder.inputs / "source.txt")
    outputs = {method: _read_output(folder, method, source) for method in manifest.methods}
    # The baseline records a decision for each unknown word.
    decisions = outputs["baseline"].decisions or {}
    unknown = [
        [normalize(record["word"]) for record in decisions.get(number, []) if record["unknown"]]
        for number in range(1, len(source.lines) + 1)
    ]
    tokenized = manifest.settings.tokenized
    if tokenized:
        source = _Source(source.path, [unescape(line) for line in source.lines])
    return _build_results(
        source,
        references,
        names,
        outputs,
        unknown,
        encoding=encoding,
        tokenized=tokenized,
        decoder=manifest.decoder.kind,
    )


def results_of_files(
    source_file: Path,
    outputs: Mapping[str, Path],
    references: Sequence[Path],
    names: Path | None,
    *,
    tokenized: bool,
    encoding: str | None,
) -> Results:
    """The unknown words are the Arabic ones that the baseline left behind."""
    source = _read_source(source_file, encoding)
    baseline_first = sorted(outputs, key=lambda method: method != "baseline")
    found = {}
    for method in baseline_first:
        lines = _read_parallel(source, outputs[method], encoding)
        found[method] = Output(as_tokens(lines, expected=tokenized), [*map(unescape, lines)])
    unknown = [
        [token.text for token in tokenize(line) if has_arabic(token.text)]
        for line in found["baseline"].text
    ]
    return _build_results(
        source,
        references,
        names,
        found,
        unknown,
        encoding=encoding,
        tokenized=tokenized,
        decoder=None,
    )


def read_records(path: Path) -> Iterator[Record]:
    for number, line in enumerate(read_lines(path, mend=False), 1):
        with at_line(path, number):
            try:
                record: Record = json.loads(line)
                if not record.keys() >= _RECORD_KEYS:
                    raise ValueError(line)
            except (ValueError, AttributeError):
                raise InputError("a damaged record; repeat the run, which resumes") from None
        yield record


def _build_results(
    source: _Source,
    reference_files: Sequence[Path],
    names_file: Path | None,
    outputs: dict[str, Output],
    unknown: list[list[str]],
    *,
    encoding: str | None,
    tokenized: bool,
    decoder: str | None,
) -> Results:
    if not reference_files:
        raise InputError("a report needs references; give --reference")
    references = [_read_parallel(source, path, encoding) for path in reference_files]
    derived = derive_names(unknown, references)
    names = read_gold_names(names_file, encoding) if names_file else derived
    last_line = max((name.line for name in names), default=0)
    if last_line > len(source.lines):
        raise InputError(
            f"{names_file} names line {last_line}, but {source.path} has {len(source.lines)}; "
            "give its own names"
        )
    return Results(
        source=source.lines,
        references=references,
        outputs=outputs,
        unknown=unknown,
        names=names,
        names_derived=names_file is None,
        derived_names=derived,
        tokenized=tokenized,
        decoder=decoder,
    )


def _read_source(path: Path, encoding: str | None = None) -> _Source:
    return _Source(path, list(read_lines(path, encoding)))


def _read_output(folder: RunFolder, method: str, source: _Source) -> Output:
    files = folder.result_files(method)
    decisions = defaultdict(list)
    for record in read_records(files.decisions):
        decisions[record["line"]].append(record)
    return Output(
        tokens=_read_parallel(source, files.tokens),
        text=[without_marks(line) for line in _read_parallel(source, files.text)],
        decisions=dict(decisions),
    )


def _read_parallel(source: _Source, path: Path, encoding: str | None = None) -> list[str]:
    """A file that must have a line for each line of the source."""
    lines = list(read_lines(path, encoding))
    check_same_length((source.path, len(source.lines)), (path, len(lines)))
    return lines
