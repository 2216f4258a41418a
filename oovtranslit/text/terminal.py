"""The codes with which programs colour their output, and other control characters."""

import re

# Control sequences such as ESC[1;32m, titles and links (ESC]…), and the reset ESC(B.
_CODE = re.compile(r"\x1b\[[0-?]*[ -/]?[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\([0-B]")
_SHORT_CODE = re.compile(r"\x9b[0-?]*[@-~]")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]")


def without_terminal_codes(line: str) -> str:
    return _CODE.sub("", line) if "\x1b" in line else line


def printable(line: str) -> str:
    """Control characters become spaces, but tabs and line feeds stay.

    Mojibake is mended before this, since its letters may be among them.
    """
    return _CONTROL.sub(" ", _SHORT_CODE.sub("", line))
