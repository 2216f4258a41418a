"""Tells titles and the header from a list's entries. No other row is ever passed over."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from oovtranslit.files.sheets.debris import debris_in
from oovtranslit.files.sheets.sheet import Row, Sheet
from oovtranslit.progress import log
from oovtranslit.text.arabic import normalize
from oovtranslit.text.latin import fold_accents

MOST_HEADING_ROWS = 20

# Arabic words are normalised, and have no article and no final ة.
_ROLES = {
    "language": "arabic ar ara arabe arabisch english en eng anglais englisch latin lat roman "
    "عربي انجليزي انكليزي انغليزي لاتيني",
    "other language": "russian ru chinese zh persian fa french fr francais german de فرنسي",
    "spelling": "spelling spellings spelled transliteration transliterated translit transcription "
    "romanization romanisation romanized romanised translation target tgt trg candidate output "
    "hypothesis reference gold ترجم نقحر تهجي هدف",
    "name": "name names nom nombre fullname surname term word token source src original native "
    "input entity label اسم اسماء مصطلح كلم مصدر",
    "line": "line sentence segment seg سطر جمل",
    "prefix": "prefix clitic بادي سابق",
    "rank": "rank رتب ترتيب",
    "probability": "probability prob p score confidence weight احتمال",
    "aside": "note notes comment comments remark remarks description context example country "
    "nationality type category kind status alternatives alternative mentions count frequency freq "
    "id no nr number index date url email ملاحظ ملاحظات تعليق وصف بلد دول جنسي نوع عدد رقم تاريخ",
    "column": "col column field unnamed عمود",
}
_ROLE_OF = {word: role for role, words in _ROLES.items() for word in words.split()}
_FILLERS = frozenset(("full", "first", "last", "in", "the", "of", "text", "script", "كامل", "لغ"))
_TITLE_WORD = re.compile(
    r"\b(?:names|list|glossary|lexicon|dictionary|export(?:ed)?|report|table|sheet|data|pairs|tags"
    r"|results|generated|updated|version|liste|noms|قايم|اسماء|جدول|مسرد|تقرير|كشف|قاموس)\b"
)
_YEAR = re.compile(r"\b(?:19|20)\d\d\b")
_LONGER_THAN_A_NAME = 8


class Listing(NamedTuple):
    header: Row | None
    entries: list[Row]


def split_headings(sheet: Sheet, is_entry: Callable[[Row], bool]) -> Listing:
    """`is_entry` knows a sound entry. A faulty one stays among the entries, to be refused."""
    header_at, titles = None, 0
    for at, row in enumerate(sheet.rows[:MOST_HEADING_ROWS]):
        has_number = any(cell.isdecimal() for cell in row.cells)
        if is_entry(row) and (has_number or not names_columns(row)):
            break
        if (names_columns(row) and not has_number and header_at is None) or (
            header_at is not None and _is_clearer_header(row, sheet.rows[header_at])
        ):
            header_at = at
        elif at == titles and _is_title(row, sheet.rows[at + 1 : at + 3]):
            titles += 1
    for row in sheet.rows[: titles if header_at is None else header_at]:
        log.info("%s: skipped as a title", sheet.place(row.number))
    if header_at is None:
        return Listing(None, sheet.rows[titles:])
    header = sheet.rows[header_at]
    # Lists that were joined end to end repeat their header.
    return Listing(
        header, [row for row in sheet.rows[header_at + 1 :] if row.cells != header.cells]
    )


def roles(heading: str) -> set[str]:
    """What a column's heading says about it, as keys of the table above."""
    return {_ROLE_OF[word] for word in _words(heading) if word in _ROLE_OF}


def column_with(header: Row, *wanted: str, other_than: tuple[int | None, ...] = ()) -> int | None:
    """The first column that has the first role that any has."""
    columns = [at for at in range(len(header.cells)) if at not in other_than]
    return next((at for role in wanted for at in columns if role in roles(header.cells[at])), None)


def loose_key(text: str) -> str:
    """Case, accents, hamzas, spaces and punctuation make no difference to it."""
    return re.sub(r"[\W_]", "", fold_accents(normalize(text))).replace("ة", "ه")


@lru_cache(1024)
def _script_of(letter: str) -> str:
    return "latin" if unicodedata.name(letter, "").startswith("LATIN") else "other"


def script(cell: str) -> str:
    """By its first letter "latin" or "other", or "" without one. ʿ and the like do not count."""
    letters = (c for c in cell if c.isalpha() and unicodedata.category(c) != "Lm")
    return next(map(_script_of, letters), "")


def names_columns(row: Row) -> bool:
    cells = [cell for cell in row.cells if script(cell)]
    if len(cells) < 2 or any(map(debris_in, cells)):
        return False
    scripts = set(map(script, cells))
    if len(scripts) > 1:  # it could be a pair, such as "اللغة العربية, Arabic language"
        plain = {script(cell) for cell in cells if _is_all_heading(cell) or "name" in roles(cell)}
        return plain == scripts
    telling = [cell for cell in cells if roles(cell)]
    return len(telling) > 1 or any(_is_all_heading(c) and roles(c) != {"aside"} for c in telling)


def _is_clearer_header(row: Row, earlier: Row) -> bool:
    """A title of two cells, such as "Names, English", may stand above the header."""

    def headings(own: Row) -> int:
        return sum(map(_is_all_heading, own.cells))

    return names_columns(row) and headings(row) >= max(headings(earlier), 2)


def _is_all_heading(cell: str) -> bool:
    return bool(roles(cell)) and all(word in _ROLE_OF or word in _FILLERS for word in _words(cell))


def _is_title(row: Row, following: list[Row]) -> bool:
    """A title must say that it is one, since a name that lacks its spelling looks the same."""
    cells = [cell for cell in row.cells if cell]
    has_two_scripts = {"latin", "other"} <= set(map(script, cells))
    if has_two_scripts or any(script(cell) and debris_in(cell) for cell in cells):
        return False
    words = _words(" ".join(cells))
    numbers = [row.number, *(own.number for own in following)]
    stands_apart = len(numbers) == 3 and numbers[1] - numbers[0] > numbers[2] - numbers[1]
    return bool(
        _TITLE_WORD.search(" ".join(words))
        or any(script(cell) and _YEAR.search(cell) for cell in cells)
        or cells[-1].endswith(":")
        or (len(cells) == 1 and len(words) >= (2 if stands_apart else _LONGER_THAN_A_NAME))
    )


def _words(heading: str) -> list[str]:
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", heading)
    words = re.findall(r"[^\W\d_]+", fold_accents(normalize(spaced)))
    return [re.sub("^ب?ال(?=..)|[ةه]$", "", word) for word in words]
