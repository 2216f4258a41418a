"""Opens the Unicode CLDR's data, through Babel."""

from functools import cache

from babel import Locale, localedata


@cache
def arabic_locales() -> list[Locale]:
    """The language's own, and then each region's."""
    names = sorted(name for name in localedata.locale_identifiers() if name.startswith("ar_"))
    return [Locale("ar"), *(Locale("ar", name.removeprefix("ar_")) for name in names)]


def english_locale() -> Locale:
    return Locale("en")
