"""Reads a TOML file of settings, as editors save it and as people mistype it."""

import io
import re
import tomllib
from pathlib import Path
from typing import Any

from oovtranslit.errors import InputError
from oovtranslit.files.decoding import Decoding, EncodingError
from oovtranslit.files.reading import bare_line, open_bytes
from oovtranslit.text.terminal import printable

FORMAT_VERSION = 1

_UNDECODED = "\ufffd"
_SINGLE_QUOTES = "a backslash starts an escape between double quotes; use / or single quotes"
# What the line at fault looks like, and the cause with its remedy. The first that fits is named.
_MISTAKES = (
    (_UNDECODED, "the line is not UTF-8; save the file as UTF-8"),
    ("[“”„‘’«»]", "these are a word processor's quotes; type plain ones"),
    ("[\xa0\u200b-\u200f\u202f]", "the line has an invisible character; type it again"),
    (r'"[^"]*\\', _SINGLE_QUOTES),
    (r"=\s*(?:True|False|TRUE|FALSE|yes|no|on|off)\s*$", "write true or false, in small letters"),
    (r"=\s*\d+,\d+\s*$", "write a decimal point, not a comma"),
    (r"=\s*$", "the value is missing; give one, or delete the line"),
    (r"^\s*(?:;|//)", "start a comment with #"),
    (r"""=\s*\[?\s*(?!true\b|false\b)[^\s\d"'\[{+-]""", "put text in quotes"),
)


def read_settings_file(path: Path) -> dict[str, Any]:
    """The values by their keys, which have `_` for `-`."""
    lines = _read_lines(path)
    try:
        written = tomllib.loads("\n".join([*lines, ""]))
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(path, lines, str(error)) from None
    values: dict[str, Any] = {}
    for written_key, value in written.items():
        key = written_key.lower().lstrip("-").replace("-", "_")
        if key in values:
            raise InputError(f"{path}: {key} is set twice; keep one line")
        _check_text(path, key, value)
        values[key] = value
    _check_version(path, values.pop("version", FORMAT_VERSION))
    return values


def _read_lines(path: Path) -> list[str]:
    """A comment may be in any encoding."""
    with open_bytes(path) as stream:
        content = stream.read()
    try:
        lines = list(Decoding(str(path)).lines(io.BufferedReader(io.BytesIO(content))))
    except EncodingError:
        lines = [line.decode(errors="replace") for line in content.splitlines()]
    return [printable(bare_line(line)) for line in lines]


def _syntax_error(path: Path, lines: list[str], message: str) -> InputError:
    cause, _, place = message.partition(" (at ")
    number = int(found[1]) if (found := re.match(r"line (\d+)", place)) else len(lines)
    line = "".join(lines[number - 1 : number]).partition(" #")[0]
    remedy = next((own for look, own in _MISTAKES if re.search(look, line)), None)
    if "overwrite" in cause or "twice" in cause:
        remedy = "this is set twice; keep one, and write several values as a list in [ ]"
    remedy = remedy or "write lines like `threads = 2`"
    return InputError(f"{path}, line {number}: not valid TOML ({cause.lower()}); {remedy}")


def _check_text(path: Path, key: str, value: object) -> None:
    for text in value if isinstance(value, list) else [value]:
        if isinstance(text, str) and _UNDECODED in text:
            raise InputError(f"{path}: the value of {key} is not UTF-8; save the file as UTF-8")
        # Flags may be laid out on several lines.
        if isinstance(text, str) and re.search("[\0-\x1f]", text) and key != "moses_flags":
            raise InputError(f"{path}: {key} is {text!r}, since {_SINGLE_QUOTES}")


def _check_version(path: Path, version: object) -> None:
    number = re.fullmatch(r"\s*(\d{1,9})(?:\.0)?\s*", str(version))
    if number and int(number[1]) > FORMAT_VERSION:
        raise InputError(f"{path}: settings version {version} is unknown; upgrade oovtranslit")
    if not number or int(number[1]) < 1:
        raise InputError(
            f"{path}: version is {version!r}, but it is that of this file's format; "
            f"write `version = {FORMAT_VERSION}`"
        )
