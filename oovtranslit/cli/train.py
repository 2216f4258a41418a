"""Train a transliterator on lists of name pairs.

Writes one file, which the other commands take as --model. A model spells in
one direction: into Latin letters, unless you give --reverse.
"""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from oovtranslit.cli import options as flags
from oovtranslit.transliterators.registry import SYSTEMS

USAGE = "--pairs FILE [FILE ...] --out MODEL [options]"
EXAMPLE = "oovtranslit train --system fast --pairs names.tsv --out names.model"


def add_arguments(parser: ArgumentParser) -> None:
    files = parser.add_argument_group("input and output")
    files.add_argument(
        "--pairs",
        nargs="+",
        action="extend",
        default=[],
        metavar="FILE",
        help="the name pairs to train on: CSV, TSV, .xlsx or NEWS XML",
    )
    files.add_argument(
        "--dev",
        metavar="FILE",
        help="name pairs to fit the feature weights on (default: hold out some of --pairs)",
    )
    files.add_argument("--out", type=Path, required=True, metavar="MODEL", help="the file to write")
    flags.add_flags(files, "encoding")
    model = parser.add_argument_group("the model")
    model.add_argument(
        "--system",
        default="default",
        metavar="NAME",
        help=f"the kind of model: {', '.join(SYSTEMS)}. `fast` is `default` without its neural "
        "network, and the others come from published papers (default: `default`)",
    )
    model.add_argument(
        "--reverse", action="store_true", help="spell from Latin letters into the other script"
    )
    model.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="change a setting of that system, as in --set order=5; repeat for several. "
        "The error for a wrong KEY lists the right ones",
    )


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
