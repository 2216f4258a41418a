"""Imports of optional packages, with one line that says what to install."""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from oovtranslit.errors import OovTranslitError


def import_extra(module: str, extra: str, purpose: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        raise OovTranslitError(
            f"{purpose} needs the extra `{extra}` ({error}); "
            f"in a checkout, run: pip install '.[{extra}]'"
        ) from None
    except Exception as error:  # camel-tools downloads a catalogue when it is first imported
        raise OovTranslitError(
            f"{module} failed to load ({error}); check that `import {module}` works in Python"
        ) from error


def package_folder(name: str, other_remedy: str = "") -> Path:
    """Where a package's data is. None of its code is run."""
    package = find_spec(name)
    if package is None or package.origin is None:
        raise OovTranslitError(
            f"the package {name} is missing; run `pip install {name}`{other_remedy}"
        )
    return Path(package.origin).parent
