"""The Arab states, as a sheet's column of countries names them."""

from functools import cache

from oovtranslit.files.sheets.headings import loose_key
from oovtranslit.transliterators.names.countries import COUNTRIES

_OTHER_NAMES = {
    "سورية": "SY",
    "UAE": "AE",
    "الإمارات": "AE",
    "KSA": "SA",
    "السعودية": "SA",
    "فلسطين": "PS",
}


@cache
def arab_state(cell: str) -> str | None:
    """The two-letter code, for an ISO code or a name in Arabic, English or French."""
    return _codes().get(loose_key(cell))


@cache
def _codes() -> dict[str, str]:
    from babel import Locale
    from babel.core import get_global

    names = dict(_OTHER_NAMES)
    for code, english in COUNTRIES.items():
        in_locales = (Locale(language).territories[code] for language in ("ar", "en", "fr"))
        names |= dict.fromkeys([code, english, *in_locales], code)
    for alias, (code, *_) in get_global("territory_aliases").items():
        if code in COUNTRIES and len(alias) == 3 and alias.isalpha():
            names[alias] = code
    return {loose_key(name): code for name, code in names.items()}
