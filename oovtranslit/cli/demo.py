"""Train a toy system and translate sentences with names that it has never seen."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines

EXAMPLE = "oovtranslit demo --out demo-out"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, metavar="DIR", help="keep the system and the run here")
    flags.add_flags(parser, "moses", "embedded")


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.demonstration import run_demo

    examples = run_demo(options.out, flags.given_settings(options))
    print("A demo: the system is a toy, trained on model-written text. Its scores mean nothing.")
    for source, before, after in examples:
        print_lines(["", f"source  {source}", f"before  {before}", f"after   {after}"])
    if options.out:
        print(f"\nThe report is {options.out / 'run' / 'report.html'}")
