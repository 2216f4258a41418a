"""Train a toy system, and translate names that it never saw.

Prints six sentences, each before and after its OOV words are mended.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines

USAGE = "[options]"
EXAMPLE = "oovtranslit demo --out demo"


def add_arguments(parser: ArgumentParser) -> None:
    output = parser.add_argument_group("output")
    output.add_argument(
        "--out",
        type=Path,
        metavar="DIR",
        help="keep the system in DIR/system and the run in DIR/run (default: keep nothing)",
    )
    flags.add_groups(parser, flags.Group(flags.DECODER.heading, ("moses", "embedded")))


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.demonstration import run_demo

    examples = run_demo(options.out, flags.given_settings(options))
    print("A demo: the system is a toy, trained on model-written text. Its scores mean nothing.")
    for source, before, after in examples:
        print_lines(["", f"source  {source}", f"before  {before}", f"after   {after}"])
    if options.out:
        print(f"\nThe report is {options.out / 'run' / 'report.html'}")
