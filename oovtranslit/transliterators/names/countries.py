"""The Arab states whose habits of spelling the bundled model knows."""

from oovtranslit.errors import InputError
from oovtranslit.text.nationalities import state_named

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

_CODES = tuple(COUNTRIES)


def arab_state(text: str) -> str | None:
    """The two-letter code, for an ISO code, a state's name or a nationality."""
    return text.upper() if text.upper() in COUNTRIES else state_named(text, _CODES)


def country_code(given: str) -> str:
    """Like `arab_state`, but anything else is refused."""
    if (code := arab_state(str(given).strip())) is None:
        raise InputError(
            f"unknown country {given!r}; give the name or the nationality of an Arab state, "
            f"or one of {', '.join(COUNTRIES)}"
        )
    return code
