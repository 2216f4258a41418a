"""The Arab states whose habits of spelling the bundled model knows."""

from oovtranslit.errors import InputError

# The model's weights are in this order.
COUNTRIES = {
    "AE": "United Arab Emirates",
    "BH": "Bahrain",
    "DJ": "Djibouti",
    "DZ": "Algeria",
    "EG": "Egypt",
    "IQ": "Iraq",
    "JO": "Jordan",
    "KM": "Comoros",
    "KW": "Kuwait",
    "LB": "Lebanon",
    "LY": "Libya",
    "MA": "Morocco",
    "MR": "Mauritania",
    "OM": "Oman",
    "PS": "Palestine",
    "QA": "Qatar",
    "SA": "Saudi Arabia",
    "SD": "Sudan",
    "SO": "Somalia",
    "SY": "Syria",
    "TN": "Tunisia",
    "YE": "Yemen",
}

_CODES = {name.upper(): code for code, name in COUNTRIES.items()} | {"UAE": "AE"}


def country_code(given: str) -> str:
    """The ISO code for a code or an English name, in any case."""
    text = str(given).strip().upper()
    code = _CODES.get(text, text)
    if code not in COUNTRIES:
        raise InputError(
            f"unknown country {given!r}; give the English name of an Arab state, "
            f"or one of {', '.join(COUNTRIES)}"
        )
    return code
