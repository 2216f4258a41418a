"""The integration methods by name."""

from importlib import import_module
from typing import TYPE_CHECKING

from oovtranslit.errors import InputError

if TYPE_CHECKING:
    from oovtranslit.methods.base import Method

METHODS = {
    "baseline": "baseline.Baseline",
    "drop": "drop.Drop",
    "tagged-markup": "tagged_markup.TaggedMarkup",
    "tagged-table": "tagged_table.TaggedTable",
    "replace": "replace.Replace",
    "markup": "markup.Markup",
    "name-class": "name_class.NameClass",
    "confusion": "confusion.Confusion",
    "auto": "auto.Auto",
    "oracle-list": "oracle.ListOracle",
    "oracle": "oracle.Oracle",
}
BEST_METHOD = "auto"
ORACLES = ("oracle-list", "oracle")

_THESIS_NUMBERS = {"1": "tagged-markup", "2": "tagged-table", "3": "replace", "4": "markup"}


def method_name(given: str) -> str:
    """The name for a name or for one of the thesis's numbers."""
    name = _THESIS_NUMBERS.get(str(given), given)
    if name not in METHODS:
        raise InputError(f"unknown method {given!r}; choose from {', '.join(METHODS)}, or 1 to 4")
    return name


def method_class(name: str) -> type["Method"]:
    module, class_name = METHODS[name].split(".")
    found: type[Method] = getattr(import_module(f"{__package__}.{module}"), class_name)
    return found
