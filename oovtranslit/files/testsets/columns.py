"""Several references or outputs in one file, with tabs between them, as sacrebleu takes them."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from statistics import fmean

from oovtranslit.errors import InputError
from oovtranslit.progress import log
from oovtranslit.text.arabic import is_mostly_arabic

Row = list[str | None]
"""A line's translations, with None for one that is not there."""

_LINES_TO_JUDGE_BY = 1000
_LEAST_REGULAR_SHARE = 0.9
# Two translations of a sentence share more of their words, and its two halves fewer.
_LEAST_SHARED_WORDS = 0.3
# A column that is shorter than this share of the longest holds IDs or labels.
_LEAST_LENGTH = 1 / 3
_QUOTED = re.compile('"(?:[^"]|"")*+"')
_WORD = re.compile(r"\w+")


def split_columns(name: str, lines: Iterator[str]) -> tuple[list[str], Iterator[Row]]:
    """The columns' numbers and the rows. Text with stray tabs is one column, without a number."""
    head = list(islice(lines, _LINES_TO_JUDGE_BY))
    lines = chain(head, lines)
    sample = [line.split("\t") for line in head if line.strip()]
    width = _width(sample)
    texts = _text_columns(name, sample, width) if width > 1 else []
    if not texts:
        return [""], ([line] for line in lines)
    if _is_quoted_by_a_spreadsheet(sample):
        lines = map(_without_quoting, lines)
    labels = [str(column + 1) for column in texts]
    return labels, (_row(name, number, line, width, texts) for number, line in enumerate(lines, 1))


def _is_quoted_by_a_spreadsheet(sample: list[list[str]]) -> bool:
    """It puts quotes around every cell, or around each that has any, and doubles those inside."""
    cells = [cell for row in sample for cell in row if cell]
    with_quotes = [cell for cell in cells if '"' in cell]
    is_marked = len(with_quotes) == len(cells) or any('""' in cell for cell in with_quotes)
    return is_marked and all(map(_QUOTED.fullmatch, with_quotes))


def _without_quoting(line: str) -> str:
    cells = line.split("\t")
    return "\t".join(c[1:-1].replace('""', '"') if _QUOTED.fullmatch(c) else c for c in cells)


def _width(sample: list[list[str]]) -> int:
    """Columns show in one number of tabs on nearly all lines, or in cells that say the same."""
    with_tabs = [cells for cells in sample if len(cells) > 1]
    if 2 * len(with_tabs) <= len(sample):
        return 1
    widths = Counter(map(len, with_tabs))
    ((width, count),) = widths.most_common(1)
    if count > 1 and count >= _LEAST_REGULAR_SHARE * len(sample):
        return width
    are_alike = fmean(_shared_words(*cells[:2]) for cells in with_tabs) >= _LEAST_SHARED_WORDS
    # The number of references may vary, but a width that comes only once is a stray tab.
    return max((own for own in widths if widths[own] > 1), default=width) if are_alike else 1


def _shared_words(one: str, other: str) -> float:
    first, second = (set(_WORD.findall(text.lower())) for text in (one, other))
    return len(first & second) / max(len(first), len(second), 1)


def _text_columns(name: str, sample: list[list[str]], width: int) -> list[int]:
    """Those that hold translations. None do where the tabs only indent or end the lines."""
    cells = {
        column: [row[column] for row in sample if column < len(row) and row[column].strip()]
        for column in range(width)
    }
    filled = [column for column in cells if cells[column]]
    if len(filled) == 1:
        return []
    worded = [column for column in filled if any(map(str.isalpha, "".join(cells[column])))]
    english = [column for column in worded if not is_mostly_arabic(" ".join(cells[column]))]
    lengths = {column: fmean(map(len, cells[column])) for column in english}
    texts = [c for c in english if lengths[c] >= _LEAST_LENGTH * max(lengths.values())]
    for column in filled:
        if texts and column not in texts:
            log.warning(
                "%s: column %d is no English translation, and is left out", name, column + 1
            )
    return texts


def _row(name: str, number: int, line: str, width: int, texts: list[int]) -> Row:
    cells = line.rstrip().split("\t")
    if len(cells) > width:
        raise InputError(
            f"{name}, line {number}: {len(cells)} columns where other lines have {width}; "
            "remove the stray tab"
        )
    cells += [""] * (width - len(cells))
    row: Row = [cells[column].strip() or None for column in texts]
    return row if any(row) else ["", *row[1:]]
