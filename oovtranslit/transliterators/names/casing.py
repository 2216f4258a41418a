"""Capital letters for transliterated names."""

import re

_SPECIAL = re.compile(r"mc|[od]'|al-|el-")


def capitalized(words: list[str]) -> list[str]:
    """Plain words, which nearly all are, take the short way."""
    return [w.capitalize() if w.isalpha() and w[:2] != "mc" else capitalize(w) for w in words]


def capitalize(word: str) -> str:
    """McGregor, O'Hagan, al-Jufri, Jean-Paul. Mac is left alone: Macron, Machado."""
    if " " in word:
        return " ".join(map(capitalize, word.split()))
    start = _SPECIAL.match(word)
    if start and len(word) > start.end() + 1:
        lead = start[0] if start[0].endswith("-") else start[0].capitalize()
        return lead + capitalize(word[start.end() :])
    return "-".join(part[:1].upper() + part[1:] for part in word.split("-"))
