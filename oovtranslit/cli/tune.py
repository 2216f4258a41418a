"""Tune the methods' parameters for BLEU on a dev set.

Tries a grid of values for each parameter in turn, and writes the best to a
file for --settings. It can also tune the decoder's feature weights.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags

USAGE = "--config FILE --source FILE --reference FILE --out FILE"
EXAMPLE = r"""oovtranslit tune --config moses.ini --source dev.ar --reference dev.en \
    --out tuned.toml"""


def add_arguments(parser: ArgumentParser) -> None:
    files = parser.add_argument_group("input and output")
    flags.add_flags(files, "config", "source", "reference")
    files.add_argument(
        "--out", type=Path, required=True, metavar="FILE", help="the settings file to write"
    )
    flags.add_flags(files, "settings")
    what = parser.add_argument_group("what to tune")
    what.add_argument(
        "--method",
        action="append",
        metavar="NAME",
        help="a method of `run`; repeat for several (default: markup and auto)",
    )
    what.add_argument(
        "--weight-rounds",
        type=flags.whole_number(0, 100),
        default=0,
        metavar="N",
        help="first tune the decoder's feature weights with N rounds of MERT (default: 0)",
    )
    flags.add_groups(parser, flags.DECODER, flags.TEXT, flags.NAMES, flags.OTHER_WORDS)


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.tune import tune
    from oovtranslit.runs.settings import make_settings

    settings = make_settings({**flags.given_settings(options), "method": options.method})
    tune(settings, options.out, options.weight_rounds)
