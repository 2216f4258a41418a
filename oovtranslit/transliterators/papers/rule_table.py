"""A user's own table of rules for the selected n-gram model."""

from collections import Counter
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.opening import number_in, read_sheet
from oovtranslit.text.arabic import clean, has_arabic
from oovtranslit.transliterators.papers.inventory import LONGEST_NGRAM, strip_marks

Rules = Counter[tuple[str, str]]
"""Counts of (Arabic letters, English segment)."""

_SILENT = "-"
_LARGEST_WEIGHT = 1e12
_COUNTS_PER_WEIGHT = 1e6  # counts are whole numbers, so this keeps six decimals of a weight


def read_rules(path: Path) -> Rules:
    """Rows of English letters, Arabic letters (`-` for none) and perhaps a weight."""
    rules: Rules = Counter()
    sheet = read_sheet(path)
    for number, cells in sheet.rows:
        english, arabic, written_weight, *_ = [*cells, "", ""]
        weight = number_in(written_weight or "1")
        if not (_is_english(english) and _is_arabic(arabic) and 0 < weight < _LARGEST_WEIGHT):
            raise InputError(
                f"{sheet.place(number)}: not a rule; write up to {LONGEST_NGRAM} English letters, "
                "Arabic letters or `-`, and perhaps a weight, with tabs between"
            )
        count = max(round(weight * _COUNTS_PER_WEIGHT), 1)
        rules[clean(arabic).strip(_SILENT), english.lower()] = count
    if not rules:
        raise InputError(
            f"{path}: no rules; write English letters, a tab and Arabic letters on each line"
        )
    return rules


def _is_english(cell: str) -> bool:
    letters = strip_marks(cell)
    return letters.isalpha() and letters.isascii() and len(letters) <= LONGEST_NGRAM


def _is_arabic(cell: str) -> bool:
    return cell == _SILENT or (has_arabic(cell) and clean(cell).isalpha())
