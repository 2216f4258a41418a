"""Moses' escapes for the characters that it would read as factors, markup or non-terminals.

sacremoses has the same table, but takes a second to import and escapes `&amp;` again.
"""

import re

_ENTITIES = {
    "&": "&amp;",
    "|": "&#124;",
    "<": "&lt;",
    ">": "&gt;",
    "'": "&apos;",
    '"': "&quot;",
    "[": "&#91;",
    "]": "&#93;",
}
_CHARACTERS = {entity: character for character, entity in _ENTITIES.items()}
_ESCAPE_ALL = str.maketrans(_ENTITIES)
_ENTITY = re.compile("|".join(_CHARACTERS))
_SPECIAL = re.compile("|".join(map(re.escape, _ENTITIES)))
_UNSAFE = re.compile(r"[|<>\[\]]")


def escape(text: str) -> str:
    return text.translate(_ESCAPE_ALL) if _SPECIAL.search(text) else text


def unescape(text: str) -> str:
    return _ENTITY.sub(lambda match: _CHARACTERS[match[0]], text) if "&" in text else text


def escape_unsafe(token: str) -> str:
    """Escape only what Moses would misread, in a token that its owner may have escaped."""
    return _UNSAFE.sub(lambda match: _ENTITIES[match[0]], token)
