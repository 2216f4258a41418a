"""The flags that describe parallel text, for `train-mt` and `mine`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from oovtranslit.cli import options as flags

if TYPE_CHECKING:
    from oovtranslit.jobs.parallel_text import ParallelText


def add_corpus_arguments(parser: ArgumentParser) -> None:
    flags.add_flags(parser, "source", required=True)
    parser.add_argument(
        "--target",
        type=Path,
        required=True,
        metavar="FILE",
        help="the English translation of --source, line by line or as a test set's references",
    )
    parser.add_argument(
        "--alignment",
        type=Path,
        metavar="FILE",
        help="word links such as `0-0 1-2`, a line a pair (default: align the text)",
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
