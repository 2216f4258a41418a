"""The names of the months. Babel has CLDR's Gregorian ones, for each region, and no others.

The other calendars, and the spellings that CLDR lacks, are model-written.
"""

from enum import IntEnum
from functools import cache
from typing import NamedTuple

from oovtranslit.text.conventions.cldr import arabic_locales, english_locale


class Evidence(IntEnum):
    """How clearly the words around a name say that it is a month's."""

    NONE = 0
    SOME = 1
    """في نيسان, or 5 نيسان"""
    FULL = 2
    """5 صفر 1430, or شهر صفر"""


class Month(NamedTuple):
    english: str
    needs: Evidence = Evidence.NONE
    is_everyday: bool = False


_MORE_SPELLINGS = {
    **{"يونيه": 6, "يونية": 6, "يوليه": 7, "يولية": 7, "أذار": 3, "أب": 8},
    **{"كانون ثاني": 1, "تشرين أول": 10, "تشرين ثاني": 11, "كانون أول": 12},
}
_HIJRI = {
    "Muharram": ("محرم", "المحرم"),
    "Safar": ("صفر",),
    "Rabi al-Awwal": ("ربيع الأول", "ربيع أول"),
    "Rabi al-Thani": ("ربيع الثاني", "ربيع الآخر", "ربيع ثاني"),
    "Jumada al-Ula": ("جمادى الأولى", "جمادى الأول", "جماد الأول", "جماد أول"),
    "Jumada al-Akhirah": (
        *("جمادى الآخرة", "جمادى الآخر", "جمادى الثانية", "جمادى الثاني", "جماد الثاني"),
    ),
    "Rajab": ("رجب",),
    "Shaban": ("شعبان",),
    "Ramadan": ("رمضان",),
    "Shawwal": ("شوال",),
    "Dhu al-Qadah": ("ذو القعدة", "ذي القعدة", "ذا القعدة"),
    "Dhu al-Hijjah": ("ذو الحجة", "ذي الحجة", "ذا الحجة"),
}
# The Hebrew months that are missing share their names with Levantine ones.
_COPTIC_PERSIAN_AND_HEBREW = {
    **{"توت": "Tout", "بابه": "Baba", "هاتور": "Hator", "كيهك": "Kiahk", "طوبة": "Toba"},
    **{"أمشير": "Amshir", "برمهات": "Baramhat", "برمودة": "Baramouda", "بشنس": "Bashans"},
    **{"بؤونة": "Paona", "أبيب": "Epep", "مسرى": "Mesra", "نسيء": "Nasie"},
    **{"فروردين": "Farvardin", "فرفردن": "Farvardin", "أرديبهشت": "Ordibehesht"},
    **{"أذربيهشت": "Ordibehesht", "خرداد": "Khordad", "تير": "Tir", "مرداد": "Mordad"},
    **{"شهريور": "Shahrivar", "شهرفار": "Shahrivar", "مهر": "Mehr", "آبان": "Aban"},
    **{"آذر": "Azar", "دي": "Dey", "بهمن": "Bahman", "اسفند": "Esfand", "اسفندار": "Esfand"},
    **{"تشري": "Tishri", "حشوان": "Heshvan", "مرحشوان": "Heshvan", "كيسلو": "Kislev"},
    **{"طيفت": "Tevet", "سيفان": "Sivan"},
}
# Zero, forbidden, father, a brick and so on; then people, a car, and verbs such as "practised".
_ALSO_COMMON_WORDS = (
    *("صفر", "محرم", "المحرم", "أب", "شوال", "توت", "بابه", "طوبة", "أبيب", "مسرى", "نسيء"),
    *("برمودة", "تير", "مهر", "آبان", "دي"),
)
_ALSO_NAMES = (
    *("رجب", "شعبان", "رمضان", "ربيع الأول", "ربيع أول", "ربيع الثاني", "ربيع ثاني", "ربيع الآخر"),
    *("مارس", "نيسان", "مايو", "ماي", "جوان", "آب", "أوت", "غشت", "شباط", "أبريل", "إبريل"),
    *("يوليه", "يولية"),
)


@cache
def months() -> dict[str, Month]:
    """By their Arabic names."""
    english = english_locale().months["format"]["wide"]
    numbers = _MORE_SPELLINGS | {
        name: number
        for locale in arabic_locales()
        for number, name in locale.months["format"]["wide"].items()
    }
    names = {name: str(english[number]) for name, number in numbers.items()}
    names |= {name: month for month, spellings in _HIJRI.items() for name in spellings}
    names |= _COPTIC_PERSIAN_AND_HEBREW
    everyday = {*arabic_locales()[0].months["format"]["wide"].values(), *_HIJRI["Ramadan"]}
    return {
        name: Month(month, _needed_evidence(name), name in everyday)
        for name, month in names.items()
    }


def _needed_evidence(name: str) -> Evidence:
    if name in _ALSO_COMMON_WORDS:
        return Evidence.FULL
    may_be_a_name = name in _ALSO_NAMES or name in _COPTIC_PERSIAN_AND_HEBREW
    return Evidence.SOME if may_be_a_name else Evidence.NONE
