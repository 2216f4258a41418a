"""Train a phrase-based MT system, without Moses.

Writes a phrase table, a reordering table, a language model and a moses.ini.
Both Moses and the embedded decoder can load them.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.corpus_options import add_corpus_arguments, corpus_of

USAGE = "--source FILE --target FILE --out DIR [options]"
EXAMPLE = r"""oovtranslit train-mt --source train.ar --target train.en \
    --lm-text news.en --out system"""


def add_arguments(parser: ArgumentParser) -> None:
    add_corpus_arguments(parser)
    system = parser.add_argument_group("the system")
    system.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="the folder to write, new or empty"
    )
    system.add_argument(
        "--lm-text",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="more English text for the language model; repeat for several",
    )
    system.add_argument(
        "--order",
        type=flags.whole_number(2, 6),
        default=4,
        metavar="N",
        help="the n-gram order of the language model (default: 4)",
    )
    system.add_argument(
        "--max-phrase-length",
        type=flags.whole_number(1, 20),
        default=5,
        metavar="N",
        help="the longest phrase to extract, in words (default: 5)",
    )
    system.add_argument(
        "--name-class",
        action="store_true",
        help="replace rare names with the token $name, for the methods name-class and confusion",
    )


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
