"""Extract name pairs from parallel text, as a list for `train`."""

from argparse import ArgumentParser, Namespace

from oovtranslit.cli.printing import print_lines
from oovtranslit.cli.train_mt import add_corpus_arguments, corpus_of

EXAMPLE = "oovtranslit mine --source train.ar --target train.en > mined.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    add_corpus_arguments(parser)
    parser.add_argument(
        "--seeds", metavar="FILE", help="a name list to start from; helps a small corpus"
    )


def execute(options: Namespace) -> None:
    from oovtranslit.files.pairs import read_pairs
    from oovtranslit.text.arabic import clean
    from oovtranslit.transliterators.training.mining import linked_words, mine
    from oovtranslit.transliterators.training.word_pairs import word_pairs

    seeds = word_pairs(read_pairs(options.seeds, options.encoding)) if options.seeds else []
    linked = linked_words(
        ([clean(token.raw) for token in tokens], target, links)
        for tokens, (_, target, links) in zip(*corpus_of(options).aligned(), strict=True)
    )
    print_lines(
        (f"{s}\t{t}\t{count}" for (s, t), count in mine(linked, seeds).most_common()), flush=False
    )
