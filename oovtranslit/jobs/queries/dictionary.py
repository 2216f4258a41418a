"""English-Arabic dictionaries: a two-column list, or a dictd database such as FreeDict's."""

import re
from collections.abc import Iterator
from pathlib import Path
from string import ascii_lowercase, ascii_uppercase, digits

from oovtranslit.errors import InputError
from oovtranslit.files.pairs import read_pairs
from oovtranslit.files.reading import open_bytes, read_lines
from oovtranslit.text.arabic import clean, has_arabic

_DIGITS = f"{ascii_uppercase}{ascii_lowercase}{digits}+/"
_INDEX_LINE = re.compile(r"([^\t]*)\t([A-Za-z0-9+/]{1,8})\t([A-Za-z0-9+/]{1,8})(?:\t.*)?")
_DICTD_ENDING = re.compile(r"\.(index|dict|dict\.dz)$")


def read_dictionary(path: Path, encoding: str | None = None) -> dict[str, list[str]]:
    """Each lower-case English word's translations, without vowel marks."""
    is_dictd = _DICTD_ENDING.search(path.name)
    entries = _dictd_entries(path) if is_dictd else read_pairs(path, encoding, reverse=True)
    translations: dict[str, list[str]] = {}
    for english, arabic in entries:
        translations.setdefault(english.lower(), []).append(" ".join(clean(arabic).split()))
    return {english: list(dict.fromkeys(found)) for english, found in translations.items()}


def _dictd_entries(path: Path) -> Iterator[tuple[str, str]]:
    """Each index line has a headword, and the offset and size of its entry in the .dict file."""
    stem = _DICTD_ENDING.sub("", str(path))
    entries_file = f"{stem}.dict" if Path(f"{stem}.dict").exists() else f"{stem}.dict.dz"
    with open_bytes(entries_file) as stream:
        content = stream.read()
    for number, line in enumerate(read_lines(f"{stem}.index"), 1):
        if not (entry := _INDEX_LINE.fullmatch(line)):
            raise InputError(
                f"{stem}.index, line {number}: not a dictd index line; reinstall the dictionary"
            )
        headword, start, size = entry[1], _base64_number(entry[2]), _base64_number(entry[3])
        _, _, body = content[start : start + size].decode(errors="replace").partition("\n")
        for numbered_sense in re.split("[\n,،;؛]", body):
            sense = re.sub(r"^\s*\d+\.", "", numbered_sense)
            if has_arabic(sense):
                yield headword, sense


def _base64_number(text: str) -> int:
    number = 0
    for digit in text:
        number = number * len(_DIGITS) + _DIGITS.index(digit)
    return number
