"""UTF-8 that was once read in a code page and saved so: Ø¹Ù…Ø± for عمر."""

import re
from collections.abc import Sequence
from functools import cache

from oovtranslit.files.damage.findings import EXPORT_AGAIN, Damage, Finding
from oovtranslit.files.damage.letters import plain, words_of
from oovtranslit.files.damage.lost_bytes import GAP, fill_gaps
from oovtranslit.files.damage.words import is_listed

_Misreadings = tuple[str, ...]
"""The code pages in which UTF-8 was read, the latest first."""

_NAMES = {
    "cp1252": "Windows-1252 or Latin-1",
    "cp1256": "Windows-1256",
    "mac_roman": "Mac Roman",
    "cp437": "code page 437",
}
# Longer ones come first, since half of the way back can look like Arabic too.
_MISREADINGS: list[_Misreadings] = [
    ("cp1252", "cp1252", "cp1252"),
    ("cp1252", "cp1252"),
    ("cp1252", "cp1256"),
    ("cp1256", "cp1252"),
    ("cp1256", "cp1256"),
    ("cp1252",),
    ("cp1256",),
    ("mac_roman",),
    ("cp437",),
]
_LOST_LETTERS = Damage("letters that were lost to a wrong encoding", EXPORT_AGAIN)

# All mojibake has a character that Arabic and English lack, or ط or ظ before a Persian letter.
_UNUSUAL = re.compile(
    "[^\x00-\x7f\xa0«»\u0600-\u06ff\u200b-\u200f–—‘’“”\ufb50-\ufdff\ufe70-\ufeff]|[طظ][ٹپچژگ]"
)
_RUN = re.compile(r"(?:[^\x00-\x7f]\??)+")
_LOST_BYTE = re.compile(rb"(?:(?<=[\xc2\xc3\xd8\xd9])|(?<=\xe2\x80))\?")
_STRAY_BYTE = re.compile("[\udc80-\udcd7\udcda-\udcff]")
_TWO_LETTERS = re.compile(f"(?:[\u0621-\u06d3\ufb50-\ufefc]|{GAP}){{2}}")
_ONLY_GAPS = re.compile(f"{GAP}+")
_SYMBOL = re.compile("[^\xa0«»\u0600-\u06ff\u200b-\u200f–—‘’“”…?]")
_MISREAD_LATIN = re.compile("â€|[a-z]Ã[\x80-\xaa\xac-\xba\xbc-\xbf]|Ã[\xa1-\xaa\xac-\xbf][a-z]")
_LATIN_LETTER = re.compile("[A-Za-z]")
_REPLACED = re.compile("\ufffd{2}")


class MisreadUtf8:
    def __init__(self) -> None:
        self._misreadings: _Misreadings = ()
        """What earlier lines had. A line with too little Arabic to tell likely has the same."""

    def look_ahead(self, texts: Sequence[str]) -> None:
        for text in texts:
            self.examine(text)
            if self._misreadings:
                return

    def examine(self, text: str) -> Finding | None:
        if text.isascii():
            is_lost = "???" in text and not _LATIN_LETTER.search(text)
            return Finding(text, _LOST_LETTERS, doubt=text) if is_lost else None
        if not (self._misreadings or _UNUSUAL.search(text)):
            return None
        return self._examine_runs(text) or _doubt(text)

    def _examine_runs(self, text: str) -> Finding | None:
        runs = _RUN.findall(text)
        for misreadings in _MISREADINGS:
            first, second = _arabic_lead_bytes(misreadings)
            arabic = [
                run for run in runs if (first in run or second in run) and _shows(run, misreadings)
            ]
            if arabic:
                is_whole = all(_undo(run, misreadings) for run in runs)
                self._misreadings = misreadings if is_whole else ()
                return _mend(text, runs if is_whole else arabic, misreadings)
        if self._misreadings and all(_undo(run, self._misreadings) for run in runs):
            return _mend(text, runs, self._misreadings)
        self._misreadings = ()
        return None


