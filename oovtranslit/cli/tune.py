"""Tune the methods' settings, and the decoder's weights, on dev data."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags

EXAMPLE = "oovtranslit tune --config moses.ini --source dev.ar --reference dev.en --out tuned.toml"


def add_arguments(parser: ArgumentParser) -> None:
    flags.add_flags(parser, "source", "reference")
    parser.add_argument(
        "--out",
        type=Path,
        required=True,
        metavar="FILE",
        help="the file to write, for `run --settings`",
    )
    parser.add_argument(
        "--method",
        action="append",
        metavar="NAME",
        help="a method to tune; repeat for several (default: markup and auto)",
    )
    parser.add_argument(
        "--weight-rounds",
        type=flags.whole_number(0, 100),
        default=0,
        metavar="N",
        help="first tune the decoder's weights by so many rounds of MERT",
    )
    flags.add_flags(parser, *flags.DECODER, *flags.TEXT, *flags.SPELLING)


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.tune import tune
    from oovtranslit.runs.settings import make_settings

    settings = make_settings({**flags.given_settings(options), "method": options.method})
    tune(settings, options.out, options.weight_rounds)
