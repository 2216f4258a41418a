"""Train a phrase-based system from parallel text, without Moses."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from oovtranslit.cli import options as flags

if TYPE_CHECKING:
    from oovtranslit.jobs.parallel_text import ParallelText

EXAMPLE = "oovtranslit train-mt --source train.ar --target train.en --lm-text news.en --out system"


def add_corpus_arguments(parser: ArgumentParser) -> None:
    flags.add_flags(parser, "source", required=True)
    parser.add_argument(
        "--target", type=Path, required=True, metavar="FILE", help="its English, line by line"
    )
    parser.add_argument(
        "--alignment", type=Path, metavar="FILE", help="word links, if you have them"
    )
    flags.add_flags(parser, "tokenized", "buckwalter", "encoding")


def corpus_of(options: Namespace) -> "ParallelText":
    from oovtranslit.jobs.parallel_text import ParallelText
    from oovtranslit.runs.assembly import scheme_of
    from oovtranslit.runs.settings import make_settings

    scheme = scheme_of(make_settings(flags.given_settings(options)))
    return ParallelText(
        Path(options.source), options.target, options.alignment, scheme, options.encoding
    )


def add_arguments(parser: ArgumentParser) -> None:
    add_corpus_arguments(parser)
    parser.add_argument(
        "--lm-text",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="more English; repeat",
    )
    parser.add_argument(
        "--order",
        type=flags.whole_number(2, 6),
        default=4,
        metavar="N",
        help="of the language model (default: 4)",
    )
    parser.add_argument(
        "--max-phrase-length",
        type=flags.whole_number(1, 20),
        default=5,
        metavar="N",
        help="default: 5",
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
