"""Keeps the text that we write into a sheet from running as a formula."""

import re

WORD_JOINER = "\u2060"
"""An apostrophe would become part of a name, but this is invisible, and loading drops it."""

# A spreadsheet may split rows at another separator than ours, so a cell can start after any.
_BEFORE_FORMULA = re.compile(r"""(^|[,;\t])(?=[\s"]*[=+\-@＝＋－＠])""")


def inert(text: str, guard: str = WORD_JOINER) -> str:
    """The report's assets/review.js does the same."""
    return _BEFORE_FORMULA.sub(rf"\1{guard}", text)
