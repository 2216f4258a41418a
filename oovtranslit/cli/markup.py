"""Write Moses XML markup for the OOV words, to decode yourself.

Tokenises Arabic text, and wraps each OOV word in a tag with its candidates.
It finds the OOV words from --config or --unknowns. With neither, it marks up
the words that the tagger takes for names.

Decode the method `markup` with -xml-input exclusive, and the other two with
-xml-input inclusive.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines

USAGE = "[FILE] [--config FILE | --unknowns FILE] [options]"
EXAMPLE = """oovtranslit markup --config moses.ini < news.ar |
    moses -f moses.ini -xml-input exclusive"""


def add_arguments(parser: ArgumentParser) -> None:
    files = parser.add_argument_group("input and output")
    flags.add_input_file(files, "Arabic text")
    flags.add_flags(files, "config")
    files.add_argument(
        "--unknowns",
        type=Path,
        metavar="FILE",
        help="the OOV words of this text, as Moses' -output-unknowns wrote them",
    )
    files.add_argument(
        "--method",
        choices=("markup", "auto", "tagged-markup"),
        help="markup: spell every OOV word; auto: spell names and translate other OOV words; "
        "tagged-markup: spell the tagger's names "
        "(default: markup, or tagged-markup if the OOV words are not known)",
    )
    files.add_argument(
        "--syntax",
        choices=("moses", "moses2", "portage"),
        help="the decoder that will read the markup "
        "(default: moses2 if --moses names a Moses2 program, else moses)",
    )
    flags.add_flags(files, "settings")
    tuning = flags.TUNING.without("table-weight")
    flags.add_groups(parser, flags.DECODER, flags.TEXT, flags.NAMES, flags.OTHER_WORDS, tuning)


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.markup import mark_up
    from oovtranslit.runs.settings import make_settings

    settings = make_settings(flags.given_settings(options))
    has_unknown_words = settings.config or options.unknowns
    default_method = "markup" if has_unknown_words else "tagged-markup"
    method = options.method or default_method
    print_lines(mark_up(settings, method, options.syntax, options.unknowns))
