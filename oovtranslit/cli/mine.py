"""Extract name pairs from parallel text, as a list for `train`."""

from argparse import ArgumentParser, Namespace

from oovtranslit.cli.corpus_options import add_corpus_arguments, corpus_of
from oovtranslit.cli.printing import print_lines

EXAMPLE = "oovtranslit mine --source train.ar --target train.en > mined.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    add_corpus_arguments(parser)
    parser.add_argument(
        "--seeds", metavar="FILE", help="a name list to start from; helps a small corpus"
    )


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.mine import mine_names

    print_lines(mine_names(corpus_of(options), options.seeds), flush=False)
