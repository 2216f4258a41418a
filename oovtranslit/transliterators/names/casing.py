"""Capital letters for transliterated names."""

import re

_SPECIAL_START = re.compile(r"mc|[od]'|al-|el-")


def capitalize_all(words: list[str]) -> list[str]:
    """`capitalize` for each word, with a quicker way for plain ones, which nearly all are."""
    return [
        word.capitalize() if word.isalpha() and not word.startswith("mc") else capitalize(word)
        for word in words
    ]


def capitalize(word: str) -> str:
    """McGregor, O'Hagan, al-Jufri, Jean-Paul. Mac is left alone: Macron, Machado."""
    if " " in word:
        return " ".join(map(capitalize, word.split()))
    start = _SPECIAL_START.match(word)
    if start and len(word) > start.end() + 1:
        lead = start[0] if start[0].endswith("-") else start[0].capitalize()
        return lead + capitalize(word[start.end() :])
    return "-".join(part[:1].upper() + part[1:] for part in word.split("-"))
