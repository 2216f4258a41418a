"""Finds the letters and numbers that label the items of a list, and references to them."""

from collections.abc import Iterator
from string import ascii_lowercase

from oovtranslit.text.conventions.found import WORD_END, Convention, after, any_of, pattern
from oovtranslit.text.folding import fold
from oovtranslit.text.ordinals import ordinal, roman
from oovtranslit.text.piece import Role

# Lists follow the abjad order, not the alphabet's. English has no letters for its last two.
_ABJAD = "ابجدهوزحطيكلمنسعفصقرشتثخذض"
_NAMES = ("ألف", "باء", "جيم", "دال", "هاء", "واو", "زاي", "حاء", "طاء", "ياء", "كاف", "لام", "ميم")
_LATIN = dict(zip(_ABJAD, ascii_lowercase, strict=True))
_CAPITALS = {fold(name): _LATIN[fold(name)[0]].upper() for name in _NAMES}
_NUMERALS = {
    fold(f"{ordinal(number).removeprefix('ال')}ا"): roman(number) for number in range(1, 11)
}

_LETTER = rf"(?P<letter>{any_of([*_ABJAD, 'أ', 'إ'])})"
_ITEM_START = r"(?<=^|[:;] ?)"
_BRACKETED = pattern(rf"\( ?{_LETTER}(?P<twice> ?(?P=letter))? ?\)")
_BEFORE_A_DASH = pattern(rf"{_ITEM_START}(?:{_LETTER} ?[-–)]|\){_LETTER}[()])(?! ?\d+ ?$|\d)")
_HEADING = pattern(r"^(?P<word>\p{L}{3,6}) ?[-–](?!\d)")
_NAMED = pattern(rf"{any_of(_NAMES)}{WORD_END}")
_AFTER_A_PART = after(r'(?:مرفق|ملحق|تذييل|جزء|فرع|فصل|قسم|باب|فئة|جدول|بند)(?: ")?')
# The United Nations puts a digit in quotes where English has a small Roman numeral.
_QUOTED_DIGITS = pattern(
    rf"(?<!\w)(?:'(?P<n>1?\d)`|`(?P<n>1?\d)'|(?:{_ITEM_START}|(?<=\) ))'(?P<n>1?\d)')(?!\w)"
)


def find_labels(line: str) -> Iterator[Convention]:
    for match in (*_BRACKETED.finditer(line), *_BEFORE_A_DASH.finditer(line)):
        letters = _LATIN[fold(match["letter"])] * (2 if match.groupdict().get("twice") else 1)
        yield Convention(match.start(), match.end(), f"({letters})", Role.LABEL)
    for match in _QUOTED_DIGITS.finditer(line):
        if numeral := roman(int(match["n"])).lower():
            yield Convention(*match.span(), f"({numeral})", Role.LABEL)
    if heading := _HEADING.match(line):
        word = fold(heading["word"])
        if label := _CAPITALS.get(word) or _NUMERALS.get(word):
            yield Convention(*heading.span(), f"{label}.", Role.LABEL)
    for match in _NAMED.finditer(line):
        if _AFTER_A_PART.match(line, match.start()):
            yield Convention(*match.span(), _CAPITALS[fold(match[0])], Role.TRAILING)
