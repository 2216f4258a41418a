"""The entry point: picks the subcommand, and turns failures into one line and an exit status."""

import argparse
import atexit
import errno
import gc
import io
import logging
import os
import signal
import sys
import textwrap
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import NoReturn

from oovtranslit import __version__
from oovtranslit.errors import InputError, OovTranslitError

_COMMANDS_BY_PURPOSE = {
    "translating": ("demo", "run", "translate", "repair", "markup", "report", "tune"),
    "names on their own": ("transliterate", "evaluate", "train", "mine", "expand-query"),
    "phrase-based MT without Moses": ("train-mt", "decode"),
}
SUBCOMMANDS = tuple(name for names in _COMMANDS_BY_PURPOSE.values() for name in names)

_DESCRIPTION = """\
Mends the out-of-vocabulary (OOV) words, mostly names, that an Arabic-English
Moses system leaves untranslated. Also transliterates names on their own."""

_FAILURE, _WRONG_INPUT = 1, 2
_KILLED_BY = 128  # shells add the number of the signal to this

_REMEDIES = {
    errno.ENOSPC: "free some space and run again",
    errno.EFBIG: "free some space and run again",
    errno.EDQUOT: "free some space and run again",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see `{self.prog} --help`")


class _HelpFormatter(argparse.RawDescriptionHelpFormatter):
    def _split_lines(self, text: str, width: int) -> list[str]:
        """Keeps names such as --mark-doubtful and tagged-table in one piece."""
        return textwrap.wrap(text, width, break_on_hyphens=False, break_long_words=False)


class _Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        prefix = "warning: " if record.levelno >= logging.WARNING else ""
        return prefix + record.getMessage()


class _StandardError(logging.Handler):
    """Looks the stream up each time, since a progress bar swaps it."""

    def emit(self, record: logging.LogRecord) -> None:
        print(self.format(record), file=sys.stderr)


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    _prepare_process()
    try:
        options = _parse(arguments)
        logging.getLogger("oovtranslit").setLevel(
            logging.WARNING if options.quiet else logging.INFO
        )
        options.execute(options)
        sys.stdout.flush()
    except OovTranslitError as error:
        return _fail(str(error), _WRONG_INPUT if isinstance(error, InputError) else _FAILURE)
    except BrokenPipeError:  # the reader has all it wants, as with `| head`
        _discard_output()
        return _KILLED_BY + signal.SIGPIPE
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "check the path and its permissions")
        if error.filename is None:
            _discard_output()
        return _fail(f"{error.filename or 'output'}: {error.strerror or error}; {remedy}", _FAILURE)
    except MemoryError:
        return _fail(
            "out of memory; use fewer threads, a smaller model or a larger machine", _FAILURE
        )
    except KeyboardInterrupt:
        return _fail(
            "interrupted; `run` and `train` resume if you repeat the command",
            _KILLED_BY + signal.SIGINT,
        )
    return 0


def _parse(arguments: list[str]) -> argparse.Namespace:
    wants_help = any(argument in ("-h", "--help", "-help") for argument in arguments)
    # Building every subcommand's parser takes longer than a small job.
    parser = _parser([name for name in arguments[:1] if name in SUBCOMMANDS] or SUBCOMMANDS)
    if arguments[:1] == ["decode"] and not wants_help:
        # Moses' flags have one dash, which argparse would misread.
        options = parser.parse_args(["decode"])
        options.flags = arguments[1:]
        return options
    return parser.parse_args(arguments)


def _parser(subcommands: Sequence[str]) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="oovtranslit",
        usage="%(prog)s COMMAND [options]",
        description=f"{_DESCRIPTION}\n\n{_command_list()}",
        epilog="Start with `oovtranslit demo`. Each command has its own --help.",
        formatter_class=_HelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"oovtranslit {__version__}")
    subparsers = parser.add_subparsers(
        prog=parser.prog, required=True, metavar="COMMAND", help=argparse.SUPPRESS
    )
    for name in subcommands:
        module = _module_of(name)
        # No abbreviations, which a later flag would make ambiguous.
        subparser = subparsers.add_parser(
            name,
            usage=f"%(prog)s {module.USAGE}",
            description=module.__doc__,
            epilog=f"example:\n{textwrap.indent(module.EXAMPLE, '  ')}",
            formatter_class=_HelpFormatter,
            allow_abbrev=False,
            add_help=False,  # it would come before the subcommand's own flags
        )
        module.add_arguments(subparser)
        general = subparser.add_argument_group("general")
        general.add_argument(
            "--quiet", action="store_true", help="print no progress, only warnings and errors"
        )
        general.add_argument("-h", "--help", action="help", help="show this help")
        subparser.set_defaults(execute=module.execute)
    return parser


def _module_of(subcommand: str) -> ModuleType:
    return import_module(f"oovtranslit.cli.{subcommand.replace('-', '_')}")


def _command_list() -> str:
    """Each subcommand with the first line of its help, under the heading of its purpose."""
    lines = []
    for purpose, names in _COMMANDS_BY_PURPOSE.items():
        lines += ["", f"{purpose}:"]
        for name in names:
            summary, _, _ = (_module_of(name).__doc__ or "").partition("\n")
            lines.append(f"  {name:<15}{summary}")
    return "\n".join(lines).lstrip()


def _prepare_process() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    # BLAS threads would only spin, since the matrices are small.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A search thread that has finished should not wait 5 ms for the interpreter.
    sys.setswitchinterval(0.0005)
    # The jobs make many short-lived tuples and hardly any cycles.
    gc.set_threshold(3_000_000)
    atexit.register(gc.freeze)  # or Python searches all the caches for cycles as it ends
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    log = logging.getLogger("oovtranslit")
    if not log.handlers:
        log.addHandler(_StandardError())
        log.handlers[0].setFormatter(_Formatter())


def _discard_output() -> None:
    """Python would otherwise fail again when it flushes at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def _fail(message: str, status: int) -> int:
    print(f"oovtranslit: error: {' '.join(message.splitlines())}", file=sys.stderr)
    return status
