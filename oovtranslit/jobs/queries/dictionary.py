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
    translations: dict[str, dict[str, None]] = {}
    for english, arabic in entries:
        translations.setdefault(english.lower(), {})[" ".join(clean(arabic).split())] = None
    return {english: list(found) for english, found in translations.items()}


def _dictd_entries(path: Path) -> Iterator[tuple[str, str]]:
    stem = _DICTD_ENDING.sub("", str(path))
    with open_bytes(
        f"{stem}.dict" if Path(f"{stem}.dict").exists() else f"{stem}.dict.dz"
    ) as stream:
        content = stream.read()
    for number, line in enumerate(read_lines(f"{stem}.index"), 1):
        if not (entry := _INDEX_LINE.fullmatch(line)):
            raise InputError(
                f"{stem}.index, line {number}: not a dictd index line; reinstall the dictionary"
            )
        start, size = _number(entry[2]), _number(entry[3])
        _, _, body = content[start : start + size].decode(errors="replace").partition("\n")
        senses = (re.sub(r"^\s*\d+\.", "", sense) for sense in re.split("[\n,،;؛]", body))
        yield from ((entry[1], sense) for sense in senses if has_arabic(sense))


def _number(text: str) -> int:
    return sum(_DIGITS.index(digit) << 6 * place for place, digit in enumerate(reversed(text)))
