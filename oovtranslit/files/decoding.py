"""Turns bytes into lines of text, and finds their encoding on the way."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

from oovtranslit.errors import InputError
from oovtranslit.files.signatures import refuse_documents
from oovtranslit.limits import LONGEST_LINE

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_ARABIC_CODE_PAGES = ("cp1256", "iso8859-6")
_BYTES_TO_GUESS_FROM = 4096
_LINES_TO_GUESS_FROM = 200
_LEAST_UTF16_SHARE = 0.7
# A code page must reach this mean Zipf frequency of its words, and lead the other by so much.
_LEAST_FAMILIARITY, _LEAST_LEAD = 1.5, 0.5
_WORDS_TO_GUESS_EARLY = 4
# What the wrong code page makes of Arabic: bytes without a meaning, Latin letters in a word, and
# vowel marks that cannot stand there.
_LATIN, _ARABIC, _MARK = "[A-Za-zà-ü]", "[\u0621-\u0652]", "[\u064b-\u0652]"
_NO_ARABIC_WORD = re.compile(
    f"\ufffd|{_LATIN}{_ARABIC}|{_ARABIC}{_LATIN}|(?<!{_ARABIC}){_MARK}"
    "|[\u064b-\u064d](?![اى])[\u0621-\u064a]"
)
_UNDECODED = re.compile("[\udc80-\udcff]")


class EncodingError(InputError):
    """The text is neither wholly UTF-8 nor clearly in an Arabic code page."""


class Decoding:
    """The reading of one file. `code_page` is the user's choice for text that is not Unicode."""

    def __init__(self, name: str, code_page: str | None = None, *, is_live: bool = False) -> None:
        if code_page is not None:
            _check_encoding(code_page)
        self._name, self._is_live = name, is_live
        self._code_page = code_page
        self.encoding = "utf-8"
        """Once all lines are read, encoding them so gives the same bytes again."""

    def lines(self, stream: io.BufferedReader) -> Iterator[str]:
        """With their ends and any byte order mark."""
        head = stream.peek(_BYTES_TO_GUESS_FROM)
        refuse_documents(self._name, head)
        marked = _marked_encoding(head)
        self._code_page = self._code_page or _declared_code_page(head)
        self.encoding = marked or "utf-8"
        sample = head.decode(marked or "latin-1", "ignore")
        # Where lines end in a lone CR, a quoted cell may still hold an LF.
        unquoted = re.sub('"[^"\r]*"', "", sample)
        newline = "\r" if "\r" in sample[:-1] and "\n" not in unquoted else "\n"
        text = io.TextIOWrapper(stream, self.encoding, errors="surrogateescape", newline=newline)
        try:
            bounded = iter(lambda: text.readline(LONGEST_LINE + 1), "")
            for number, line in enumerate(self._decode(bounded, is_unicode=bool(marked)), 1):
                if len(line) > LONGEST_LINE:
                    raise InputError(
                        f"{self._name}, line {number}: more than {LONGEST_LINE} characters; "
                        "put one sentence or name on each line"
                    )
                if "\0" in line:
                    raise InputError(
                        f"{self._name}, line {number}: binary data where text was expected; "
                        "save the file as plain UTF-8 text"
                    )
                yield line
        except UnicodeError as error:
            raise InputError(
                f"{self._name}: damaged {marked} text; save it again as UTF-8"
            ) from error
        finally:
            if not text.closed:
                text.detach()

    def _decode(self, lines: Iterator[str], *, is_unicode: bool) -> Iterator[str]:
        """Pass UTF-8 through; the first line beyond ASCII decides whether it is a code page."""
        for number, line in enumerate(lines, 1):
            if not _UNDECODED.search(line):
                is_unicode = is_unicode or not line.isascii()
                yield line
            elif is_unicode or _is_mostly_utf8(line):
                raise EncodingError(
                    f"{self._name}, line {number}: invalid bytes in a UTF-8 file; "
                    "mend the line, or save the whole file in one encoding"
                )
            else:
                rest = (text.encode("utf-8", "surrogateescape") for text in chain([line], lines))
                yield from self._decode_code_page(rest, number)

    def _decode_code_page(self, lines: Iterator[bytes], first_number: int) -> Iterator[str]:
        code_page, sample = (self._code_page, []) if self._code_page else self._guess(lines)
        if code_page is None:
            raise EncodingError(
                f"{self._name}, line {first_number}: not UTF-8, and the encoding is unclear; "
                "name it with --encoding (such as cp1256), or save the file as UTF-8"
            )
        self.encoding = code_page
        for number, line in enumerate(chain(sample, lines), first_number):
            try:
                yield line.decode(code_page)
            except UnicodeError:
                raise EncodingError(
                    f"{self._name}, line {number}: not {code_page} text; "
                    "name the right one with --encoding"
                ) from None

    def _guess(self, lines: Iterator[bytes]) -> tuple[str | None, list[bytes]]:
        """The code page, and the lines that told it. A live stream waits only while in doubt."""
        sample = []
        for line in islice(lines, _LINES_TO_GUESS_FROM):
            sample.append(line)
            if self._is_live and (code_page := _evident_code_page(b"".join(sample))):
                return code_page, sample
        return _guess_code_page(b"".join(sample)), sample


def _check_encoding(encoding: str) -> None:
    try:
        "a".encode(encoding)
    except LookupError:
        raise InputError(
            f"unknown encoding {encoding!r}; give --encoding a name such as cp1256"
        ) from None


def _marked_encoding(head: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the high bytes of Latin (00) and Arabic (06) letters.
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) + high_bytes.count(6) > _LEAST_UTF16_SHARE * len(high_bytes):
            return encoding
    return None


def _declared_code_page(head: bytes) -> str | None:
    """XML names its own."""
    declared = re.match(
        rb"""\s*<\?xml[^>]*encoding\s*=\s*["']((?:windows|cp|iso)[\w-]+)""", head, re.I
    )
    try:
        return codecs.lookup(declared[1].decode()).name if declared else None
    except LookupError:
        return None


def _is_mostly_utf8(line: str) -> bool:
    """A code page forms a valid sequence only now and then, by chance."""
    stray = len(_UNDECODED.findall(line))
    decoded = sum(not character.isascii() for character in line) - stray
    return decoded > 2 * stray


def _evident_code_page(sample: bytes) -> str | None:
    """The one that even a short sample leaves no doubt about, if there is one."""
    possible = [
        encoding
        for encoding in _ARABIC_CODE_PAGES
        if not _NO_ARABIC_WORD.search(sample.decode(encoding, "replace"))
    ]
    if len(possible) == 1 and re.search(_ARABIC, sample.decode(possible[0])):
        return possible[0]
    is_long = len(re.findall(rb"[\x80-\xff]+", sample)) >= _WORDS_TO_GUESS_EARLY
    return _guess_code_page(sample) if is_long else None


def _guess_code_page(sample: bytes) -> str | None:
    """The Arabic code page under which the sample reads as real words, if one clearly does.

    Statistical detectors need more text than one name; a word list does not.
    """
    from wordfreq import zipf_frequency

    def familiarity(encoding: str) -> float:
        words = re.findall(r"[^\x00-\x7f]+", sample.decode(encoding, "replace"))
        scores = [zipf_frequency(word, "ar") * len(word) for word in words if len(word) > 1]
        return sum(scores) / sum(map(len, words))

    (runner_up, _), (best, encoding) = sorted((familiarity(e), e) for e in _ARABIC_CODE_PAGES)
    return encoding if best > _LEAST_FAMILIARITY and best > runner_up + _LEAST_LEAD else None
