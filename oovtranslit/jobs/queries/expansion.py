"""Structured query translation with transliterations (AbdulJaleel and Larkey 2003, section 4.2)."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from oovtranslit.files.reading import at_line, read_lines
from oovtranslit.jobs.queries.syntax import Groups, indri, lucene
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
        synonyms = list(self.dictionary.get(word.lower(), ()))
        if self._should_transliterate(is_name=word[0].isupper(), is_known=bool(synonyms)):
            candidates = self.transliterator.transliterate(word, self.nbest)
            synonyms += [candidate.text for candidate in candidates]
        return list(dict.fromkeys(synonyms)) if synonyms else [word.lower()]

    def _should_transliterate(self, *, is_name: bool, is_known: bool) -> bool:
        if self.strategy == "names":
            return is_name
        if self.strategy == "unknown-names":
            return is_name and not is_known
        return self.strategy == "unknown-words" and not is_known


def expand_queries(
    expander: Expander, source: str, syntax: str, encoding: str | None
) -> Iterator[str]:
    """Each line of `source` as a query for "lucene" or "indri"."""
    write = lucene if syntax == "lucene" else indri
    for number, query in enumerate(read_lines(source, encoding), 1):
        with at_line(source, number):
            groups = expander.groups(query)
        yield write(groups)
