"""Structured query translation with transliterations (AbdulJaleel and Larkey 2003, section 4.2)."""

import base64
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from oovtranslit.transliterators.transliterator import Transliterator

_WORD = re.compile(r"[^\W_]+(?:['’.,+#&-][^\W_]+)*\+*")
_STOP_WORDS = frozenset(
    re.findall(
        r"\w+",
        """a about after all also an and any are as at be been before being between but by can
        could did do does during for from had has have he her his how i if in into is it its many
        much no not of on or other she so some such than that the their them then there these
        they this those to under was we were what when where which while who whom whose why will
        with would""",
    )
)
_LUCENE_SPECIAL = re.compile(r'[-+!(){}\[\]^"~*?:\\/&|<>=\'`]')

Groups = list[list[str]]


@dataclass(frozen=True)
class Expander:
    """`strategy` is what to transliterate: none, names, unknown-names or unknown-words."""

    dictionary: Mapping[str, Sequence[str]]
    transliterator: Transliterator
    strategy: str = "unknown-words"
    nbest: int = 20

    def groups(self, query: str) -> Groups:
        """The synonyms for each content word. A word with none stays as it is, as numbers do."""
        words = [re.sub("['’]s$", "", word) for word in _WORD.findall(query)]
        return [self._synonyms(word) for word in words if word.lower() not in _STOP_WORDS]

    def _synonyms(self, word: str) -> list[str]:
        known = list(self.dictionary.get(word.lower(), ()))
        is_name = word[0].isupper()
        wanted = {
            "names": is_name,
            "unknown-names": is_name and not known,
            "unknown-words": not known,
        }
        if wanted.get(self.strategy):
            known += [c.text for c in self.transliterator.transliterate(word, self.nbest)]
        return list(dict.fromkeys(known)) or [word.lower()]


def lucene(groups: Groups) -> str:
    def term(text: str) -> str:
        if " " in text or text.upper() in ("AND", "OR", "NOT"):
            return '"' + re.sub(r'["\\]', r"\\\g<0>", text) + '"'
        return _LUCENE_SPECIAL.sub(r"\\\g<0>", text)

    return " ".join(f"({' OR '.join(map(term, group))})" for group in groups)


def indri(groups: Groups) -> str:
    def term(text: str) -> str:
        # Indri has no escape character; #base64 is its way to quote.
        words = [
            w if w.isalnum() else f"#base64({base64.b64encode(w.encode()).decode()})"
            for w in text.split()
        ]
        return words[0] if len(words) == 1 else f"#1({' '.join(words)})"

    synonyms = (f"#syn({' '.join(map(term, group))})" for group in groups)
    return f"#combine({' '.join(synonyms)})" if groups else ""
