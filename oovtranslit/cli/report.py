"""Make the reports again from a run's folder, or from any outputs, without decoding."""

import re
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_report
from oovtranslit.errors import InputError

if TYPE_CHECKING:
    from oovtranslit.evaluation.translation.results import Results

EXAMPLE = (
    "oovtranslit report --source test.ar --reference test.en "
    "--output baseline=old.en --output mine=new.en --out report"
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", type=Path, metavar="DIR", help="the folder of a run")
    parser.add_argument(
        "--output",
        action="append",
        default=[],
        metavar="NAME=FILE",
        help="a system's translation, or a file with several; repeat. "
        "The first is the baseline, unless one has that name",
    )
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help="where to write (default: the run's folder)"
    )
    flags.add_flags(parser, "source", "reference", "names", "tokenized", "encoding")


def execute(options: Namespace) -> None:
    from oovtranslit.files.writing import scratch_folder
    from oovtranslit.jobs.report import write_reports
    from oovtranslit.runs.folder import RunFolder

    with scratch_folder() as scratch:
        results = _results(options, scratch)
        folder = RunFolder(options.out or options.folder)
        with folder.claimed():
            print_report(write_reports(results, folder.path))


def _results(options: Namespace, scratch: Path) -> "Results":
    from oovtranslit.files.testsets.outputs import GivenOutput
    from oovtranslit.jobs.report import results_of_files, results_of_run
    from oovtranslit.progress import log
    from oovtranslit.runs.folder import RunFolder

    references = options.reference or []
    names = Path(options.names) if options.names else None
    if options.folder and not options.output and not options.source:
        if options.tokenized is not None:
            log.warning("--tokenized has no effect here, since the run has recorded its own")
        folder = RunFolder(options.folder)
        return results_of_run(folder, scratch, references, names, options.encoding)
    if not (options.source and options.output and options.out) or options.folder:
        raise InputError("give either a run's folder, or --source, --reference, --output and --out")
    return results_of_files(
        options.source,
        [GivenOutput(*_name_and_file(text)) for text in options.output],
        references,
        names,
        scratch,
        tokenized=bool(options.tokenized),
        encoding=options.encoding,
    )


def _name_and_file(text: str) -> tuple[str | None, str]:
    named = re.fullmatch(r"(?P<name>[^/]+?)=(?P<file>.+)", text)
    return (named["name"], named["file"]) if named else (None, text)
