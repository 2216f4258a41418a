"""Translate with unknown words mended, and score the methods.

Writes METHOD.txt and METHOD.tok for each method, and reports if there are references.
Repeating a command resumes it.
"""

from argparse import ArgumentParser, Namespace

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines, print_report
from oovtranslit.methods.names import BEST_METHOD, METHODS

EXAMPLE = "oovtranslit run --config moses.ini --source test.ar --reference test.en --out out"


def add_arguments(parser: ArgumentParser) -> None:
    flags.add_flags(parser, "source", "reference", "names")
    parser.add_argument("--out", metavar="DIR", help="a new folder, or that of an earlier run")
    parser.add_argument(
        "--method",
        action="append",
        metavar="NAME",
        help=f"{', '.join(METHODS)}, or the thesis's 1 to 4; repeatable (default: {BEST_METHOD})",
    )
    flags.add_flags(
        parser,
        *flags.DECODER,
        *flags.TEXT,
        *flags.STYLE,
        *flags.SPELLING,
        *flags.TUNING,
        "scheduler",
    )


def execute(options: Namespace) -> None:
    from oovtranslit.evaluation.report.schema import Report
    from oovtranslit.jobs.run import run

    result = run(out=options.out, method=options.method, **flags.given_settings(options))
    if result.report:
        print_report(Report.from_dict(result.report))
    else:
        print_lines(map(str, result.texts.values()))
