"""Finds the pieces of a line that are not Arabic prose, and must come out as they were typed."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise, zip_longest

import regex

from oovtranslit.text.arabic import Token, has_arabic, with_ascii_signs
from oovtranslit.text.fields import IN_TAG, IN_WHOLE, PROSE, Field, find_fields, with_stand_ins
from oovtranslit.text.piece import Kind, Piece

# Every repeat that could be tried again from each position is bounded, so no line takes long.
_FILE_TYPES = (
    "pdf|docx?|xlsx?|pptx?|odt|rtf|txt|csv|tsv|json|xml|html?|md|png|jpe?g|gif|svg|webp|mp[34]|wav|"
    "avi|mkv|mov|zip|rar|7z|tar|gz|exe|apk|srt|vtt|py|js|com|org"
)
_IN_LINK = r"""(?:(?![,;|']\p{Script=Arabic})[^\s<>"«»“”،؛؟()\[\]])"""
_LINK_REST = rf"(?:{_IN_LINK}|\({_IN_LINK}*+\)|\[{_IN_LINK}*+\])*(?<![.,;:!?'’*\p{{Cf}}])"
_WHOLE = regex.compile(
    rf"""
      (?:[a-z][a-z0-9+.-]{{1,20}}://|www\.|mailto:){_LINK_REST}
    | (?<![a-z0-9-])(?:[a-z0-9-]{{1,63}}\.){{1,8}}[a-z]{{2,20}}(?::\d+)?/{_LINK_REST}
    | (?:[a-z0-9][a-z0-9.+_-]{{0,63}}|\b[\w.]{{1,64}}(?<![a-z0-9]))@[\w-]+(?:\.[\w-]+)+  # e-mail
    | (?:\b[a-z]:\\|(?<!\S)(?:~|\.\.?)?/(?=[a-z][\w.-]*/)){_LINK_REST}        # a path
    | (?<![\w.-])(?:(?:ال|[وبل])\u0640*(?=[a-z])\K)?\w[\w./\\-]{{0,200}}\.(?:{_FILE_TYPES})\b
    | (?:(?<!\w)|(?<=\b[وبل]\u0640*))[\#@][\w\u200c]*\p{{L}}[\w\u200c]*       # hashtag, handle
    | \{{\{{[^{{}}]{{1,80}}\}}\}} | [$%]?\{{\w[\w.:!-]{{0,80}}\}} | %\(\w+\)[a-z]  # placeholders
    | (?<!\S)[:;]-?[()DP](?!\S)                                              # a smiley
    | `[^`]{{1,500}}`
    | &(?:[a-z]{{2,8}}|\#x?[0-9a-f]{{1,6}});
    """,
    regex.VERBOSE | regex.IGNORECASE,
)
_TAG = regex.compile(
    r"""
      <(?P<closes>/)?(?P<name>[a-z][\w:-]*)(?:[\s.](?:"[^"]*"|[^<>]){0,2000}+)?/?>
    | \[(?P<closes>/)?(?P<name>b|i|u|s|url|color|size|quote)(?:=[^\[\]]{1,500})?\]
    | </?\d+/?> | <[\d:.]{5,12}> | <[!?][^<>]{1,2000}> | \{\\[^{}]{1,500}\}
    | (?P<breaks>(?<![\\a-z:])\\[nrt](?![a-z]) | (?<=\s)\|(?=\s))
    """,
    regex.VERBOSE | regex.IGNORECASE,
)
# Markdown's emphasis and links, and brackets, which a decoder tears from their words.
_ENCLOSED = regex.compile(
    r"""
      (?<![*\w])(?P<opens>\*{1,3}|__|~~)(?=\S)[^*]{1,1000}?(?<=\S)(?P<closes>(?P=opens))(?!\*)
    | (?P<opens>!?\[)[^\[\]]{1,1000}(?P<closes>\](?:\([^\s()]{1,2000}\))?)
    | (?P<opens>\()[^()]{1,1000}(?P<closes>\))
    """,
    regex.VERBOSE,
)
_BLOCK_TAGS = frozenset(
    [
        "p",
        "div",
        "br",
        "hr",
        "li",
        "ul",
        "ol",
        "dl",
        "dt",
        "dd",
        "table",
        "tr",
        "td",
        "th",
        "title",
        "blockquote",
        "option",
        "h1",
        "h2",
        "h3",
        "h4",
        "h5",
        "h6",
    ]
)
_ONLY_PROSE = regex.compile(
    r"""(?![\s"]|[^\s:]++:)(?:[\u0621-\u063a\u0641-\u064a][\u064b-\u0652]*+|[ .:!"،؛؟])*+"""
)
_LIST_MARK = regex.compile(r"[\s\p{Cf}]*(?:[-–—](?![-a-z])|\d{1,3}[.)-](?=\s))")

_ARABIC_WORD = regex.compile(r"(?:(?=\p{L})[\p{Script=Arabic}\u0640]\p{M}*)+")
_LETTER = r"(?:(?=\p{L})\p{Script=Arabic})"
_WORD_WITH_MARKS = regex.compile(rf"\p{{Cf}}*{_LETTER}(?:{_LETTER}|[\p{{M}}\p{{Cf}}\u0640])*")
_STRETCH = regex.compile(r"(?:[^\0\1،؛؟]|(?<=\d)،(?=\d))+")
_LOOSE = r"""\s\p{Cf}.,;:!?"'()«»“”„‘’…۔\-–—"""
_CORE = regex.compile(
    rf"(?:(?<![^\s(])[-.]{{1,2}}(?=\w))?[^{_LOOSE}](?:.*[^{_LOOSE}])?[\U000e0020-\U000e007f]*"
)
_BETWEEN_NUMBERS = regex.compile(rf"(?<=[\d%٪])[{_LOOSE}]{{0,5}}\s[{_LOOSE}]{{0,5}}(?=\d)")
_ONLY_NUMBERS = regex.compile(rf"[\d%٪٫٬{_LOOSE}]+")
_PLAIN = regex.compile(r"\d+(?:[.,:٫٬،]\d+)*|[/%٪&]|\p{M}+")
_ABBREVIATION = regex.compile(
    r"(?:(?:\p{L}\.){1,9}\p{L}|\b(?:Inc|Ltd|Corp|Co|Jr|Sr|Dr|Mr|Mrs|St))$"
)
_PARTNERS = {"(": ")", "“": "”", "«": "»", '"': '"'}
_LEADING_BLANKS = regex.compile(r"^[\s\p{Cf}\u0640]+")
_DIRECTION_MARK = regex.compile(r"\p{Bidi_Control}")
_ALPHANUMERIC = regex.compile(r"[\p{L}\p{N}]")


def mark_pieces(tokens: Sequence[Token], *, tokenized: bool = False) -> list[Token]:
    """A line's tokens, each with the piece that it lies in, if any."""
    line = "".join([token.typed for token in tokens])
    if not (pieces := _pieces_of_prose(line) if tokenized else find_pieces(line)):
        return list(tokens)
    starts, written = [], 0
    for token in tokens:
        starts.append(written + len(token.typed) - len(_LEADING_BLANKS.sub("", token.typed)))
        written += len(token.typed)
    marked = list(tokens)
    for piece in pieces:
        inside = range(bisect_left(starts, piece.start), bisect_left(starts, piece.end))
        for at in inside:
            own = _as_own_token(piece, tokens[at], starts[at]) if tokenized else piece
            marked[at] = tokens[at]._replace(piece=own)
    return marked


def as_typed(text: str) -> str:
    """Without the marks of direction, which would turn English text around."""
    return _DIRECTION_MARK.sub("", text)


def _as_own_token(piece: Piece, token: Token, start: int) -> Piece | None:
    """The user's own tokens are neither joined nor split."""
    text = token.typed.strip()
    if text not in piece.text:
        return None
    if piece.kind not in (Kind.WORD, Kind.SIGN):
        return piece
    is_word = any(map(str.isalpha, text)) and (not has_arabic(text) or not text.isalpha())
    return Piece(start, start + len(text), text, Kind.TOKEN) if is_word else None


def find_pieces(line: str) -> list[Piece]:
    """In the line's order. Plain numbers and the sentence's own punctuation are no pieces."""
    if not (fields := _fields(line)):
        return _pieces_of_prose(line)
    pieces = []
    for before, field in pairwise([Field(0, 0), *fields, Field(len(line), len(line))]):
        if (syntax := line[before.end : field.start]).strip():
            pieces.append(Piece(before.end, field.start, _syntax_in_english(syntax), Kind.BREAK))
        inner = _pieces_of_prose(line[field.start : field.end], field.reserved)
        pieces += [_moved(piece, field.start) for piece in inner]
    return pieces


def _moved(piece: Piece, offset: int) -> Piece:
    pair = None if piece.pair is None else piece.pair + offset
    return piece._replace(start=piece.start + offset, end=piece.end + offset, pair=pair)


def _fields(line: str) -> list[Field]:
    return [] if _ONLY_PROSE.fullmatch(line) else find_fields(_mask(line))


def _syntax_in_english(syntax: str) -> str:
    """With ASCII digits, unless that would add a delimiter."""
    text = _with_ascii_signs_outside_wholes(syntax, hide_wholes(syntax))
    is_safe = all(text.count(sign) == syntax.count(sign) for sign in ",;")
    return as_typed(text if is_safe else syntax)


def _mask(line: str) -> str:
    return _ARABIC_WORD.sub(lambda word: PROSE * len(word[0]), hide_wholes(line))


def _pieces_of_prose(line: str, reserved: str = "") -> list[Piece]:
    is_quoted = reserved in ('"', "'")
    if not is_quoted and _ONLY_PROSE.fullmatch(line):
        return []
    tags, mask = _pair_tags(line), _mask(line)
    if is_quoted:
        tags += _escaped_quotes(mask, reserved)
    tags += _enclosures(line, mask)
    if (mark := _LIST_MARK.match(mask)) and not mask[mark.end() : mark.end() + 1].isdecimal():
        tags.append(Piece(0, mark.end(), as_typed(with_ascii_signs(mark[0])), Kind.SIGN))
    mask = _masked(mask, [(tag.start, tag.end) for tag in tags], IN_TAG)

    pieces = []
    for start, end in _cores(mask):
        text = _with_ascii_signs_outside_wholes(line[start:end], mask[start:end])
        kind = Kind.WORD if _ALPHANUMERIC.search(text) else Kind.SIGN
        pieces.append(Piece(start, end, as_typed(text), kind))
    return sorted([*tags, *pieces], key=lambda piece: piece.start)


def split_at_arabic_words(line: str) -> list[str]:
    """The words of prose at the odd places, and at the even ones the rest, with ASCII signs."""
    mask = hide_wholes(line)
    english = list(_with_ascii_signs_outside_wholes(line, mask))
    for start, end, reserved in _fields(line):
        for at in range(start, end):
            if english[at] != line[at]:
                english[at] = with_stand_ins(english[at], reserved)
    line = "".join(english)
    bounds = [at for word in _WORD_WITH_MARKS.finditer(mask) for at in word.span()]
    return [line[start:end] for start, end in pairwise([0, *bounds, len(line)])]


def reserved_signs(line: str) -> dict[int, str]:
    """For each position in a field, the signs that would end the field."""
    return {at: own.reserved for own in _fields(line) for at in range(own.start, own.end)}


@lru_cache(1)  # a line is searched for fields, and then for pieces
def hide_wholes(line: str) -> str:
    """The line with its tags, links and the like masked, since Arabic in them is not prose."""
    mask = _masked(line, [tag.span() for tag in _TAG.finditer(line)], IN_TAG)
    wholes = [match.span() for match in _WHOLE.finditer(mask.replace(IN_TAG, " "))]
    return _masked(mask, wholes, IN_WHOLE)


def _with_ascii_signs_outside_wholes(text: str, mask: str) -> str:
    """The digits and signs of a link or a hashtag are part of its name."""
    characters = zip(text, mask, strict=True)
    return "".join(c if own in (IN_WHOLE, IN_TAG) else with_ascii_signs(c) for c, own in characters)


def _masked(line: str, spans: list[tuple[int, int]], filler: str) -> str:
    if not spans:
        return line
    characters = list(line)
    for start, end in spans:
        characters[start:end] = filler * (end - start)
    return "".join(characters)


def _pair_tags(line: str) -> list[Piece]:
    tags: list[Piece] = []
    still_open: dict[str, list[int]] = {}
    for match in _TAG.finditer(line):
        name = (match["name"] or match[0].strip("</>")).lower()
        tag = Piece(match.start(), match.end(), match[0], Kind.SIGN)
        if match["breaks"] or name in _BLOCK_TAGS:
            tag = tag._replace(kind=Kind.BREAK)
        elif not match[0].startswith(("</", "[/")):
            still_open.setdefault(name, []).append(len(tags))
        elif still_open.get(name):
            at = still_open[name].pop()
            tags[at] = tags[at]._replace(kind=Kind.OPENING, pair=tags[at].start)
            tag = tag._replace(kind=Kind.CLOSING, pair=tags[at].start)
        tags.append(tag)
    return tags


def _escaped_quotes(mask: str, quote: str) -> Iterator[Piece]:
    """Those inside a quoted field, which have a backslash or are doubled."""
    marks = list(regex.finditer(rf"\\\\(*SKIP)(*FAIL)|[\\{quote}]{quote}", mask))
    for opening, closing in zip_longest(marks[::2], marks[1::2]):
        first = Piece(opening.start(), opening.end(), opening[0], Kind.SIGN)
        if closing is None:
            yield first
        else:
            yield first._replace(kind=Kind.OPENING, pair=first.start)
            yield Piece(closing.start(), closing.end(), closing[0], Kind.CLOSING, first.start)


def _enclosures(line: str, mask: str) -> Iterator[Piece]:
    """The marks around prose. Those around anything else are part of that piece."""
    for match in _ENCLOSED.finditer(mask):
        if PROSE in match[0] and IN_TAG not in match["closes"]:
            for group, kind in (("opens", Kind.OPENING), ("closes", Kind.CLOSING)):
                start, end = match.span(group)
                yield Piece(start, end, line[start:end], kind, pair=match.start())


def _cores(mask: str) -> Iterator[tuple[int, int]]:
    """Each stretch between Arabic words, without the punctuation at its ends."""
    for stretch in _STRETCH.finditer(mask):
        for start, end in _apart(stretch):
            core = _CORE.search(mask, start, end)
            if core and not _PLAIN.fullmatch(core[0]):
                yield _with_own_punctuation(mask, *core.span())


def _apart(stretch: "regex.Match[str]") -> Iterator[tuple[int, int]]:
    """Numbers that only meet, as in `2018, 15`, belong to different phrases."""
    start = stretch.start()
    if _ONLY_NUMBERS.fullmatch(stretch[0]):
        for gap in _BETWEEN_NUMBERS.finditer(stretch.string, *stretch.span()):
            if gap[0].strip() not in ("", "-", "–"):
                yield start, gap.start()
                start = gap.end()
    yield start, stretch.end()


def _with_own_punctuation(mask: str, start: int, end: int) -> tuple[int, int]:
    """Takes back the brackets of `f(x)`, `(a+b)/2` and `main()`, and the last dot of `U.S.`"""
    if mask.startswith("()", end):
        end += len("()")
    elif mask.startswith(".", end) and _ABBREVIATION.search(mask, start, end):
        end += 1
    for opening, closing in _PARTNERS.items():
        core = mask[start:end]
        unclosed = core.count(opening) - core.count(closing)
        if opening == closing:
            unclosed = core.count(opening) % 2 * (1 if mask.startswith(closing, end) else -1)
        while unclosed > 0 and mask.startswith(closing, end):
            end, unclosed = end + 1, unclosed - 1
        while unclosed < 0 and mask.endswith(opening, 0, start):
            start, unclosed = start - 1, unclosed + 1
    return start, end
