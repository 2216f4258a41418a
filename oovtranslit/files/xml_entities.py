"""Which entities an XML or SGML file may declare: none that reads another file or can blow up."""

from oovtranslit.errors import InputError

_LONGEST_VALUE = 100


def check_entity(file_name: str, entity: str, value: str | None) -> str:
    """Returns `value`, which is None unless the declaration gives the text itself."""
    if value is None:
        raise InputError(
            f"{file_name}: the entity {entity} takes its text from elsewhere, which is never read; "
            "write the text in its place"
        )
    if len(value) > _LONGEST_VALUE or "&" in value or "<" in value:
        raise InputError(
            f"{file_name}: the entity {entity} holds markup, other entities or more than "
            f"{_LONGEST_VALUE} characters; write the text in its place"
        )
    return value
