"""Groups of synonyms, written in the query language of Lucene or of Indri."""

import base64
import re

Groups = list[list[str]]

_LUCENE_SPECIAL = re.compile(r'[-+!(){}\[\]^"~*?:\\/&|<>=\'`]')
_SPECIAL_IN_QUOTES = re.compile(r'["\\]')
_WITH_BACKSLASH = r"\\\g<0>"


def lucene(groups: Groups) -> str:
    alternatives = (" OR ".join(map(_lucene_term, group)) for group in groups)
    return " ".join(f"({text})" for text in alternatives)


def indri(groups: Groups) -> str:
    if not groups:
        return ""
    synonyms = (f"#syn({' '.join(map(_indri_term, group))})" for group in groups)
    return f"#combine({' '.join(synonyms)})"


def _lucene_term(text: str) -> str:
    if " " in text or text.upper() in ("AND", "OR", "NOT"):
        return f'"{_SPECIAL_IN_QUOTES.sub(_WITH_BACKSLASH, text)}"'
    return _LUCENE_SPECIAL.sub(_WITH_BACKSLASH, text)


def _indri_term(text: str) -> str:
    words = [_indri_word(word) for word in text.split()]
    return words[0] if len(words) == 1 else f"#1({' '.join(words)})"


def _indri_word(word: str) -> str:
    # Indri has no escape character; #base64 is its way to quote.
    return word if word.isalnum() else f"#base64({base64.b64encode(word.encode()).decode()})"
