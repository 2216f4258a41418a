"""Tokenise Arabic text and mark its unknown words up, for your own Moses scripts.

The unknown words come from --config or --unknowns. With neither, the tagger's names are marked.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines

EXAMPLE = (
    "oovtranslit markup --config moses.ini < news.ar | moses -f moses.ini -xml-input exclusive"
)


def add_arguments(parser: ArgumentParser) -> None:
    flags.add_input_file(parser, "Arabic text")
    parser.add_argument(
        "--unknowns", type=Path, metavar="FILE", help="the file that Moses' -output-unknowns wrote"
    )
    parser.add_argument(
        "--method",
        choices=("markup", "auto", "tagged-markup"),
        help="default: markup, or tagged-markup without --config and --unknowns",
    )
    parser.add_argument(
        "--syntax",
        choices=("moses", "moses2", "portage"),
        help="whose markup to write (default: moses, or moses2 if --moses names it)",
    )
    flags.add_flags(parser, *flags.DECODER, *flags.TEXT, *flags.SPELLING)
    flags.add_flags(parser, "alpha", "top-probability", "nbest", "name-threshold")


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.markup import mark_up
    from oovtranslit.runs.settings import make_settings

    settings = make_settings(flags.given_settings(options))
    has_unknown_words = settings.config or options.unknowns
    default_method = "markup" if has_unknown_words else "tagged-markup"
    method = options.method or default_method
    print_lines(mark_up(settings, method, options.syntax, options.unknowns))
