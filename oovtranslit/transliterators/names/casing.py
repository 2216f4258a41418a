"""Capitals, dots and hyphens for transliterated names."""

import re
from collections.abc import Sequence

from oovtranslit.transliterators.names.english_names import EnglishNames, WordPairs
from oovtranslit.transliterators.names.parts import is_article

PARTICLES = (
    *("bin", "bint", "ibn", "da", "das", "de", "del", "della", "den", "der", "des", "di"),
    *("and", "do", "dos", "du", "la", "le", "of", "ten", "ter", "van", "von", "y", "zu"),
)
"""They have no capital between two other words."""

_SPECIAL_START = re.compile(r"mc|[od]'|al-|el-")


def capitalize(word: str) -> str:
    """McCain, O'Neill, al-Zarqawi, Jean-Paul. Mac is left alone: Macron, Machado."""
    if word.isalpha() and not word.startswith("mc"):
        return word.capitalize()
    if " " in word:
        return " ".join(map(capitalize, word.split()))
    start = _SPECIAL_START.match(word)
    if start and len(word) > start.end() + 1:
        lead = start[0] if start[0].endswith("-") else start[0].capitalize()
        return lead + capitalize(word[start.end() :])
    return "-".join(part[:1].upper() + part[1:] for part in word.split("-"))


def write_part(part: str, source: str, names: EnglishNames) -> str:
    """A lower-case part as English writes it: Abd al-Rahman, El-Sayed, Al Thani, DiCaprio."""
    if " " not in part:
        return names.written_forms.get(part) or capitalize(part)
    first, rest = part.split(" ", 1)
    written_rest = write_part(rest, "", names)
    is_house = source.startswith(("آل", "ال "))
    if is_house or not is_article(first, rest):
        return f"{capitalize(first)} {written_rest}"
    # Those who spell the article with an e also give it a capital.
    return f"{first.capitalize() if first[0] == 'e' else first}-{written_rest}"


def write_parts(parts: Sequence[str], source: str, names: EnglishNames) -> list[str]:
    """`write_part` for each. Mostly all are plain words, which one test can tell."""
    letters = "".join(parts)
    if letters.isalpha() and "mc" not in letters and names.written_forms.keys().isdisjoint(parts):
        return list(map(str.capitalize, parts))
    return [write_part(part, source, names) for part in parts]


def join_parts(
    parts: Sequence[str], fixed: Sequence[bool], names: EnglishNames, pairs: WordPairs
) -> str:
    """The written parts of a name, with its particles and hyphens. `fixed` ones stay."""
    text = ""
    for at, part in enumerate(parts[:-1]):
        word, following = part.lower(), parts[at + 1].lower()
        separator = "-" if pairs.is_hyphenated(word, following) else " "
        is_particle = at > 0 and word in PARTICLES
        if fixed[at] or fixed[at + 1]:
            separator = " "
        if fixed[at]:
            text += part
        elif is_particle and f"{word} {following}" not in names.written_forms:
            text += word
        else:
            text += f"{part}." if len(part) == 1 else part
        text += separator
    return text + parts[-1]
