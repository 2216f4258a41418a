"""Makes the reports from a run's folder, or from any outputs and references."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.evaluation.report import exports
from oovtranslit.evaluation.report.building import Report, build_report
from oovtranslit.evaluation.report.page import page
from oovtranslit.evaluation.translation.gold_names import derive_names
from oovtranslit.evaluation.translation.results import Output, Record, Results
from oovtranslit.files.name_list import ListedName, read_gold_names
from oovtranslit.files.reading import at_line, check_same_length, read_lines
from oovtranslit.files.writing import write_json, write_lines
from oovtranslit.runs.folder import REPORT_FILES, RunFolder
from oovtranslit.text.arabic import has_arabic, normalize, tokenize
from oovtranslit.text.english import as_tokens
from oovtranslit.text.escaping import unescape

Lines = tuple[Path, list[str]]


def write_reports(results: Results, out: Path) -> Report:
    report = build_report(results)
    json_file, *others = (out / name for name in REPORT_FILES)
    texts = (
        [page(report, results)],
        exports.markdown(report),
        exports.latex(report),
        exports.scores_csv(report),
    )
    for path, lines in zip(others, texts, strict=True):
        write_lines(path, lines)
    write_json(json_file, report)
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
    source = _read(folder.inputs / "source.txt")
    outputs = {}
    for method in manifest.methods:
        text, tokens, records = folder.result_files(method)
        decisions = defaultdict(list)
        for record in read_records(records):
            decisions[record["line"]].append(record)
        outputs[method] = Output(
            _matching(source, tokens), _matching(source, text), dict(decisions)
        )
    kept = outputs["baseline"].decisions or {}
    unknown = [[normalize(r["word"]) for r in kept.get(n + 1, [])] for n in range(len(source[1]))]
    results = _results(source, references, names, outputs, unknown, encoding)
    results.tokenized, results.decoder = (
        manifest.settings.tokenized,
        manifest.decoder.kind,
    )
    if results.tokenized:
        results.source = [unescape(line) for line in results.source]
    return results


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
    source = _read(source_file, encoding)
    found = {}
    for method in sorted(outputs, key=lambda name: name != "baseline"):
        lines = _matching(source, outputs[method], encoding)
        found[method] = Output(as_tokens(lines, expected=tokenized), [*map(unescape, lines)])
    unknown = [
        [t.text for t in tokenize(line) if has_arabic(t.text)] for line in found["baseline"].text
    ]
    results = _results(source, references, names, found, unknown, encoding)
    results.tokenized = tokenized
    return results


def read_records(path: Path) -> Iterator[Record]:
    for number, line in enumerate(read_lines(path), 1):
        with at_line(path, number):
            try:
                record: Record = json.loads(line)
                if not {"line", "word", "kind", "stem", "choice", "candidates"} <= record.keys():
                    raise ValueError(line)
            except (ValueError, AttributeError):
                raise InputError("a damaged record; repeat the run, which resumes") from None
        yield record


def _results(
    source: Lines,
    reference_files: Sequence[Path],
    names_file: Path | None,
    outputs: dict[str, Output],
    unknown: list[list[str]],
    encoding: str | None,
) -> Results:
    if not reference_files:
        raise InputError("a report needs references; give --reference")
    references = [_matching(source, path, encoding) for path in reference_files]
    derived = derive_names(unknown, references)
    names: list[ListedName] = read_gold_names(names_file, encoding) if names_file else derived
    if (last := max((name.line for name in names), default=0)) > len(source[1]):
        raise InputError(
            f"{names_file} names line {last}, but {source[0]} has {len(source[1])}; "
            "give its own names"
        )
    return Results(
        source[1], references, outputs, unknown, names, not names_file, derived_names=derived
    )


def _read(path: Path, encoding: str | None = None) -> Lines:
    return path, list(read_lines(path, encoding))


def _matching(source: Lines, path: Path, encoding: str | None = None) -> list[str]:
    _, lines = _read(path, encoding)
    check_same_length((source[0], len(source[1])), (path, len(lines)))
    return lines
