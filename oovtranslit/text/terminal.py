"""The codes with which programs colour their output."""

import re

# Control sequences such as ESC[1;32m, titles and links (ESC]…), and the reset ESC(B.
_CODE = re.compile(r"(?:\x1b\[|\x9b)[0-?]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\([0-B]")


def without_terminal_codes(line: str) -> str:
    return _CODE.sub("", line)
