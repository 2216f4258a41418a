"""Name lists: a name and its spelling in another script, in a sheet or in NEWS XML."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.news_xml import is_news_xml, read_news_xml
from oovtranslit.files.reading import display_name
from oovtranslit.files.sheets.debris import debris_in, refuse_debris
from oovtranslit.files.sheets.delimited import DelimitedFile
from oovtranslit.files.sheets.headings import Listing, roles, script, split_headings
from oovtranslit.files.sheets.opening import as_name, open_book, tidied
from oovtranslit.files.sheets.sheet import Row, Sheet
from oovtranslit.progress import log
from oovtranslit.text.arabic import has_arabic

# Countries, IDs, counts in scientific notation, links and addresses.
_CODE = re.compile(r"[A-Z]{2}|[A-Za-z]{1,3}[-_ ]?\d[\w-]*|\d[\d.,]*[Ee][-+]?\d+|\S+(?:://|@)\S+")
_WEIGHT_OF_ROLE = {"language": 2, "spelling": 2, "name": 1, "other language": 1, "column": 0}
_WEIGHT_OF_OTHER_ROLES = -3
_ROWS_TO_JUDGE_BY = 2000


class Pair(NamedTuple):
    source: str
    target: str


def read_pairs(
    path: Path | str, encoding: str | None = None, *, reverse: bool = False
) -> list[Pair]:
    """A name list's pairs. The source is the non-Latin side, or with `reverse` the Latin one."""
    book = open_book(path, encoding)
    if isinstance(book, DelimitedFile) and is_news_xml(book.lines):
        pairs = _news_pairs(book)
    else:
        sheets = [tidied(sheet) for sheet in book.sheets if sheet.rows]
        with_pairs = [sheet for sheet in sheets if any(map(_has_both_scripts, sheet.rows))]
        for sheet in sheets:
            if with_pairs and sheet not in with_pairs:
                log.warning("%s has no name pairs, and is passed over", sheet.name)
        pairs = [pair for sheet in with_pairs or sheets[:1] for pair in _sheet_pairs(sheet)]
    if not pairs:
        raise InputError(
            f"{display_name(path)}: no name pairs; "
            "write a name, a tab and its spelling on each line"
        )
    return [Pair(target, source) for source, target in pairs] if reverse else pairs


def _news_pairs(file: DelimitedFile) -> list[Pair]:
    spellings = read_news_xml(file.name, file.lines)
    rows = [
        Row(number, [source, target])
        for number, (source, targets) in enumerate(spellings.items(), 1)
        for target in targets
    ]
    sheet = tidied(Sheet(file.name, rows, unit="name"))
    return list(_pairs(sheet, Listing(None, sheet.rows), (0, 1)))


def _sheet_pairs(sheet: Sheet) -> Iterator[Pair]:
    listing = split_headings(sheet, _has_both_scripts)
    return _pairs(sheet, listing, _find_columns(sheet, listing)) if listing.entries else iter(())


def _has_both_scripts(row: Row) -> bool:
    return {"latin", "other"} <= set(map(_kind, row.cells))


def _kind(cell: str) -> str:
    """The script of a cell that could be a name, or else ""."""
    if has_arabic(cell):
        return "other"
    return "" if _CODE.fullmatch(cell) else script(cell)


def _find_columns(sheet: Sheet, listing: Listing) -> tuple[int, int]:
    """The columns of the names and of their spellings, in the order in which they mostly come."""
    header, rows = listing.header, listing.entries[:_ROWS_TO_JUDGE_BY]
    kinds = _column_kinds(rows, is_judged_by_header=header is not None)
    if len(kinds) < 2:
        return _two_filled_columns(sheet, listing)
    others, latins = ([at for at in kinds if kinds[at] == own] for own in ("other", "latin"))
    if others and latins:
        return _choose(sheet, listing, others), _choose(sheet, listing, latins)
    if len(kinds) == 2:  # one script, or rows in both orders
        first, second = kinds
        return first, second
    first = _choose(sheet, listing, list(kinds))
    return first, _choose(sheet, listing, [at for at in kinds if at != first])


