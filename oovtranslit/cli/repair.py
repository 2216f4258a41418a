"""Mend the Arabic words and the names in any MT system's output.

Replaces each Arabic word with its English spelling or translation, and leaves
the rest of the line alone. It needs no decoder.

With --source, it also finds each name of the Arabic in the translation. It
enforces your --glossary, gives a name one spelling in each of the --docs, and
respells a name where its own spelling is clearly likelier.
"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines
from oovtranslit.errors import InputError

USAGE = "[FILE] [options]"
EXAMPLE = """\
echo 'He met فلايشر today.' | oovtranslit repair
oovtranslit repair news.en --source news.ar --glossary names.csv --review out"""


def add_arguments(parser: ArgumentParser) -> None:
    files = parser.add_argument_group("input")
    flags.add_input_file(files, "the English translation")
    files.add_argument(
        "--source",
        dest="arabic",
        metavar="FILE",
        help="the Arabic that was translated, line for line, so that names can be checked",
    )
    files.add_argument(
        "--review",
        metavar="DIR",
        help="with --source, write the names to check to review.csv and review.html in this folder",
    )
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
    flags.add_groups(parser, flags.NAMES, flags.OTHER_WORDS)
    style = parser.add_argument_group(flags.STYLE.heading)
    flags.add_flags(style, *flags.STYLE.without("doubtful-below").names)
    flags.add_flag(
        style,
        "doubtful-below",
        help="with --mark-doubtful, mark the guesses whose probability is below P; "
        "with --source it is 0.7 unless given (default: 0.5)",
    )


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.name_repair.defaults import settings_without_and_with_source
    from oovtranslit.jobs.name_repair.streaming import repair_with_source
    from oovtranslit.jobs.repair import repair

    plain, with_source = settings_without_and_with_source(flags.given_settings(options))
    if options.arabic is None:
        if options.review:
            raise InputError("names are checked against their Arabic; give --source with --review")
        print_lines(repair(plain))
        return
    review = Path(options.review) if options.review else None
    for text in repair_with_source(with_source, options.arabic, review):
        sys.stdout.write(text)  # with the line's own end
        sys.stdout.flush()
