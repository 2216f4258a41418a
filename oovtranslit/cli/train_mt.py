"""Train a phrase-based system from parallel text, without Moses."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.corpus_options import add_corpus_arguments, corpus_of

EXAMPLE = "oovtranslit train-mt --source train.ar --target train.en --lm-text news.en --out system"


def add_arguments(parser: ArgumentParser) -> None:
    add_corpus_arguments(parser)
    parser.add_argument(
        "--lm-text",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="more English text for the language model; repeat for several",
    )
    parser.add_argument(
        "--order",
        type=flags.whole_number(2, 6),
        default=4,
        metavar="N",
        help="the n-gram order of the language model (default: 4)",
    )
    parser.add_argument(
        "--max-phrase-length",
        type=flags.whole_number(1, 20),
        default=5,
        metavar="N",
        help="the most words in a phrase (default: 5)",
    )
    parser.add_argument("--name-class", action="store_true", help="train with rare names as $name")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="a new folder")


def execute(options: Namespace) -> None:
    from oovtranslit.jobs.train_mt import train_system

    train_system(
        corpus_of(options),
        options.out,
        monolingual=options.lm_text,
        order=options.order,
        longest_phrase=options.max_phrase_length,
        name_class=options.name_class,
    )
