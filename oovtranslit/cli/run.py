"""Translate a file by one or more methods, and score them.

Decodes the source once for the baseline. Each method then mends the words
that the system lacks (OOV words) in its own way, and writes DIR/METHOD.txt
for readers and DIR/METHOD.tok with the decoder's tokens. With references,
DIR/report.html compares the methods.

Without --method, the best method runs and its result is DIR/translation.txt.
With references the oracle runs too, to show what the right names would gain.
To resume an interrupted run, repeat the command.
"""

from argparse import ArgumentParser, Namespace

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines, print_report
from oovtranslit.methods.names import BEST_METHOD, METHODS

USAGE = "--config FILE --source FILE --out DIR [options]"
EXAMPLE = r"""oovtranslit run --config moses.ini --source test.ar --reference test.en \
    --method drop --method auto --out out"""


def add_arguments(parser: ArgumentParser) -> None:
    files = parser.add_argument_group("input and output")
    flags.add_flags(files, "config", "source", "reference", "names")
    files.add_argument(
        "--out", metavar="DIR", help="the folder to write: a new one, or that of an earlier run"
    )
    files.add_argument(
        "--method",
        action="append",
        metavar="NAME",
        help=f"one of {', '.join(METHODS)}; 1 to 4 stand for tagged-markup, tagged-table, replace "
        f"and markup; repeat to compare several (default: {BEST_METHOD}, and oracle if there are "
        "references)",
    )
    flags.add_flags(files, "settings")
    decoder = parser.add_argument_group(flags.DECODER.heading)
    flags.add_flags(decoder, *flags.DECODER.names, "scheduler")
    flags.add_groups(parser, flags.TEXT, flags.NAMES, flags.OTHER_WORDS, flags.STYLE, flags.TUNING)


def execute(options: Namespace) -> None:
    from oovtranslit.evaluation.report.schema import Report
    from oovtranslit.jobs.run import run

    result = run(out=options.out, method=options.method, **flags.given_settings(options))
    if result.report:
        print_report(Report.from_dict(result.report))
    else:
        print_lines(map(str, result.texts.values()))
