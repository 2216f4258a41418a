"""The flags that describe parallel text, for `train-mt` and `mine`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from oovtranslit.cli import options as flags

if TYPE_CHECKING:
    from oovtranslit.jobs.parallel_text import ParallelText


def add_corpus_arguments(parser: ArgumentParser) -> None:
    corpus = parser.add_argument_group("the parallel text")
    flags.add_flag(corpus, "source", required=True)
    corpus.add_argument(
        "--target",
        type=Path,
        required=True,
        metavar="FILE",
        help="its English translation: line for line, or a test set's references",
    )
    corpus.add_argument(
        "--alignment",
        type=Path,
        metavar="FILE",
        help="your own word alignment: a line like `0-0 1-2` for each sentence pair "
        "(default: align with eflomal)",
    )
    flags.add_flag(corpus, "tokenized", help="all the text is already tokenised (default: no)")
    flags.add_flags(corpus, "buckwalter", "encoding")


def corpus_of(options: Namespace) -> "ParallelText":
    from oovtranslit.jobs.parallel_text import ParallelText
    from oovtranslit.runs.assembly import scheme_of
    from oovtranslit.runs.settings import make_settings

    scheme = scheme_of(make_settings(flags.given_settings(options)))
    return ParallelText(
        Path(options.source), options.target, options.alignment, scheme, options.encoding
    )
