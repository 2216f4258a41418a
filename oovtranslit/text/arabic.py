"""Arabic normalisation and tokenising."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from oovtranslit.text.escaping import escape, escape_unsafe, unescape

TATWEEL = "\u0640"

_BLOCKS = "\u0600-\u06ff\u0750-\u077f\u0870-\u08ff\ufb50-\ufdff\ufe70-\ufefc"
_FIRST_PRESENTATION_FORM, _LAST_PRESENTATION_FORM = "\ufb50", "\ufefc"
_SMALL_WAW_AND_YEH = "\u06e5\u06e6"
_ARABIC_LETTER = rf"(?:(?=[^\W\d])[{_BLOCKS}])"
_ARABIC = re.compile(_ARABIC_LETTER)
_TOKEN = re.compile(rf"\d+(?:[.,:]\d+)*|{_ARABIC_LETTER}+|[^\W\d_{_BLOCKS}]+|\S")
_PERSIAN = str.maketrans("یکڪەہھۃۀےۍېٱ", "يككهههةهيييا")
_FLATTENED = str.maketrans("أإآىئؤ", "اااييو")
_PUNCTUATION = str.maketrans("،؛؟٪٫٬۔“”„«»‘’", ',;?%.,."""""\'\'')


class Token(NamedTuple):
    """A source token.

    `text` is what the decoder sees. `raw` is what was typed, in Unicode's NFKC form, with its
    hamzas, vowel marks and capitals. `joined` says that no space stood before it.
    """

    text: str
    raw: str
    joined: bool = False


def has_arabic(text: str) -> bool:
    return _ARABIC.search(text) is not None


def is_vowel_mark(character: str) -> bool:
    return unicodedata.category(character) == "Mn" and "ARABIC" in unicodedata.name(character, "")


def flatten(text: str) -> str:
    """Merge the letters that writers confuse: the hamza carriers, and alef maqsura with yeh."""
    return text.translate(_FLATTENED)


def compose(text: str) -> str:
    """NFKC without invisible characters and tatweel, so that neither parts a word."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFKC", "".join(map(_visible, text)))


@lru_cache(4096)
def clean(text: str) -> str:
    """Plain Arabic letters with their hamzas, ASCII digits and punctuation, lower case."""
    return "".join(map(_clean_character, compose(text)))


def normalize(text: str) -> str:
    """The form in which the MT system knows a word."""
    return flatten(clean(text))


def tokenize(line: str) -> list[Token]:
    """Normalise, split and escape raw text. Clitics stay attached."""
    line = compose(line)
    pieces = [_clean_character(character) for character in line]
    # Cleaning drops characters, so this maps each cleaned position to its place in `line`.
    origins = [index for index, piece in enumerate(pieces) for _ in piece] + [len(line)]
    tokens, previous_end = [], -1
    for match in _TOKEN.finditer(flatten("".join(pieces))):
        raw = line[origins[match.start()] : origins[match.end()]]
        tokens.append(Token(escape(match[0]), raw, match.start() == previous_end))
        previous_end = match.end()
    return tokens


def split_tokens(line: str) -> list[Token]:
    """The user's own tokens, changed only where Moses would misread them."""
    words = re.findall(r"[^ \t]+", line)
    return [Token(escape_unsafe(word), unescape(word)) for word in words]


@cache
def _visible(character: str) -> str:
    if unicodedata.category(character) == "Cf":
        return ""
    if _FIRST_PRESENTATION_FORM <= character <= _LAST_PRESENTATION_FORM:
        # The isolated and medial forms of vowel marks expand to a space or tatweel and the mark.
        expanded = unicodedata.normalize("NFKC", character)
        return expanded.lstrip(" " + TATWEEL)
    return "" if character == TATWEEL else character


@cache
def _clean_character(character: str) -> str:
    if is_vowel_mark(character) or character in _SMALL_WAW_AND_YEH:
        return ""
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    lowered = character.translate(_PERSIAN).translate(_PUNCTUATION).lower()
    return lowered[0]  # İ lowers to i and a combining dot, which would split the word
