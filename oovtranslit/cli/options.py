"""Flags that several subcommands share. A flag that is not given is None, so a file can set it."""

from argparse import (
    ArgumentParser,
    ArgumentTypeError,
    BooleanOptionalAction,
    Namespace,
    _ArgumentGroup,
)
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


class Group(NamedTuple):
    """Flags that stand under one heading in `--help`."""

    heading: str
    names: tuple[str, ...]

    def without(self, *names: str) -> "Group":
        return Group(self.heading, tuple(name for name in self.names if name not in names))


ALPHA_HELP = (
    "the exponent on the candidates' probabilities; a higher one trusts the transliterator more, "
    "and the language model less"
)
_FLAGS = {
    "settings": _Flag(
        "FILE",
        "a TOML file with the flags of `run` as keys, such as `tune` writes; "
        "the command line overrides it",
    ),
    "config": _Flag("FILE", "the MT system's moses.ini"),
    "source": _Flag("FILE", "Arabic text: one sentence a line, or a test set in SGML or XML"),
    "reference": _Flag(
        "FILE",
        "English references: plain text, tab-separated columns, SGML or XML; repeat for several",
        action="append",
    ),
    "names": _Flag(
        "FILE",
        "the gold names, as rows of line number, Arabic token, its prefix and the right spelling "
        "(default: derive them from the references)",
    ),
    "docs": _Flag(
        "FILE",
        "the document ID of each input line, so that a name gets one spelling throughout a "
        "document; a line then waits for the end of its document "
        "(default: a test set's own documents)",
    ),
    "buckwalter": _Flag(
        "SIDE",
        "which text uses Buckwalter transliteration: your `input`, the MT `system`, or `both`",
    ),
    "encoding": _Flag(
        "NAME", "the encoding of files that are not Unicode, such as cp1256 (default: detect it)"
    ),
    "moses": _Flag(
        "PATH", "the Moses program (default: `moses` on PATH, else the embedded decoder)"
    ),
    "moses-flags": _Flag(
        "FLAGS", "Moses flags to pass to either decoder, as in --moses-flags='-stack 100'"
    ),
    "threads": _Flag(
        "N", "how many cores to use (default: all that this process may use)", type=int
    ),
    "timeout": _Flag(
        "SECONDS", "fail if Moses gives no answer for this long (default: 3600)", type=float
    ),
    "scheduler": _Flag(
        "ADDRESS",
        "translate on the Dask cluster with this scheduler; --threads is then for each task, "
        "and 1 by default",
    ),
    "model": _Flag(
        "MODEL",
        "the transliterator: the bundled `default` or `fast`, a file from `train`, "
        "or 'command:PROGRAM' (default: `default`)",
    ),
    "glossary": _Flag(
        "FILE", "your own Arabic-English name pairs (CSV, TSV or .xlsx), which override the model"
    ),
    "country": _Flag(
        "CODE", "spell Arab names as is usual in this Arab state, such as EG or Morocco"
    ),
    "lexicon": _Flag("FILE", "a word list or any text; spellings that occur in it are preferred"),
    "tagger": _Flag(
        "TAGGER",
        "the name tagger: `bundled`, `camel`, `camel:FOLDER`, or a file of your own tags, "
        "as rows of line number, token and probability (default: bundled)",
    ),
    "morphology": _Flag(
        "FILE", "a camel-tools morphology database, consulted before the dictionary"
    ),
    "other-unknowns": _Flag(
        "WHAT",
        "what to do with an OOV word that is no name and has no likely translation: "
        "`romanize` it, `drop` it, or `keep` it in Arabic (default: romanize)",
    ),
    "truecase": _Flag(
        "FILE",
        "a truecasing model from `train-mt` or Moses "
        "(default: truecase-model.gz beside the moses.ini, else the bundled one)",
    ),
    "doubtful-below": _Flag(
        "P",
        "with --mark-doubtful, mark the guesses whose probability is below P (default: 0.5)",
        type=float,
    ),
    "nbest": _Flag(
        "N",
        "how many candidates to offer the decoder for a word "
        "(default: 10, but 20 for auto and 5 for markup)",
        type=int,
    ),
    "alpha": _Flag(
        "X",
        f"{ALPHA_HELP} (default: 5, but 1 for tagged-table)",
        type=float,
    ),
    "top-probability": _Flag(
        "P",
        "the probability that the decoder sees for a word's best candidate; a higher one "
        "beats the phrase table more often (default: 0.1)",
        type=float,
    ),
    "table-weight": _Flag(
        "W",
        "the feature weight of the phrase table that a method adds, and of the tagger's scores "
        "in a confusion network (default: 1, but 0.5 for tagged-table and 0.2 for confusion)",
        type=float,
    ),
    "name-threshold": _Flag(
        "P",
        "a word counts as a name if the tagger gives it at least this probability "
        "(default: 0.1, but 0.001 for auto, 0.05 for tagged-markup and 0.99 for name-class)",
        type=float,
    ),
}
_SWITCHES = {
    "tokenized": "the text is already tokenised as the MT system expects (default: no)",
    "cased": "the MT system writes its own capitals, so its output needs no truecasing "
    "(default: detect it from the phrase table)",
    "mark-doubtful": "put ⟦ ⟧ around the guesses that a post-editor should check (default: no)",
    "skip-long": "leave a sentence that is too long untranslated, with a warning, "
    "instead of failing (default: no)",
    "places": "give countries and cities their English names: Aleppo, not Halab (default: yes)",
    "dictionary": "translate OOV words with Buckwalter's dictionary, which is GPL-2 (default: yes)",
    "embedded": "use the embedded decoder even if Moses is on PATH (default: no)",
}

DECODER = Group("the decoder", ("moses", "embedded", "moses-flags", "threads", "timeout"))
TEXT = Group(
    "the form of the text", ("tokenized", "buckwalter", "cased", "encoding", "docs", "skip-long")
)
NAMES = Group("spelling names", ("glossary", "lexicon", "country", "places", "model", "tagger"))
OTHER_WORDS = Group("OOV words that are not names", ("dictionary", "morphology", "other-unknowns"))
STYLE = Group("the text for readers", ("truecase", "mark-doubtful", "doubtful-below"))
TUNING = Group(
    "method parameters, which `tune` can set",
    ("nbest", "alpha", "top-probability", "table-weight", "name-threshold"),
)


def add_groups(parser: ArgumentParser, *groups: Group) -> None:
    for heading, names in groups:
        add_flags(parser.add_argument_group(heading), *names)


def add_flags(group: _ArgumentGroup, *names: str) -> None:
    for name in names:
        add_flag(group, name)


def add_flag(group: _ArgumentGroup, name: str, **changes: Any) -> None:
    """`changes` are argparse's keywords, for what differs in one subcommand."""
    if name in _SWITCHES:
        keywords: dict[str, Any] = {"help": _SWITCHES[name], "action": BooleanOptionalAction}
    else:
        keywords = _FLAGS[name]._asdict()
    group.add_argument(f"--{name}", **(keywords | changes))


def add_name_threads(group: _ArgumentGroup) -> None:
    """For the subcommands that have no run's settings to check the number."""
    add_flag(group, "threads", type=whole_number(1, MOST_THREADS))


def add_input_file(group: _ArgumentGroup, what: str) -> None:
    group.add_argument(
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
