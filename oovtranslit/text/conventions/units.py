"""Finds the abbreviations of units and currencies beside a number."""

from collections.abc import Iterator
from functools import cache

import regex
from babel.units import format_unit

from oovtranslit.text.arabic import clean, has_arabic
from oovtranslit.text.conventions.cldr import arabic_locales, english_locale
from oovtranslit.text.conventions.eras import is_a_year
from oovtranslit.text.conventions.found import WORD_END, WORD_START, Convention, any_of, pattern
from oovtranslit.text.piece import Role

# CLDR's units that Arabic abbreviates, with the other abbreviations in use (model-written).
_ABBREVIATED = {
    "length-kilometer": ("كلم",),
    "length-centimeter": (),
    "length-millimeter": ("ملم",),
    "length-decimeter": (),
    "mass-kilogram": ("كغ", "كلغ", "كجم", "كج", "كلغم", "كلجم"),
    "mass-milligram": ("ملغ", "ملغم", "مغ", "مجم", "ملجم", "ملج"),
    "mass-microgram": ("مكغ", "مكجم", "ميكروغ"),
    "volume-milliliter": ("مل", "ملل"),
    "digital-gigabyte": (),
    "digital-megabyte": (),
    "energy-kilowatt-hour": (),
}
# CLDR spells these out.
_SHORTER = {"م": "m", "غ": "g", "غم": "g", "جم": "g", "ك.و": "kW", "م.و": "MW"}
_DIVISORS = {
    **{"س": "h", "سا": "h", "ساعة": "h", "الساعة": "h", "ث": "s", "ثا": "s", "ثانية": "s"},
    **{"الثانية": "s", "د": "min", "دقيقة": "min", "يوم": "day", "ل": "L", "لتر": "L", "دل": "dL"},
}
_POWERS = {"2": "²", "²": "²", "مربع": "²", "3": "³", "³": "³", "مكعب": "³"}
_POWER = rf"(?:(?P<power>[23])(?![.,]?\d)| ?(?P<power>[²³])| (?P<power>مربع|مكعب)[اة]?{WORD_END})?"
_AFTER_AMOUNT = r"(?<=(?P<amount>\d[\d.,]{0,20}) ?(?:(?:ألف|آلاف|مليون|ملايين|مليار|مليارات) )?)"
_DEGREES = pattern(rf"(?<=\d ?)° ?(?P<scale>م|س|ف){WORD_END}")
# كم is also "how many". A distance is followed by a preposition, a direction or nothing.
_ASKS_HOW_MANY = pattern(
    rf"كم (?!(?:من|عن|إلى|في|على|فقط|أو|أم|تقريبا|كل|يوميا){WORD_END}|[وب]|شمال|جنوب|شرق|غرب)"
    r"\p{L}[^.!]*\?"
)
# An abbreviation's last dot, unless it also ends the line. د.ع (21) is a session, not a sum.
_OWN_DOT = r"(?: ?\.(?=.*\p{L}))?"
_NO_NUMBER_IN_BRACKETS = r"(?! ?\.? ?\( ?\d+ ?\))"


def find_units(line: str) -> Iterator[Convention]:
    for match in _unit().finditer(line):
        if not _follows_a_year(line, match) and not _ASKS_HOW_MANY.match(line, match.start()):
            english = _with_power(match["unit"], match["top"])
            if match["divisor"]:
                english += "/" + _with_power(match["divisor"], match["bottom"])
            yield Convention(*match.span(), english, Role.TRAILING)
    for match in _DEGREES.finditer(line):
        yield Convention(*match.span(), "°F" if match["scale"] == "ف" else "°C", Role.TRAILING)


def find_currencies(line: str) -> Iterator[Convention]:
    """Each as its ISO code. After a year, such letters are someone's initials."""
    for match in _currency().finditer(line):
        code = _currencies().get(match["symbol"].replace(" ", ""))
        if code and not (match["amount"] and _follows_a_year(line, match)):
            yield Convention(*match.span(), code, Role.TRAILING if match["amount"] else Role.WORDS)


def _follows_a_year(line: str, match: "regex.Match[str]") -> bool:
    amount = match["amount"]
    has_four_digits = amount.isdecimal() and len(amount) == len("2000")
    return has_four_digits and is_a_year(line, match.start("amount"))


def _with_power(name: str, power: str | None) -> str:
    name = name.replace(" ", "")
    english = _units().get(name) or _DIVISORS.get(name) or _DIVISORS[name[:-1] + "ة"]
    return english + _POWERS.get(power or "", "")


@cache
def _units() -> dict[str, str]:
    units = dict(_SHORTER)
    for unit, others in _ABBREVIATED.items():
        arabic, english = (
            format_unit("", unit, "short", locale=locale).strip()
            for locale in (arabic_locales()[0], english_locale())
        )
        units |= dict.fromkeys((clean(arabic).strip("."), *others), english)
    return units


@cache
def _currencies() -> dict[str, str]:
    return {
        clean(symbol).strip("."): code
        for locale in reversed(arabic_locales())
        for code, symbol in locale.currency_symbols.items()
        if has_arabic(symbol)
    }


@cache
def _unit() -> "regex.Pattern[str]":
    unit = any_of(_units()).replace(r"\.", r" ?\. ?")
    top, bottom = (_POWER.replace("power", name) for name in ("top", "bottom"))
    return pattern(
        rf"{WORD_START}{_AFTER_AMOUNT}(?P<unit>{unit}){WORD_END}(?!\.\p{{L}}){top}"
        rf"(?: ?/ ?(?P<divisor>{unit}|{any_of(_DIVISORS)}){WORD_END}{bottom})?"
    )


@cache
def _currency() -> "regex.Pattern[str]":
    symbol = rf"(?P<symbol>\p{{L}} ?\. ?\p{{L}}){WORD_END}{_NO_NUMBER_IN_BRACKETS}{_OWN_DOT}"
    return pattern(rf"{WORD_START}(?:{_AFTER_AMOUNT}{symbol}|(?<!\. ?){symbol}(?= ?\d))")
