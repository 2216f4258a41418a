"""Turn English search queries into Arabic ones.

For cross-language retrieval. Each content word becomes a group of synonyms:
its translations in a dictionary, and its transliterations.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines
from oovtranslit.limits import MOST_SPELLINGS

USAGE = "[FILE] [--dictionary FILE] [options]"
EXAMPLE = """echo 'Who coached Denver?' |
    oovtranslit expand-query --dictionary freedict-eng-ara.index"""
STRATEGIES = ("none", "names", "unknown-names", "unknown-words")


def add_arguments(parser: ArgumentParser) -> None:
    files = parser.add_argument_group("input and output")
    flags.add_input_file(files, "one query a line")
    files.add_argument(
        "--dictionary",
        type=Path,
        metavar="FILE",
        help="an English-Arabic dictionary: a two-column list, or the .index file of a dictd one",
    )
    files.add_argument(
        "--syntax",
        choices=("lucene", "indri"),
        default="lucene",
        help="the query language to write (default: lucene)",
    )
    flags.add_flags(files, "encoding")
    spelling = parser.add_argument_group("transliterations")
    spelling.add_argument(
        "--transliterate",
        choices=STRATEGIES,
        default="unknown-words",
        help="which words get them; names are capitalised words, and unknown ones are those "
        "that the dictionary lacks (default: unknown-words)",
    )
    spelling.add_argument(
        "--nbest",
        type=flags.whole_number(1, MOST_SPELLINGS),
        default=20,
        metavar="N",
        help="how many to add for a word (default: 20)",
    )
    flags.add_flags(spelling, "model", "glossary")


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.queries.dictionary import read_dictionary
    from oovtranslit.jobs.queries.expansion import Expander, expand_queries
    from oovtranslit.transliterators.transliterator import Transliterator

    dictionary = read_dictionary(options.dictionary, options.encoding) if options.dictionary else {}
    model = Transliterator(
        options.model or "default", glossary=options.glossary, encoding=options.encoding
    )
    expander = Expander(dictionary, model, options.transliterate, options.nbest)
    print_lines(expand_queries(expander, options.source, options.syntax, options.encoding))
