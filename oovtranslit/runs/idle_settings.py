"""Warns of settings that none of the chosen methods reads, so that no experiment varies them."""

from collections.abc import Collection

from oovtranslit.methods.names import ORACLES
from oovtranslit.progress import log
from oovtranslit.runs.settings import Settings

_WITH_PROBABILITIES = ("auto", "markup", "tagged-markup", "tagged-table", *ORACLES)
_READERS = {
    "alpha": _WITH_PROBABILITIES,
    "top_probability": _WITH_PROBABILITIES,
    "table_weight": ("tagged-table", "name-class", "confusion"),
    "name_threshold": ("auto", "tagged-markup", "tagged-table", "name-class", "confusion"),
    "other_unknowns": ("auto",),
}


def warn_of_idle_settings(settings: Settings, methods: Collection[str]) -> None:
    """A table such as [tuning.auto] names its method itself, so it gets no warning."""
    given = set(settings.tuning.get("", {}))
    if settings.other_unknowns != Settings.other_unknowns:
        given.add("other_unknowns")
    for name, readers in _READERS.items():
        if name in given and set(readers).isdisjoint(methods):
            flag = name.replace("_", "-")
            log.warning("--%s has no effect here; it is for --method %s", flag, ", ".join(readers))
