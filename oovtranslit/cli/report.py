"""Make the reports again from a run's folder, or from any outputs, without decoding."""

import re
from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_report
from oovtranslit.errors import InputError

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
        help="a system's translation; repeat. The first is the baseline, unless one has that name",
    )
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help="where to write (default: the run's folder)"
    )
    flags.add_flags(parser, "source", "reference", "names", "tokenized", "encoding")


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.report import results_of_files, results_of_run, write_reports
    from oovtranslit.runs.folder import RunFolder

    references = [Path(path) for path in options.reference or []]
    names = Path(options.names) if options.names else None
    if options.folder and not options.output and not options.source:
        results = results_of_run(RunFolder(options.folder), references, names, options.encoding)
    elif options.source and options.output and options.out and not options.folder:
        results = results_of_files(
            Path(options.source),
            _named_outputs(options.output),
            references,
            names,
            tokenized=bool(options.tokenized),
            encoding=options.encoding,
        )
    else:
        raise InputError("give either a run's folder, or --source, --reference, --output and --out")
    folder = RunFolder(options.out or options.folder)
    with folder.claimed():
        print_report(write_reports(results, folder.path))


def _named_outputs(given: list[str]) -> dict[str, Path]:
    """Each is NAME=FILE, or a file that its stem names. One of them becomes the baseline."""
    names, paths = [], []
    for text in given:
        named = re.fullmatch(r"(?P<name>[^/]+?)=(?P<file>.+)", text)
        names.append(named["name"] if named else Path(text).stem)
        paths.append(Path(named["file"] if named else text))
    if "baseline" not in names:
        names[0] = "baseline"
    if len(set(names)) < len(names):
        raise InputError("two outputs have the same name; write each as --output NAME=FILE")
    return dict(zip(names, paths, strict=True))
