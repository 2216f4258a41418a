"""Finds the fields of a line that is data or code: the stretches of prose within its syntax.

No format is parsed. A line has syntax if it uses signs as prose does not:

- before its first Arabic word, as after a key, a time code or the start of a comment;
- between fields, without a space;
- around quotes that hold all its Arabic.

Everything outside the fields must stay as it is, and where it is.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import regex

# In a line's mask, these stand for each character of prose, of a tag, and of a link or the like.
# The last is a letter that nobody types, so that it counts as part of a word.
PROSE, IN_TAG, IN_WHOLE = "\0", "\1", "ǂ"
# A line's outline also hides its strings, with their quotes: those with prose, and the others.
_IN_STRING, _IN_OTHER_STRING = "\2", "x"

_STRING = regex.compile(
    r"""(?<!\\)"(?:\\.|""|[^"\\])*+" | (?:(?<![\w\0\\])'|(?<=\w)'(?=\0))(?:\\.|''|[^'\\])*+'""",
    regex.VERBOSE,
)
_ARGUMENTS = regex.compile(r"(?<=\()[^()\0\x02]++(?=\))")
_INDENTED = regex.compile(r"\s\s|\t")
_QUOTATIONS = regex.compile(r"[\x02\s\p{Cf}.!?:…\-–—]*+|.*[،؛؟].*")
_KEY_AND_VALUE = regex.compile(r"\x02\s*:\s*\x02")
# It has an escape, triple quotes, or a last space that joins it to the next line's.
_STRING_OF_CODE = regex.compile(r"""\\. | ^(.)\1 | ^.\S.*\s.$""", regex.VERBOSE)

