"""Arabic ordinals, and the Roman numerals that English writes for them after a name."""

from oovtranslit.text.folding import fold

_UNITS = ("الأول", "الثاني", "الثالث", "الرابع", "الخامس", "السادس", "السابع", "الثامن", "التاسع")
_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_HIGHEST_NUMBER = 29


def roman(number: int) -> str:
    return "X" * (number // 10) + _ROMAN_UNITS[number % 10]


def ordinal(number: int, *, feminine: bool = False) -> str:
    """A regnal number in Arabic."""
    ending = "ة" if feminine else ""
    tens, units = divmod(number, 10)
    if number == 1:
        return "الأولى" if feminine else "الأول"
    if units == 0:
        return f"العاشر{ending}" if tens == 1 else "العشرون"
    unit = ("الحادي" if units == 1 else _UNITS[units - 1]) + ending
    return (unit, f"{unit} عشر{ending}", f"{unit} والعشرون")[tens]


NUMBER_OF_ROMAN = {roman(number): number for number in range(1, _HIGHEST_NUMBER + 1)}
ROMAN_OF_ORDINAL = {
    fold(form): numeral
    for numeral, number in NUMBER_OF_ROMAN.items()
    for written in (ordinal(number), ordinal(number, feminine=True))
    for form in (written, written.replace("عشرون", "عشرين"))
}
