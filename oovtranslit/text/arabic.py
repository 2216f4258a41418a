"""Arabic normalisation and tokenising."""

import re
import unicodedata
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import regex

from oovtranslit.text.escaping import escape, escape_unsafe, unescape
from oovtranslit.text.piece import Piece

TATWEEL = "\u0640"

_MOST_REMEMBERED = 20_000
_BLOCKS = "\u0600-\u06ff\u0750-\u077f\u0870-\u08ff\ufb50-\ufdff\ufe70-\ufefc"
_FIRST_PRESENTATION_FORM, _LAST_PRESENTATION_FORM = "\ufb50", "\ufefc"
_SMALL_WAW_AND_YEH = "\u06e5\u06e6"
_ARABIC_LETTER = rf"(?:[{_BLOCKS}](?<=[^\W\d]))"  # with the blocks first, a search is quicker
_ARABIC = re.compile(_ARABIC_LETTER)
# Most words have only letters that no normalising but `flatten` changes.
_PLAIN_LETTER = "[\u0621-\u063a\u0641-\u064a]"
_PLAIN_ARABIC = re.compile(f"(?:{_PLAIN_LETTER}++| )++")
_PLAIN_WORD = re.compile(f"({_PLAIN_LETTER}+) ?")
# No token reaches across a space between two such letters.
_NEXT_WORD = re.compile(f"(?<={_PLAIN_LETTER} )(?={_PLAIN_LETTER})")
_TOKEN = re.compile(rf"\d+(?:[.,:]\d+)*|{_ARABIC_LETTER}+|[^\W\d_{_BLOCKS}]+|\S")
# A character with all that Unicode normalisation may merge into it.
_CLUSTER = regex.compile(r"(?s).[\p{M}\p{Cf}\u0640\u1160-\u11ff\ufe70-\ufe7f\uff9e\uff9f]*")
# NFKC would change what these mean: 10³ is not 103, and an emoji needs its joiners.
_MEANINGFUL_FORMS = regex.compile(
    r"((?:\p{Extended_Pictographic}[\p{Emoji_Modifier}\ufe0f\U000e0020-\U000e007f]*"
    r"(?:\u200d(?=\p{Extended_Pictographic}))?"
    r"|(?![\ufb50-\uffef])[\p{No}\p{Nl}\p{S}\p{dt=Super}\p{dt=Sub}µ])+)"
)
_ARABIC_SIGN = regex.compile(r"(?=[\u0600-\u06ff])[\p{P}\p{Nd}]")
_PERSIAN = str.maketrans("یکڪەہھۃۀےۍېٱ", "يككهههةهيييا")
_FLATTENED = str.maketrans("أإآىئؤ", "اااييو")
_CONFUSED = re.compile("[أإآىئؤ]")
_PUNCTUATION = str.maketrans("،؛؟٪٫٬۔“”„«»‘’", ',;?%.,."""""\'\'')


class Token(NamedTuple):
    """A source token.

    `text` is what the decoder sees. `raw` is what was typed, in Unicode's NFKC form, with its
    hamzas, vowel marks and capitals. `joined` says that no space stood before it.

    `typed` is the line's very characters from this token up to the next, so that a line's
    tokens add up to the line. Where one character makes several tokens, the last has it.
    """

    text: str
    raw: str
    joined: bool = False
    typed: str = ""
    piece: Piece | None = None
    """What the token is part of, if that is not Arabic prose."""
    is_protected: bool = False
    """It stands for its whole piece, which the decoder may move but not translate."""
    factors: str = ""
    """For a factored system, what follows the word, as in `|lemma|NOUN`."""


def has_arabic(text: str) -> bool:
    return _ARABIC.search(text) is not None


def is_mostly_arabic(text: str) -> bool:
    """Whether more than half of its letters are."""
    return 2 * len(_ARABIC.findall(text)) > sum(map(str.isalpha, text))


def is_vowel_mark(character: str) -> bool:
    return unicodedata.category(character) == "Mn" and "ARABIC" in unicodedata.name(character, "")


def after_letters(raw: str, count: int) -> str:
    """`raw` without its first `count` letters and their vowel marks."""
    starts = [at for at, character in enumerate(raw) if not is_vowel_mark(character)]
    return raw[starts[count] :] if count < len(starts) else ""


