"""Translate a stream, with the OOV words mended.

Uses the best method, `auto`, and decodes each sentence only once. Prints
detokenised, truecased English, a line for each input line, as soon as that
line has come. A test set in SGML or XML is read whole, and comes back in the
same format. In data or code, such as JSON or CSV, only the Arabic changes.
"""

from argparse import ArgumentParser, Namespace

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines

USAGE = "[FILE] --config FILE [options]"
EXAMPLE = "oovtranslit translate --config moses.ini < news.ar > news.en"


def add_arguments(parser: ArgumentParser) -> None:
    files = parser.add_argument_group("input and output")
    flags.add_input_file(files, "Arabic text")
    flags.add_flags(files, "config", "settings")
    files.add_argument(
        "--tokens",
        action="store_true",
        help="print the decoder's tokens, without detokenising or truecasing",
    )
    flags.add_groups(parser, flags.DECODER, flags.TEXT, flags.NAMES, flags.OTHER_WORDS, flags.STYLE)
    tuning = parser.add_argument_group(flags.TUNING.heading)
    flags.add_flag(
        tuning, "nbest", help="how many candidates to offer the decoder for a word (default: 20)"
    )
    flags.add_flag(tuning, "alpha", help=f"{flags.ALPHA_HELP} (default: 5)")


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.translate import translate
    from oovtranslit.runs.settings import make_settings

    print_lines(translate(make_settings(flags.given_settings(options)), tokens=options.tokens))
