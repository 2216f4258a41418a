"""Flags that several subcommands share. A flag that is not given is None, so a file can set it."""

from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from collections.abc import Callable
from typing import Any

_SWITCH: dict[str, Any] = {"action": BooleanOptionalAction}
_FLAGS: dict[str, tuple[str, str] | tuple[str, str, dict[str, Any]]] = {
    "settings": ("FILE", "a TOML file with any of these settings; flags win over it"),
    "config": ("FILE", "the system's moses.ini"),
    "source": ("FILE", "Arabic text, one sentence a line"),
    "reference": ("FILE", "an English reference; repeat for several", {"action": "append"}),
    "names": (
        "FILE",
        "gold names (line, token, prefix, name); otherwise derived from the references",
    ),
    "docs": ("FILE", "each line's document, so that a name is spelled alike throughout"),
    "tokenized": ("", "the text is already in the system's tokens", _SWITCH),
    "buckwalter": ("SIDE", "input, system or both: which is in Buckwalter's letters"),
    "encoding": ("NAME", "of files that are not Unicode, such as cp1256"),
    "cased": ("", "the system's English has capitals", _SWITCH),
    "skip-long": ("", "pass lines past the limits through, with a warning", _SWITCH),
    "moses": ("PATH", "the Moses program (default: `moses` on PATH, else the embedded decoder)"),
    "embedded": ("", "use the embedded decoder even if Moses is on PATH", _SWITCH),
    "moses-flags": ("FLAGS", "for either decoder, as in --moses-flags='-stack 100'"),
    "threads": ("N", "sentences at once (default: 1)", {"type": int}),
    "timeout": ("SECONDS", "how long Moses may stay silent (default: 3600)", {"type": float}),
    "scheduler": ("ADDRESS", "run the shards on this Dask scheduler"),
    "model": ("MODEL", "default, fast, a file from `train`, or 'command:PROGRAM'"),
    "glossary": ("FILE", "your own name pairs, which always win"),
    "lexicon": ("FILE", "a word list or text whose words become likelier"),
    "tagger": ("TAGGER", "bundled, camel, camel:FOLDER, or a file of line, token, probability"),
    "morphology": ("FILE", "a camel-tools morphology database"),
    "other-unknowns": ("WHAT", "romanize (default), drop or keep what is neither name nor known"),
    "alpha": ("X", "the exponent that rescales scores in markup", {"type": float}),
    "top-probability": ("P", "the probability of the best candidate in markup", {"type": float}),
    "nbest": ("N", "candidates for each word", {"type": int}),
    "table-weight": ("W", "the weight of the second table or the input feature", {"type": float}),
    "name-threshold": ("P", "the tagger's least probability for a name", {"type": float}),
}

TEXT = ("settings", "docs", "tokenized", "encoding", "cased", "skip-long")
DECODER = ("config", "buckwalter", "moses", "embedded", "moses-flags", "threads", "timeout")
SPELLING = ("model", "glossary", "lexicon", "tagger", "morphology", "other-unknowns")
TUNING = ("alpha", "top-probability", "nbest", "table-weight", "name-threshold")


def add_flags(parser: ArgumentParser, *names: str, required: bool = False) -> None:
    for name in names:
        metavar, text, *extra = _FLAGS[name]
        keywords = dict(*extra) | ({"metavar": metavar} if metavar else {})
        parser.add_argument(f"--{name}", help=text, required=required, **keywords)


def add_input_file(parser: ArgumentParser, what: str) -> None:
    parser.add_argument(
        "source", nargs="?", default="-", metavar="FILE", help=f"{what} (default: standard input)"
    )


def given_settings(options: Namespace) -> dict[str, Any]:
    names = [name.replace("-", "_") for name in _FLAGS]
    return {name: getattr(options, name) for name in names if hasattr(options, name)}


def whole_number(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and len(text) < 12 and least <= int(text) <= most):
            raise ArgumentTypeError(f"{text!r} is not a whole number from {least} to {most}")
        return int(text)

    return parse
