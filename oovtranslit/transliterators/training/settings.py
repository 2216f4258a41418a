"""Checks the user's choices against a system's settings."""

from collections.abc import Mapping
from typing import Any

from msgspec.inspect import Field, FloatType, IntType, StructType, type_info

from oovtranslit.errors import InputError
from oovtranslit.transliterators.parameters import Settings


def parse_settings(system: str, kind: type[Settings], given: Mapping[str, Any]) -> Settings:
    """The defaults of `kind`, but for the `given` values."""
    description = type_info(kind)
    assert isinstance(description, StructType)
    fields = {field.name: field for field in description.fields}
    for name, value in given.items():
        if name not in fields:
            raise InputError(f"{system} has no setting {name!r}; it has {', '.join(fields)}")
        _check_value(fields[name], value)
    return kind(**given)


def _check_value(field: Field, value: Any) -> None:
    allowed = (float, int) if isinstance(field.type, FloatType) else (type(field.default),)
    if type(value) not in allowed:  # not isinstance, to which True is a number
        raise InputError(
            f"{field.name}={value!r} has the wrong type; give one like {field.default!r}"
        )
    if isinstance(field.type, IntType | FloatType):
        least, most = field.type.ge, field.type.le
        if not least <= value <= most:
            raise InputError(f"{field.name}={value} is out of range; choose {least} to {most}")
