"""A house style for the Arabic article: al-Sharif, Al-Sharif, El Sharif."""

import re
from collections.abc import Sequence

from oovtranslit.errors import InputError
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import respelled

_STYLE = re.compile("[AaEe][Ll][- ]?")
# Only an article is written with a hyphen: Al Thani is a house, and El Paso is Spanish.
_BEFORE_A_SUN_LETTER = "[AaEe](?P<sun>[cdst]h|[dnrstz])-(?=(?i:(?P=sun)))"
_WRITTEN_ARTICLE = rf"(?<![\w'-])(?P<article>[AaEe]l-|{_BEFORE_A_SUN_LETTER})"


def checked_article(given: object) -> str:
    """What is to stand before the word. Without a hyphen, that is the article and a space."""
    if not (isinstance(given, str) and _STYLE.fullmatch(given)):
        raise InputError(
            f"unknown article {given!r}; give al or el, with any capitals and with or without "
            "a hyphen, such as al-, Al- or El"
        )
    return given if given.endswith("-") else f"{given.strip()} "


def with_article(found: Spellings, article: str, untouched: Sequence[str]) -> Spellings:
    """The `untouched` texts, such as a glossary's, keep their own style."""
    pattern = re.compile("|".join([*map(re.escape, untouched), _WRITTEN_ARTICLE]))

    def restyle(text: str) -> str:
        return pattern.sub(lambda match: article if match["article"] else match[0], text)

    return respelled(found, restyle)
