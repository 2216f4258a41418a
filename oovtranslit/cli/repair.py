"""Mend the Arabic words left in any MT system's output.

Replaces each Arabic word with its English spelling or translation, and leaves
the rest of the line alone. It needs no decoder.
"""

from argparse import ArgumentParser, Namespace

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines

USAGE = "[FILE] [options]"
EXAMPLE = "echo 'He met فلايشر today.' | oovtranslit repair"


def add_arguments(parser: ArgumentParser) -> None:
    files = parser.add_argument_group("input")
    flags.add_input_file(files, "English with Arabic words in it")
    flags.add_flag(
        files,
        "config",
        help="the MT system's moses.ini, whose phrase table then helps to translate the words "
        "that are not names",
    )
    flags.add_flags(files, "settings", "threads")
    text = parser.add_argument_group(flags.TEXT.heading)
    flags.add_flag(
        text,
        "tokenized",
        help="the input is a decoder's tokens, so write the replacements as tokens too: "
        "escaped, and in lower case unless --cased (default: no)",
    )
    flags.add_flags(text, *flags.TEXT.without("tokenized", "buckwalter").names)
    flags.add_groups(parser, flags.NAMES, flags.OTHER_WORDS, flags.STYLE)


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.repair import repair
    from oovtranslit.runs.settings import make_settings

    print_lines(repair(make_settings(flags.given_settings(options))))
