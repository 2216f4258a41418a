"""Translate a stream with the best method, in one decoding pass."""

from argparse import ArgumentParser, Namespace

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines

EXAMPLE = "oovtranslit translate --config moses.ini < news.ar > news.en"


def add_arguments(parser: ArgumentParser) -> None:
    flags.add_input_file(parser, "Arabic text")
    parser.add_argument("--tokens", action="store_true", help="print the decoder's tokens")
    flags.add_flags(
        parser, *flags.DECODER, *flags.TEXT, *flags.STYLE, *flags.SPELLING, "alpha", "nbest"
    )


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.translate import translate
    from oovtranslit.runs.settings import make_settings

    print_lines(translate(make_settings(flags.given_settings(options)), tokens=options.tokens))
