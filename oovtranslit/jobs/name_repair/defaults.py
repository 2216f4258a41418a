"""The one setting whose default differs when there is a source."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from oovtranslit.runs.settings import Settings, make_settings

DOUBTFUL_BELOW = 0.7
"""Set on dev, where it marks over half of the wrong names, and two marks in three are deserved."""

_NOT_GIVEN = -1.0


def settings_without_and_with_source(given: Mapping[str, Any]) -> tuple[Settings, Settings]:
    own = make_settings(given, Settings(doubtful_below=_NOT_GIVEN))
    if own.doubtful_below != _NOT_GIVEN:
        return own, own
    plain = replace(own, doubtful_below=Settings.doubtful_below)
    return plain, replace(own, doubtful_below=DOUBTFUL_BELOW) if own.mark_doubtful else plain
