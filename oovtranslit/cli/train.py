"""Train a transliterator on name lists."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from oovtranslit.cli import options as flags
from oovtranslit.transliterators.registry import SYSTEMS

EXAMPLE = "oovtranslit train --system fast --pairs names.tsv mined.tsv --out names.model"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--system", default="default", metavar="NAME", help=", ".join(SYSTEMS))
    parser.add_argument(
        "--pairs",
        nargs="+",
        action="extend",
        default=[],
        metavar="FILE",
        help="the name lists to train on: TSV, CSV or NEWS XML",
    )
    parser.add_argument(
        "--dev",
        metavar="FILE",
        help="pairs to fit the weights on (default: some held out of --pairs)",
    )
    parser.add_argument(
        "--reverse", action="store_true", help="read Latin letters, write the other script"
    )
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="change a setting of the system; repeat for several",
    )
    parser.add_argument(
        "--out", type=Path, required=True, metavar="MODEL", help="the file to write"
    )
    flags.add_flags(parser, "encoding")


def execute(options: Namespace) -> None:
    from oovtranslit.transliterators.transliterator import train

    train(
        options.pairs,
        options.out,
        system=options.system,
        dev=options.dev,
        reverse=options.reverse,
        settings=dict(map(_parse_setting, options.set)),
        encoding=options.encoding,
    )


def _parse_setting(text: str) -> tuple[str, Any]:
    """KEY=VALUE, where the value is JSON or else plain text."""
    key, _, value = text.partition("=")
    try:
        return key.replace("-", "_"), json.loads(value)
    except ValueError:
        return key.replace("-", "_"), value
