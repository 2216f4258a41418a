"""Flags that several subcommands share. A flag that is not given is None, so a file can set it."""

from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from collections.abc import Callable
from typing import Any, NamedTuple

from oovtranslit.limits import MOST_THREADS

_MOST_DIGITS = 11


class _Flag(NamedTuple):
    """A flag with a value."""

    metavar: str
    help: str
    type: Callable[[str], object] = str
    action: str = "store"


_FLAGS = {
    "settings": _Flag("FILE", "a TOML file with any of these settings; flags win over it"),
    "config": _Flag("FILE", "the MT system's moses.ini"),
    "source": _Flag("FILE", "Arabic text: one sentence a line, or a test set in SGML or XML"),
    "reference": _Flag(
        "FILE",
        "English references: lines, tab-separated columns, SGML or XML; repeatable",
        action="append",
    ),
    "names": _Flag(
        "FILE", "gold names (line, token, prefix, name); otherwise derived from the references"
    ),
    "docs": _Flag(
        "FILE", "the document ID of each line, so that a name is spelled alike in a document"
    ),
    "buckwalter": _Flag(
        "SIDE",
        "which text uses Buckwalter transliteration: your `input`, the MT `system`, or `both`",
    ),
    "encoding": _Flag("NAME", "the encoding of files that are not Unicode, such as cp1256"),
    "moses": _Flag(
        "PATH", "the Moses program (default: `moses` on PATH, else the embedded decoder)"
    ),
    "moses-flags": _Flag(
        "FLAGS", "more flags for either decoder, as in --moses-flags='-stack 100'"
    ),
    "threads": _Flag("N", "how many cores to use (default: all that are allowed)", type=int),
    "timeout": _Flag("SECONDS", "how long Moses may stay silent (default: 3600)", type=float),
    "scheduler": _Flag("ADDRESS", "run the shards on this Dask scheduler"),
    "model": _Flag(
        "MODEL", "the transliterator: default, fast, a file from `train`, or 'command:PROGRAM'"
    ),
    "glossary": _Flag("FILE", "your own name pairs, which always win"),
    "country": _Flag("CODE", "spell Arab names as this Arab state does, such as EG or Morocco"),
    "lexicon": _Flag("FILE", "a word list or text whose words become likelier as spellings"),
    "tagger": _Flag(
        "TAGGER",
        "what finds the names: bundled, camel, camel:FOLDER, "
        "or a file with rows of line, token and probability",
    ),
    "morphology": _Flag("FILE", "a camel-tools morphology database"),
    "other-unknowns": _Flag(
        "WHAT", "what to do with unknown words that are not names: romanize (default), drop or keep"
    ),
    "truecase": _Flag(
        "FILE",
        "a truecase model from `train-mt` or Moses "
        "(default: truecase-model.gz beside the moses.ini, else the bundled one)",
    ),
    "doubtful-below": _Flag(
        "P", "the probability below which --mark-doubtful marks a word (default: 0.5)", type=float
    ),
    "alpha": _Flag("X", "the exponent that rescales scores in markup", type=float),
    "top-probability": _Flag("P", "the probability of the best candidate in markup", type=float),
    "nbest": _Flag("N", "how many candidates to offer for each word", type=int),
    "table-weight": _Flag("W", "the weight of the second table or the input feature", type=float),
    "name-threshold": _Flag(
        "P", "the tagger's probability above which a word counts as a name", type=float
    ),
}
_SWITCHES = {
    "tokenized": "the text is already tokenised as the MT system expects",
    "cased": "the MT system writes English with capitals (default: as its phrase table shows)",
    "mark-doubtful": "put ⟦ ⟧ around the guesses that a post-editor should check",
    "skip-long": "pass lines that are too long through, with a warning",
    "places": "give countries and cities their English names, such as Cairo (default: yes)",
    "dictionary": "find meanings in Buckwalter's tables, which are GPL-2 (default: yes)",
    "embedded": "use the embedded decoder even if Moses is on PATH",
}

TEXT = ("settings", "docs", "tokenized", "encoding", "cased", "skip-long")
DECODER = ("config", "buckwalter", "moses", "embedded", "moses-flags", "threads", "timeout")
NAMES = ("model", "glossary", "lexicon", "country", "places")
SPELLING = (*NAMES, "tagger", "dictionary", "morphology", "other-unknowns")
STYLE = ("truecase", "mark-doubtful", "doubtful-below")
TUNING = ("alpha", "top-probability", "nbest", "table-weight", "name-threshold")


def add_name_threads(parser: ArgumentParser) -> None:
    """For the subcommands that have no run's settings to check the number."""
    flag = _FLAGS["threads"]._replace(type=whole_number(1, MOST_THREADS))
    parser.add_argument("--threads", **flag._asdict())


def add_flags(parser: ArgumentParser, *names: str, required: bool = False) -> None:
    for name in names:
        if name in _SWITCHES:
            keywords: dict[str, Any] = {"help": _SWITCHES[name], "action": BooleanOptionalAction}
        else:
            keywords = _FLAGS[name]._asdict()
        parser.add_argument(f"--{name}", required=required, **keywords)


def add_input_file(parser: ArgumentParser, what: str) -> None:
    parser.add_argument(
        "source", nargs="?", default="-", metavar="FILE", help=f"{what} (default: standard input)"
    )


def given_settings(options: Namespace) -> dict[str, Any]:
    """The values of the shared flags that the subcommand has."""
    names = [name.replace("-", "_") for name in (*_FLAGS, *_SWITCHES)]
    return {name: getattr(options, name) for name in names if hasattr(options, name)}


def whole_number(least: int, most: int) -> Callable[[str], int]:
    """An argparse type."""

    def parse(text: str) -> int:
        if not (text.isdecimal() and len(text) <= _MOST_DIGITS and least <= int(text) <= most):
            raise ArgumentTypeError(f"{text!r} is not a whole number from {least} to {most}")
        return int(text)

    return parse
