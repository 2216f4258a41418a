"""Mend the Arabic words left in any MT system's output, without a decoder.

With --config, the system's phrase table also mends words that are not names.
"""

from argparse import ArgumentParser, Namespace

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines

EXAMPLE = "echo 'He met كافانو today.' | oovtranslit repair"


def add_arguments(parser: ArgumentParser) -> None:
    flags.add_input_file(parser, "English with Arabic words in it")
    flags.add_flags(parser, "config", "threads", *flags.TEXT, *flags.STYLE, *flags.SPELLING)


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.repair import repair
    from oovtranslit.runs.settings import make_settings

    print_lines(repair(make_settings(flags.given_settings(options))))