# A value may well start with a number, a placeholder or a Latin word.
_UP_TO_VALUE = regex.compile(
    r"[^\0]*(?:\w\w|[\]\x02])\s*+(?:=>?|:(?!\d))\s*+(?=[\w\s%$.'\-\x01\x02]*+\0)"
)
_UP_TO_PROSE = regex.compile(
    r"""[^\0]*?
    (?: [=>{;\#] | // | /\* | \s--\s | \\[a-z] | \](?!\() | [\w\]]\s{0,9}:(?!\d)
      | \d:\d\d[:.]\d | ^0\d?:\d\d                      # a time code
      | (?:\w\(|ǂ)(?=\0)
    )
    (?:[^\0]*(?<![\x01\x02(\[*_«“]))?                   # but for the marks that open the prose
    """,
    regex.VERBOSE,
)
# One word, in a line that is indented or is no sentence.
_AFTER_ARABIC_KEY = regex.compile(
    r"""(?: \s\s[\s-]*+ | (?!.*[.!؟?\x02][”»]?\s*$)(?:-\s)? ) \0[\0_]*+ \K :(?!\S)""", regex.VERBOSE
)
_DELIMITER = regex.compile(
    r"""(?<=\S)[,;|=](?=[\0\x02]) | (?<=[\0\x02][.!؟]?)[,;|=](?=\S)
    | ^\w++\K,(?=\s.*,\s)
    """,
    regex.VERBOSE,
)
_DELIMITER_BESIDE_LATIN = regex.compile(r"(?<=\S)[,;](?=\S)(?!(?<=\d.)\d)")
_ENDS_A_SENTENCE = regex.compile(r"[.!؟?]\s*$")
_LABEL = regex.compile(r"\s*\w+: ")
_WITHIN_SYNTAX = regex.compile(
    r"""\s(?:\#+|//+|;)\s                                  # a comment
    | [,;]\s*+[a-z_][\w.-]{0,80}+: | \b[a-z_][\w.-]{1,80}+= | &(?=\w{1,80}=)  # a further key
    | \[(?=[^][,]*+,) | ,(?=[^][]{0,200}+\])              # a list
    | [,;\\]\s*+$
    """,
    regex.VERBOSE | regex.IGNORECASE,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_BRACKET = regex.compile(r"[][(){}]")
_STAND_INS = {",": ";", ";": ","}


class Field(NamedTuple):
    """The characters from `start` up to `end`."""

    start: int
    end: int
    reserved: str = ""
    """The signs that would end it, and that its translation therefore cannot have."""


def find_fields(mask: str) -> list[Field]:
    """In the line's order. A line of plain prose has none."""
    strings = [match for match in _STRING.finditer(mask) if PROSE in match[0]]
    outline = _STRING.sub(_hidden_string, mask)
    quoted = [Field(match.start() + 1, match.end() - 1, match[0][0]) for match in strings]
    if PROSE not in outline:
        is_code = any(_STRING_OF_CODE.search(match[0]) for match in strings)
        is_data = _INDENTED.match(outline) or _KEY_AND_VALUE.search(outline)
        return quoted if is_code or is_data or not _QUOTATIONS.fullmatch(outline) else []
    outline = _ARGUMENTS.sub(lambda match: _IN_OTHER_STRING * len(match[0]), outline)
    bare = [
        # A new quote would turn the field into a string.
        Field(start, end, reserved if '"' in mask[start:end] else f'{reserved}"')
        for start, end, reserved in _bare_fields(outline)
    ]
    in_bare = {at for field in bare for at in range(field.start, field.end)}
    return sorted([*bare, *(own for own in quoted if own.start not in in_bare)]) if bare else []


def with_stand_ins(text: str, reserved: str) -> str:
    """English for a field, with the nearest other sign for each reserved one that is unescaped."""
    for sign in reserved:
        if sign in _STAND_INS:
            text = regex.sub(r"(?<=\d),(?=\d{3})", "", text) if sign == "," else text
            text = text.replace(sign, _STAND_INS[sign])
        elif sign in "\"'":
            opening, closing = "“”" if sign == '"' else "‘’"
            unescaped = rf"(?<![\\{sign}]){sign}(?!{sign})"
            text = regex.sub(rf"(?<![^\s(\[]){unescaped}(?=\S)", opening, text)
            text = regex.sub(unescaped, closing, text)
    return text


def _hidden_string(string: "regex.Match[str]") -> str:
    return (_IN_STRING if PROSE in string[0] else _IN_OTHER_STRING) * len(string[0])


def _bare_fields(outline: str) -> list[Field]:
    """Those without quotes."""
    leads = (own.match(outline) for own in (_UP_TO_VALUE, _UP_TO_PROSE, _AFTER_ARABIC_KEY))
    lead, delimiter = next(filter(None, leads), None), _delimiter(outline)
    if not lead and not delimiter:
        return []
    syntax = [match.span() for match in _WITHIN_SYNTAX.finditer(outline)]
    syntax += [lead.span()] if lead else []
    # After a label, as in subtitles, the last field is free text.
    ends_freely = bool(_LABEL.match(outline))
    if delimiter:
        tight = r"(?!\s)" if ends_freely else ""
        # The tokeniser would take 5,3 for one number.
        signs = rf"(?:\d[\d.:]{{0,80}}(?=,\d))?[{delimiter}]{tight}"
        syntax += [match.span() for match in regex.finditer(signs, outline)]
    walls = {at for span in syntax for at in range(*span)}
    walls.update(_stray_closers(outline, walls))
    fields = []
    for before, end in pairwise([-1, *sorted(walls), len(outline)]):
        if PROSE in (text := outline[before + 1 : end]):
            reserved = "" if ends_freely and end == len(outline) else delimiter
            start = end - len(text.lstrip())
            fields.append(Field(start, start + len(text.strip()), reserved))
    return fields


def _delimiter(outline: str) -> str:
    """The sign that parts the line's fields, if any."""
    before, after = outline[: outline.index(PROSE)], outline[outline.rindex(PROSE) :]
    signs = _DELIMITER.findall(outline) + _DELIMITER_BESIDE_LATIN.findall(f"{before} {after}")
    if not signs:
        return ""
    sign: str = max(signs, key=signs.count)
    return "" if sign in ",;" and _is_carelessly_typed(outline, sign) else sign


def _is_carelessly_typed(outline: str, sign: str) -> bool:
    """Whether it is a sentence that only lacks a space after a comma."""
    cells = regex.split(rf"(?<!\d){sign}|{sign}(?!\d)", outline)
    if any(PROSE not in cell and any(map(str.isalnum, cell)) for cell in cells):
        return False
    is_sentence = len(cells[0].split()) > 1 and _ENDS_A_SENTENCE.search(outline)
    return bool(is_sentence) or f"{sign} " in outline


def _stray_closers(outline: str, walls: set[int]) -> Iterator[int]:
    """The closing brackets that were not opened in a field."""
    awaited: list[str] = []
    for bracket in _BRACKET.finditer(outline):
        if bracket.start() in walls:
            continue
        if bracket[0] in _CLOSERS:
            awaited.append(_CLOSERS[bracket[0]])
        elif awaited[-1:] == [bracket[0]]:
            awaited.pop()
        else:
            yield bracket.start()
