"""What a user can say that the names are."""

from typing import Literal, get_args

from oovtranslit.errors import InputError

Kind = Literal["person", "place"]
KINDS: tuple[Kind, ...] = get_args(Kind)


def checked_kind(given: object) -> Kind:
    text = str(given).strip().lower()
    if text not in KINDS:
        raise InputError(f"unknown kind {given!r}; give {' or '.join(KINDS)}")
    return text
