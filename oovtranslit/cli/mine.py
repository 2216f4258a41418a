"""Extract name pairs from parallel text, for `train`.

Prints the aligned word pairs that are transliterations of each other, as rows
of Arabic word, spelling and count.
"""

from argparse import ArgumentParser, Namespace

from oovtranslit.cli.corpus_options import add_corpus_arguments, corpus_of
from oovtranslit.cli.printing import print_lines

USAGE = "--source FILE --target FILE [options]"
EXAMPLE = "oovtranslit mine --source train.ar --target train.en > mined.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    add_corpus_arguments(parser)
    mining = parser.add_argument_group("mining")
    mining.add_argument(
        "--seeds",
        metavar="FILE",
        help="known name pairs to start learning from, which help on a small corpus",
    )


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.mine import mine_names

    print_lines(mine_names(corpus_of(options), options.seeds), flush=False)
