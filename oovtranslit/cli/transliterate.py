"""Spell names from Arabic to English, or back. The direction follows the script."""

import sys
from argparse import ArgumentParser, Namespace

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines
from oovtranslit.errors import InputError
from oovtranslit.limits import MOST_SPELLINGS, MOST_THREADS

EXAMPLE = "echo 'بريت كافانو' | oovtranslit transliterate --nbest 3 --format tsv"


def add_arguments(parser: ArgumentParser) -> None:
    flags.add_input_file(parser, "one name a line")
    parser.add_argument(
        "--nbest",
        type=flags.whole_number(1, MOST_SPELLINGS),
        default=1,
        metavar="N",
        help="how many spellings to give for each name (default: 1)",
    )
    parser.add_argument(
        "--format",
        choices=("text", "tsv", "jsonl"),
        default="text",
        help="text: a line for each name; tsv: source, rank, spelling, probability",
    )
    parser.add_argument(
        "--explain", action="store_true", help="show the letter alignment and the features"
    )
    parser.add_argument(
        "--threads",
        type=flags.whole_number(1, MOST_THREADS),
        default=1,
        metavar="N",
        help="how many names to spell in parallel (default: 1)",
    )
    flags.add_flags(parser, *flags.NAMES, "encoding")


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.transliterate import transliterate_file
    from oovtranslit.transliterators.transliterator import Transliterator

    if options.explain and options.format == "tsv":
        raise InputError("the tsv format has no room for --explain; use --format text or jsonl")
    model = Transliterator(
        options.model or "default",
        glossary=options.glossary,
        lexicon=options.lexicon,
        encoding=options.encoding,
        country=options.country,
        places=options.places is not False,
        mend=False,  # the reader does that, and knows the line
    )
    lines = transliterate_file(
        model,
        options.source,
        nbest=options.nbest,
        output_format=options.format,
        with_explanations=options.explain,
        threads=options.threads,
        encoding=options.encoding,
    )
    is_interactive = options.source == "-" and not sys.stdin.seekable()
    print_lines(lines, flush=is_interactive)
