"""The user's own spellings, which win over any model."""

import re
from collections import defaultdict
from collections.abc import Iterable

from oovtranslit.files.pairs import Pair
from oovtranslit.text.arabic import normalize
from oovtranslit.text.latin import fold_accents


class Glossary:
    """Looks names up in both directions, whatever their case, marks, hamzas and spaces."""

    def __init__(self, pairs: Iterable[Pair] = ()) -> None:
        self._spellings: dict[str, list[str]] = defaultdict(list)
        self.most_words = 0
        for pair in pairs:
            for name, spelling in (pair, (pair.target, pair.source)):
                known = self._spellings[_key(name)]
                if spelling not in known:
                    known.append(spelling)
                # One more, since a compound may be entered as one word and met as two.
                self.most_words = max(self.most_words, len(re.split(r"[\s-]+", name)) + 1)

    def get(self, name: str) -> list[str]:
        """The spellings in the order in which they were entered."""
        return self._spellings.get(_key(name), []) if self._spellings else []


def _key(name: str) -> str:
    return re.sub(r"[\s-]", "", fold_accents(normalize(name)))
