"""Turns settings into the style of the text for readers: its capitals and its marks."""

from functools import partial
from pathlib import Path

from oovtranslit.evaluation.translation.results import decision_record
from oovtranslit.files.truecase_model import NAME_BESIDE_CONFIG, bundled_truecaser, read_truecaser
from oovtranslit.oov.decisions import Decision
from oovtranslit.oov.render.text import Style
from oovtranslit.progress import log
from oovtranslit.runs.settings import Settings


def style_of(settings: Settings, *, cased: bool) -> Style:
    is_doubtful = partial(_is_below, settings.doubtful_below) if settings.mark_doubtful else None
    if settings.doubtful_below != Settings.doubtful_below and not settings.mark_doubtful:
        log.warning("--doubtful-below has no effect without --mark-doubtful")
    if cased:
        if settings.truecase:
            log.warning("the system is cased, so --truecase is not used; --no-cased would use it")
        return Style(None, is_doubtful)
    if path := truecase_file(settings):
        return Style(read_truecaser(path, settings.encoding or None), is_doubtful)
    return Style(bundled_truecaser(), is_doubtful)


def truecase_file(settings: Settings) -> Path | None:
    """The user's model: the one that is named, or else the one that `train-mt` wrote."""
    if settings.truecase:
        return Path(settings.truecase)
    beside_config = Path(settings.config).parent / NAME_BESIDE_CONFIG
    return beside_config if settings.config and beside_config.is_file() else None


def _is_below(least: float, decision: Decision) -> bool:
    """By the very figure that decisions.jsonl shows."""
    choice = decision_record(decision)["choice"]
    return choice is not None and bool(choice["probability"] < least)
