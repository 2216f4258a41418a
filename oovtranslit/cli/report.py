"""Score a finished run, or the outputs of any MT systems.

Prints the main tables, and writes the report as HTML, Markdown, LaTeX, CSV
and JSON. Nothing is decoded.
"""

import re
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_report
from oovtranslit.errors import InputError

if TYPE_CHECKING:
    from oovtranslit.evaluation.translation.results import Results

USAGE = """DIR [options]
       %(prog)s --source FILE --reference FILE --output FILE
                          --out DIR [options]"""
EXAMPLE = r"""oovtranslit report --source test.ar --reference test.en \
    --output baseline=old.en --output mine=new.en --out report"""


def add_arguments(parser: ArgumentParser) -> None:
    run = parser.add_argument_group("to score a run")
    run.add_argument("folder", nargs="?", type=Path, metavar="DIR", help="the --out of a `run`")
    others = parser.add_argument_group("to score other outputs")
    flags.add_flags(others, "source")
    others.add_argument(
        "--output",
        action="append",
        default=[],
        metavar="[NAME=]FILE",
        help="a system's translation, or a test set with several; repeat for each system. "
        "The baseline is the one named `baseline`, or else the first",
    )
    flags.add_flags(others, "tokenized")
    both = parser.add_argument_group("for both")
    flags.add_flags(both, "reference", "names", "encoding")
    both.add_argument(
        "--out", type=Path, metavar="DIR", help="the folder to write (default: the run's own)"
    )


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