def _column_kinds(rows: list[Row], *, is_judged_by_header: bool) -> dict[int, str]:
    """The commonest script of each column of text. Without a header, it must be half full."""
    counts: dict[int, Counter[str]] = {}
    for row in rows:
        for column, cell in enumerate(row.cells):
            if cell and not debris_in(cell):
                counts.setdefault(column, Counter())[_kind(cell)] += 1
    kinds = {}
    for column, own in sorted(counts.items()):
        texts = own["latin"] + own["other"]
        if texts >= own[""] and (is_judged_by_header or 2 * texts > len(rows)):
            kinds[column] = "latin" if own["latin"] > own["other"] else "other"
    return kinds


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


def _choose(sheet: Sheet, listing: Listing, columns: list[int]) -> int:
    """Among columns in one script, the one whose heading says so."""
    header = listing.header
    if len(columns) == 1 or header is None:
        return columns[0]  # without a header, each row with further text is refused
    weights = {column: _weight(header.cell(column)) for column in columns}
    best = [column for column in columns if weights[column] == max(weights.values())]
    headings = " and ".join(repr(header.cell(column)) for column in best)
    if len(best) > 1 and weights[best[0]] <= 0:
        raise InputError(
            f"{sheet.place(header.number)}: any of the columns {headings} may hold the names; "
            "call the two that do `arabic` and `english`"
        )
    if len(best) > 1:
        log.info("%s: of the columns %s, the first is read", sheet.name, headings)
    return best[0]


def _weight(heading: str) -> int:
    return sum(_WEIGHT_OF_ROLE.get(role, _WEIGHT_OF_OTHER_ROLES) for role in roles(heading))


def _pairs(sheet: Sheet, listing: Listing, columns: tuple[int, int]) -> Iterator[Pair]:
    header = listing.header
    if header and not all(header.cell(column) for column in columns):
        raise _incomplete(sheet, header)
    has_two_scripts = any(map(_has_both_scripts, listing.entries[:_ROWS_TO_JUDGE_BY]))
    has_arabic_header = header is not None and any("arab" in cell.lower() for cell in header.cells)
    numbers = []
    for row in listing.entries:
        first, second = (row.cell(column) for column in columns)
        if not (first or second or any(map(script, row.cells))):
            continue  # only its number is filled in
        place = sheet.place(row.number)
        refuse_debris(place, first, second)
        _refuse_misplaced_text(place, row, header, columns)
        if not (first and second):
            raise _incomplete(sheet, row)
        kinds = ["other" if has_arabic(cell) else script(cell) for cell in (first, second)]
        if has_arabic(first) and has_arabic(second):
            kinds = [script(first), script(second)]
        if kinds[0] == kinds[1] != "" and (has_two_scripts or has_arabic_header):
            _refuse_one_script(place, first, second)
        if "" in kinds and kinds[0] != kinds[1]:
            numbers.append(place)
        if kinds == ["latin", "other"] or (kinds == ["", "other"] and has_arabic(second)):
            first, second = second, first
        yield Pair(as_name(first), as_name(second))
    if numbers:
        log.warning(
            "%s: a name or spelling without letters (%d in all); check that no cell has slipped",
            numbers[0],
            len(numbers),
        )


def _incomplete(sheet: Sheet, row: Row) -> InputError:
    remedy = "fill in the other, or delete the row"
    if row == sheet.rows[0]:
        remedy += "; if it is a title, start it with `# `"
    return InputError(
        f"{sheet.place(row.number)}: a name and its spelling were expected, but one is missing; "
        f"{remedy}"
    )


def _refuse_one_script(place: str, first: str, second: str) -> None:
    is_kept_as_typed = first == second and first[1:] != first[1:].lower()  # BBC, iPhone
    if not is_kept_as_typed:
        raise InputError(
            f"{place}: {first!r} and {second!r} are in one script, where a name and its spelling "
            "were expected; mend the row, or if it is a header, write `arabic` and `english`"
        )


def _refuse_misplaced_text(
    place: str, row: Row, header: Row | None, columns: tuple[int, int]
) -> None:
    for column, cell in enumerate(row.cells):
        if column in columns:
            if "\n" in cell and re.search("[,;\t]", cell):
                raise InputError(f"{place}: a quote takes in the next row too; close it")
        elif column >= len(header.cells if header else ()) and _kind(cell) and not debris_in(cell):
            raise InputError(
                f"{place}: {cell!r} is a third text beside a name and its spelling; put quotes "
                "around a name that holds the separator, or add a header such as "
                "`arabic,english,note`"
            )
