"""Turn English queries into Arabic synonym groups, from a dictionary and transliterations."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines
from oovtranslit.limits import MOST_SPELLINGS

EXAMPLE = (
    "echo 'Who coached Denver?' | oovtranslit expand-query --dictionary freedict-eng-ara.index"
)
STRATEGIES = ("none", "names", "unknown-names", "unknown-words")


def add_arguments(parser: ArgumentParser) -> None:
    flags.add_input_file(parser, "one query a line")
    parser.add_argument(
        "--dictionary", type=Path, metavar="FILE", help="a two-column list, or a dictd .index"
    )
    parser.add_argument(
        "--syntax",
        choices=("lucene", "indri"),
        default="lucene",
        help="the query language to write (default: lucene)",
    )
    parser.add_argument(
        "--transliterate",
        choices=STRATEGIES,
        default="unknown-words",
        help="which words get transliterations; unknown ones are those that the dictionary lacks "
        "(default: unknown-words)",
    )
    parser.add_argument(
        "--nbest",
        type=flags.whole_number(1, MOST_SPELLINGS),
        default=20,
        metavar="N",
        help="how many transliterations to add for a word (default: 20)",
    )
    flags.add_flags(parser, "model", "glossary", "encoding")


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