def flatten(text: str) -> str:
    """Merge the letters that writers confuse: the hamza carriers, and alef maqsura with yeh."""
    return text.translate(_FLATTENED) if _CONFUSED.search(text) else text


def compose(text: str) -> str:
    """NFKC without invisible characters and tatweel. Symbols and emoji stay as they are."""
    if text.isascii() or _PLAIN_ARABIC.fullmatch(text):
        return text
    pieces = _MEANINGFUL_FORMS.split(text)
    return "".join(piece if at % 2 else _fold(piece) for at, piece in enumerate(pieces))


def with_ascii_signs(text: str) -> str:
    """Arabic digits and punctuation in ASCII, and all else as it is."""
    return _ARABIC_SIGN.sub(lambda sign: _clean_character(sign[0]), text)


@lru_cache(_MOST_REMEMBERED)
def clean(text: str) -> str:
    """Plain Arabic letters with their hamzas, ASCII digits and punctuation, lower case."""
    if _PLAIN_ARABIC.fullmatch(text):
        return text
    return "".join(map(_clean_character, compose(text)))


@lru_cache(_MOST_REMEMBERED)
def normalize(text: str) -> str:
    """The form in which the MT system knows a word."""
    return flatten(clean(text))


def tokenize(line: str) -> list[Token]:
    """Normalise, split and escape raw text. Clitics stay attached."""
    return [token for stretch in _NEXT_WORD.split(line) for token in _tokenize_stretch(stretch)]


def _tokenize_stretch(stretch: str) -> list[Token]:
    if word := _PLAIN_WORD.fullmatch(stretch):
        return [Token(flatten(word[1]), word[1], False, stretch)]
    return _tokenize(stretch)


def _tokenize(line: str) -> list[Token]:
    clusters = list(_CLUSTER.finditer(line))
    folded = [_fold_cluster(cluster[0]) for cluster in clusters]
    composed = "".join(folded)
    cleaned = [_clean_character(character) for character in composed]
    # Both steps change the length, so these map each position back by one step.
    in_line = [c.start() for c, own in zip(clusters, folded, strict=True) for _ in own]
    in_composed = [at for at, own in enumerate(cleaned) for _ in own] + [len(composed)]

    matches = list(_TOKEN.finditer(flatten("".join(cleaned))))
    typed = _cut(line, [in_line[in_composed[match.start()]] for match in matches])
    tokens, previous_end = [], -1
    for match, own in zip(matches, typed, strict=True):
        raw = composed[in_composed[match.start()] : in_composed[match.end()]]
        tokens.append(Token(escape(match[0]), raw, match.start() == previous_end, own))
        previous_end = match.end()
    return tokens


def split_tokens(line: str) -> list[Token]:
    """The user's own tokens, changed only where Moses would misread them."""
    words = re.findall(r"[^ \t]+", line)
    return [Token(escape_unsafe(w), unescape(w), typed=f"{unescape(w)} ") for w in words]


def _cut(line: str, starts: list[int]) -> list[str]:
    """The stretch from each start up to the next. The first also has what stands before it."""
    return [line[a:b] for a, b in pairwise([0, *starts[1:], len(line)])] if starts else []


def _fold(text: str) -> str:
    return unicodedata.normalize("NFKC", "".join(map(_visible, text)))


_fold_cluster = lru_cache(_MOST_REMEMBERED)(_fold)


@lru_cache(_MOST_REMEMBERED)
def _visible(character: str) -> str:
    if unicodedata.category(character) == "Cf":
        return ""
    if _FIRST_PRESENTATION_FORM <= character <= _LAST_PRESENTATION_FORM:
        # The isolated and medial forms of vowel marks expand to a space or tatweel and the mark.
        expanded = unicodedata.normalize("NFKC", character)
        return expanded.lstrip(" " + TATWEEL)
    return "" if character == TATWEEL else character


@lru_cache(_MOST_REMEMBERED)
def _clean_character(character: str) -> str:
    if is_vowel_mark(character) or character in _SMALL_WAW_AND_YEH:
        return ""
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    lowered = character.translate(_PERSIAN).translate(_PUNCTUATION).lower()
    return lowered[0]  # İ lowers to i and a combining dot, which would split the word
