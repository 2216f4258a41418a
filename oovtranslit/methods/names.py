"""The methods' names, apart from their table so that `--help` need not load it."""

from oovtranslit.errors import InputError

METHODS = (
    *("baseline", "drop", "tagged-markup", "tagged-table", "replace", "markup"),
    *("name-class", "confusion", "auto", "oracle-list", "oracle"),
)
BEST_METHOD = "auto"
ORACLES = ("oracle-list", "oracle")

_THESIS_NUMBERS = {"1": "tagged-markup", "2": "tagged-table", "3": "replace", "4": "markup"}


def method_name(given: str | int) -> str:
    """The name for a name or for one of the thesis's numbers."""
    name = _THESIS_NUMBERS.get(str(given), str(given))
    if name not in METHODS:
        raise InputError(f"unknown method {given!r}; choose from {', '.join(METHODS)}, or 1 to 4")
    return name
