"""What spreadsheets and their exports leave in a cell in place of its text."""

import re

from oovtranslit.errors import InputError
from oovtranslit.text.arabic import has_arabic

# Excel's error values end in ! or ? in all its languages, except these for "not available".
_NOT_AVAILABLE = (
    "N/A|NA|N/D|NV|N/B|N/V|Н/Д|I/T|SAKNAS|PUUTTUU|HIÁNYZIK|YOK|Δ/Υ|NENÍ_K_DISPOZICI|"
    "NEDOSTUPNÝ|GETTING_DATA|غير متاح|غير متوفر|غ/م"
)
_NOT_COMPUTED = "restore the text, and paste formulas as values"
_ERROR_VALUE = re.compile(
    rf"#\s?(?:{_NOT_AVAILABLE})|#[¡¿]?[^\W\d_][\w/. ]*[!?؟]|[!?]\w+#|#{{2,}}"
    r"|(?:Err|Fehler):\d{3}",
    re.IGNORECASE,
)
_EMPTY = r"NaN|NULL|<NA>|[Nn]/[Aa]|\\N|\(null\)|\(blank\)"
_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_KINDS = (
    (_ERROR_VALUE, "a spreadsheet's error value", _NOT_COMPUTED),
    (re.compile(r"(?s)=.*[\w)\"]"), "a formula without its value", _NOT_COMPUTED),
    (
        re.compile(r"(?s).*(?:\?\?|\ufffd|ï¿½|[^\W\d]\?[^\W\d]).*|\?"),
        "text whose letters were lost to a wrong encoding",
        "type it again, and save the list as .xlsx or as CSV in UTF-8",
    ),
    (
        re.compile(rf"{_EMPTY}|TRUE|FALSE|0(?:\.0+)?|[-–—_.…]+"),
        "a stand-in for an empty cell",
        "fill it in, or delete the row",
    ),
    (
        re.compile(
            rf"\d{{1,4}}([-/.])\d\d?\1\d{{1,4}}(?:[ T][\d:]+)?|\d\d?-{_MONTH}(?:-\d+)?"
            rf"|{_MONTH}-\d\d|\d[.,]\d+E\+\d+"
        ),
        "a date or a number that a spreadsheet made",
        "format the column as text, and type it again",
    ),
)
# Programs write these for a missing value, but نان really is Nan.
_STAND_INS_OR_NAMES = ("nan", "NA", "None")


def is_error_value(cell: str) -> bool:
    return _ERROR_VALUE.fullmatch(cell) is not None


def debris_in(cell: str) -> str | None:
    """If `cell` is debris, what it is and what to do."""
    if cell.isalpha() and not cell.isupper() and cell != "NaN":
        return None
    for pattern, cause, remedy in _KINDS:
        if pattern.fullmatch(cell):
            return f"{cell!r} is {cause}; {remedy}"
    return None


def refuse_debris(place: str, *cells: str) -> None:
    """`cells` are a name and its spelling, or one of them."""
    for cell in cells:
        if debris := debris_in(cell):
            raise InputError(f"{place}: {debris}")
        if cell in _STAND_INS_OR_NAMES and any(
            has_arabic(own) and "ن" not in own[:2] for own in cells
        ):
            raise InputError(
                f"{place}: {cell!r} is a stand-in for an empty cell; fill it in, or delete the row"
            )
