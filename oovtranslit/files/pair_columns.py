"""Which two columns of a list hold the names and their spellings.

Their script decides first, then the header, and then whether their cells sound alike.
"""

import re
from collections import Counter
from difflib import SequenceMatcher
from itertools import combinations, product
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.debris import debris_in
from oovtranslit.files.sheets.headings import Listing, roles, script
from oovtranslit.files.sheets.sheet import Row, Sheet
from oovtranslit.progress import log
from oovtranslit.text.arabic import has_arabic
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.romanization import romanize

# Countries, IDs, counts in scientific notation, links and addresses.
_CODE = re.compile(r"[A-Z]{2}|[A-Za-z]{1,3}[-_ ]?\d[\w-]*|\d[\d.,]*[Ee][-+]?\d+|\S+(?:://|@)\S+")
_WEIGHT_OF_ROLE = {"language": 2, "spelling": 2, "name": 1, "other language": 1, "column": 0}
_WEIGHT_OF_OTHER_ROLES = -3
_ROWS_TO_JUDGE_BY, _ROWS_TO_SOUND_OUT, _LEAST_ROWS_TO_SOUND_OUT = 2000, 50, 3
# A name and its spelling share about nine tenths of their consonants, and other texts a third.
_LEAST_LIKENESS, _LEAST_LEAD = 0.6, 0.15
_LIKE_SOUNDS = str.maketrans("pvcqjz", "bfkkgs", "aeiouwyh")


class PairColumns(NamedTuple):
    names: int
    spellings: int
    asides: frozenset[int]
    """Other columns that may hold text."""


def has_both_scripts(row: Row) -> bool:
    return {"latin", "other"} <= set(map(name_script, row.cells))


def name_script(cell: str) -> str:
    """The script of a cell that could be a name, or else ""."""
    if has_arabic(cell):
        return "other"
    return "" if _CODE.fullmatch(cell) else script(cell)


def find_pair_columns(sheet: Sheet, listing: Listing) -> PairColumns:
    header, rows = listing.header, listing.entries[:_ROWS_TO_JUDGE_BY]
    scripts = _column_scripts(rows, header)
    asides = frozenset(range(max(len(header.cells), sheet.width)) if header else ())
    if len(scripts) < 2:
        return PairColumns(*_two_filled_columns(sheet, listing), asides)
    others, latins = ([at for at in scripts if scripts[at] == own] for own in ("other", "latin"))
    # Both columns may seem to have one script, since the rows may come in either order.
    choices = list(product(others, latins)) or list(combinations(scripts, 2))
    if header:
        return PairColumns(*_by_header(sheet, header, rows, choices, scripts), asides)
    if len(choices) > 1 and (alike := _by_sound(rows, choices)):
        return PairColumns(*alike, asides=frozenset(scripts))
    return PairColumns(*choices[0], asides)  # each row with further text is then refused


def _column_scripts(rows: list[Row], header: Row | None) -> dict[int, str]:
    """The commonest script of each column of text. Without a header, it must be half full."""
    # Under a heading such as "english", UN and G20 are spellings and not codes.
    headings = enumerate(header.cells if header else [])
    named = {at for at, cell in headings if _weight(cell) >= _WEIGHT_OF_ROLE["language"]}
    counts: dict[int, Counter[str]] = {}
    for row in rows:
        for column, cell in enumerate(row.cells):
            if cell and not debris_in(cell):
                own_script = name_script(cell) or (script(cell) if column in named else "")
                counts.setdefault(column, Counter())[own_script] += 1
    scripts = {}
    for column, own in sorted(counts.items()):
        texts = own["latin"] + own["other"]
        if texts >= own[""] and (header is not None or 2 * texts > len(rows)):
            scripts[column] = "latin" if own["latin"] > own["other"] else "other"
    return scripts


def _two_filled_columns(sheet: Sheet, listing: Listing) -> tuple[int, int]:
    """For a list with little text. Its rows then show what is wrong with it."""
    worth: Counter[int] = Counter({0: 0, 1: 0})
    for row in listing.entries:
        for column, cell in enumerate(row.cells):
            if cell:
                worth[column] += len(listing.entries) if script(cell) or debris_in(cell) else 1
    first, second = sorted(column for column, _ in worth.most_common(2))
    for column in (first, second):
        cells = [row.cell(column) for row in listing.entries]
        if 2 * sum(bool(c) and not script(c) and not debris_in(c) for c in cells) > len(cells):
            raise InputError(
                f"{sheet.place(listing.entries[0].number)}: a column of numbers where spellings "
                "were expected; add them"
            )
    return first, second


def _by_header(
    sheet: Sheet,
    header: Row,
    rows: list[Row],
    choices: list[tuple[int, int]],
    scripts: dict[int, str],
) -> tuple[int, int]:
    weights = [_weight(cell) for cell in [*header.cells, *[""] * max(scripts)]]
    totals = {choice: weights[choice[0]] + weights[choice[1]] for choice in choices}
    best = [choice for choice in choices if totals[choice] == max(totals.values())]
    if len(best) > 1:
        best = [_among_equals(sheet, header, rows, best, weights)]
    weaker, stronger = sorted(best[0], key=weights.__getitem__)
    if weights[weaker] < 0 < weights[stronger]:
        # Notes must not stand in for a column that is empty, or full of debris.
        unfilled = [at for at, weight in enumerate(weights) if weight > 0 and at not in scripts]
        if unfilled:
            return stronger, unfilled[0]
    return best[0]


def _among_equals(
    sheet: Sheet, header: Row, rows: list[Row], choices: list[tuple[int, int]], weights: list[int]
) -> tuple[int, int]:
    rivals = sorted(
        {at for choice in choices for at in choice if not all(at in c for c in choices)}
    )
    if all(weights[at] > 0 for at in rivals):
        chosen = _by_sound(rows, choices) or choices[0]
        log.info("%s: reading the columns %r and %r", sheet.name, *map(header.cell, chosen))
        return chosen
    if alike := _by_sound(rows, choices):
        return alike
    headings = " and ".join(repr(header.cell(at)) for at in rivals)
    raise InputError(
        f"{sheet.place(header.number)}: any of the columns {headings} may hold the names; "
        "call the two that do `arabic` and `english`"
    )


def _weight(heading: str) -> int:
    return sum(_WEIGHT_OF_ROLE.get(role, _WEIGHT_OF_OTHER_ROLES) for role in roles(heading))


def _by_sound(rows: list[Row], choices: list[tuple[int, int]]) -> tuple[int, int] | None:
    """The two columns whose cells sound alike, if no others come close."""

    sample = rows[:_ROWS_TO_SOUND_OUT]

    def likeness(choice: tuple[int, int]) -> float:
        cells = (map(row.cell, choice) for row in sample)
        consonants = (map(_consonants, pair) for pair in cells)
        return sum(
            SequenceMatcher(None, first, second).ratio() for first, second in consonants
        ) / len(sample)

    if len(rows) < _LEAST_ROWS_TO_SOUND_OUT:
        return None
    *_, (runner_up, _), (best, choice) = sorted((likeness(own), own) for own in choices)
    return choice if best >= max(_LEAST_LIKENESS, runner_up + _LEAST_LEAD) else None


def _consonants(cell: str) -> str:
    words = (romanize(word) if has_arabic(word) else fold_accents(word) for word in cell.split())
    return re.sub(r"[^a-z]|(.)(?=\1)", "", "".join(words).translate(_LIKE_SOUNDS))