def _misread(misreadings: _Misreadings) -> Damage:
    names = ", and then as ".join(_NAMES[code_page] for code_page in reversed(misreadings))
    if len(set(misreadings)) < len(misreadings):
        return Damage(f"UTF-8 that was repeatedly read as {_NAMES[misreadings[0]]}", EXPORT_AGAIN)
    return Damage(f"UTF-8 that was once read as {names}", EXPORT_AGAIN)


@cache
def _characters(code_page: str) -> str:
    """The character for each byte. Where a code page has none, programs take Latin-1's."""
    return "".join(bytes([byte]).decode(code_page, "ignore") or chr(byte) for byte in range(256))


@cache
def _bytes(code_page: str) -> dict[str, int]:
    controls = {chr(byte): byte for byte in range(0x80, 0xA0)}
    own = {character: byte for byte, character in enumerate(_characters(code_page))}
    return {**controls, **own, "\ufffd": ord("?")}


def _encode(text: str, code_page: str) -> bytes | None:
    try:
        return bytes(map(_bytes(code_page).__getitem__, text))
    except KeyError:
        return None


@cache
def _arabic_lead_bytes(misreadings: _Misreadings) -> list[str]:
    """What becomes of the bytes with which Arabic letters start in UTF-8."""
    leads = []
    for content in (b"\xd8", b"\xd9"):
        for code_page in reversed(misreadings):
            text = "".join(_characters(code_page)[byte] for byte in content)
            content = text.encode()
        leads.append(text[0] if len(misreadings) == 1 else text[:2])
    return leads


def _undo(run: str, misreadings: _Misreadings) -> str | None:
    """None if `run` cannot have come about so. A letter that lost a byte becomes a gap."""
    for code_page in misreadings:
        if (content := _encode(run, code_page)) is None:
            return None
        run = _LOST_BYTE.sub(b"", content).decode(errors="surrogateescape")
        # Of the usual characters, only these end in a byte that Windows-1252 lacks.
        run = run.replace("\udce2\udc80", "”").replace("\udcc2", "\ufffd")
        if _STRAY_BYTE.search(run):
            return None
    return run


def _shows(run: str, misreadings: _Misreadings) -> bool:
    """Whether `run` can only be Arabic that was misread so."""
    undone = _undo(run, misreadings)
    if not undone or not _TWO_LETTERS.search(undone):
        return False
    if _ONLY_GAPS.fullmatch(undone):
        return "?" in run or "\ufffd" in run
    # Under Windows-1256, a few words turn into nothing but other Arabic letters and signs.
    return bool(_SYMBOL.search(run)) or (
        not re.search(GAP, undone) and all(is_listed(plain(word)) for word in words_of(undone))
    )


def _mend(text: str, runs: Sequence[str], misreadings: _Misreadings) -> Finding:
    undone = {run: _undo(run, misreadings) or run for run in runs}
    with_gaps = _RUN.sub(lambda run: undone.get(run[0], run[0]), text).removeprefix("\ufeff")
    mended, doubts = fill_gaps(with_gaps)
    left = [
        run for run in _RUN.findall(text) if run not in undone and _is_remnant(run, misreadings)
    ]
    damage = _misread(misreadings)
    return Finding(mended, damage, is_mended=True, doubt=" ".join([*doubts, *left]))


def _is_remnant(run: str, misreadings: _Misreadings) -> bool:
    """Whether `run` holds misread letters, but is too broken to be undone."""
    leads = sum(run.count(lead) for lead in _arabic_lead_bytes(misreadings))
    return leads > 1 and bool(_SYMBOL.search(run))


def _doubt(text: str) -> Finding | None:
    """Damage that no Arabic word vouches for."""
    if _REPLACED.search(text):
        return Finding(text, _LOST_LETTERS, doubt=text)
    for misreadings in [("cp1252",), ("cp1256",)]:
        for run in _RUN.findall(text):
            if _is_remnant(run, misreadings):
                return Finding(text, _misread(misreadings), doubt=run)
    if found := _MISREAD_LATIN.search(text):
        word = next(word for word in text.split(" ") if found[0] in word)
        return Finding(text, _misread(("cp1252",)), doubt=word)
    return None
