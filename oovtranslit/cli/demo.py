"""Train a toy system and translate sentences with names that it has never seen."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines

EXAMPLE = "oovtranslit demo --out demo-out"

_TEXT = Path(__file__).parents[1] / "jobs" / "demo"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, metavar="DIR", help="keep the system and the run here")
    flags.add_flags(parser, "moses", "embedded")


def execute(options: Namespace) -> None:
    from oovtranslit.files.reading import read_lines
    from oovtranslit.files.writing import scratch_folder
    from oovtranslit.jobs.parallel_text import ParallelText
    from oovtranslit.jobs.run import run
    from oovtranslit.jobs.train_mt import train_system

    with scratch_folder() as scratch:
        out = options.out or scratch
        if not (out / "system" / "moses.ini").exists():
            train_system(ParallelText(_TEXT / "train.ar", _TEXT / "train.en"), out / "system")
        source, settings = _TEXT / "test.ar", flags.given_settings(options)
        result = run(
            out / "system" / "moses.ini",
            source,
            out / "run",
            reference=_TEXT / "test.en",
            **settings,
        )
        print(
            "A demo: the system is a toy, trained on model-written text. Its scores mean nothing."
        )
        for arabic, before, after in zip(
            *map(read_lines, (source, *result.texts.values())), strict=True
        ):
            print_lines(["", f"source  {arabic}", f"before  {before}", f"after   {after}"])
    if options.out:
        print(f"\nThe report is {result.folder / 'report.html'}")
