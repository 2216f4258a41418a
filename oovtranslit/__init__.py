"""Transliteration of unknown words for Arabic-English Moses systems, and of names on their own.

The names in `__all__` are the public API. Everything in the submodules is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from oovtranslit.errors import DecoderError, InputError, OovTranslitError

if TYPE_CHECKING:
    from oovtranslit.jobs.run import RunResult, run
    from oovtranslit.jobs.translator import Translator
    from oovtranslit.transliterators.transliterator import Candidate, Transliterator, train

__version__ = "0.1.0"
__all__ = [
    "Candidate",
    "DecoderError",
    "InputError",
    "OovTranslitError",
    "RunResult",
    "Translator",
    "Transliterator",
    "__version__",
    "run",
    "train",
]


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command line starts quickly."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    jobs = {"run": "jobs.run", "RunResult": "jobs.run", "Translator": "jobs.translator"}
    module = jobs.get(name, "transliterators.transliterator")
    return getattr(import_module(f"{__name__}.{module}"), name)
