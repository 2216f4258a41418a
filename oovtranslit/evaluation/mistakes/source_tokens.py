"""Whether the source is tokenised as the MT system's training text was.

It shows in the unknown words, whatever the decoder and its tables: the system then knows far
fewer of one kind of word than of the others.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice
from typing import NamedTuple

from oovtranslit.evaluation.mistakes.mistake import Mistake
from oovtranslit.files.testsets.copies import Copy
from oovtranslit.text.arabic import clean, flatten, has_arabic, normalize
from oovtranslit.text.scheme import Scheme

LINES_TO_JUDGE_BY = 1000
WORDS_WITH_HAMZAS = ("إلى", "على", "أن", "إن", "أو", "حتى", "أي", "إذا", "أنه", "رئيس")
"""A system that knows most of these was trained on text that is not normalised."""

_COMMONEST_WORDS = ("في", "من", "عن", "مع", "التي", "الذي", "هذا", "هذه", "قال", "كان", "لا", "ما")
_FEWEST_COMMON_WORDS = 3
_MOST_KNOWN_IN_ANOTHER_SCRIPT = 0.1
# Below this share of known words, a system is too small for its gaps to mean anything.
_LEAST_KNOWN_OF_OTHERS = 0.6
_LEAST_SHARE_OF_WORDS = 0.01
_FEWEST_WORDS_WITHOUT_HAMZAS = 50
_SIGNS_OF_TOKENS = re.compile(r"(?:^| )(?:&quot;|&apos;|(?:[وفبلك]|ال)\+|\+(?:ها?|هم|نا))(?: |$)")
_LEAST_SHARE_WITH_SIGNS, _FEWEST_LINES_WITH_SIGNS = 0.05, 2
_OWN_TOKENS = "tokenise the source as the system's training text was, and give --tokenized"


class _Kind(NamedTuple):
    """`most_known` is the share of these words that is known, over that of plain ones.

    `fewest` is how many different ones it takes to rule out chance, even with a small system.
    """

    words: str
    includes: Callable[[str], object]
    most_known: float
    fewest: int
    cause: str


_WITH_CLITICS = _Kind(
    words="words with وال, بال or لل",
    includes=re.compile("(?:وال|بال|لل)...").match,
    most_known=0.1,
    fewest=12,
    cause=f"it seems to have its clitics split off; {_OWN_TOKENS}",
)
_WITH_TEH_MARBUTA = _Kind(
    words="words that end in ة",
    includes=lambda word: clean(word).endswith("ة"),
    most_known=0.2,
    fewest=15,
    cause=f"it seems to write ة as ه, or to split it off; {_OWN_TOKENS}",
)
_LOSING_HAMZAS = _Kind(
    words="words that lose a hamza or ى when they are normalised",
    includes=lambda word: flatten(clean(word)) != clean(word),
    most_known=0.65,
    fewest=60,
    cause=f"it seems to keep the hamzas; {_OWN_TOKENS}",
)
_WITH_PUNCTUATION = _Kind(
    words="words that have punctuation attached",
    includes=re.compile(r'[.,!?:"()،؛؟«»“”]').search,
    most_known=0.2,
    fewest=3,
    cause="the source seems to be raw text; leave out --tokenized, or tokenise it first",
)
_SPLIT_OFF = _Kind(
    words="split-off clitics",
    includes=re.compile(r"^\+|[+#]$").search,
    most_known=0.2,
    fewest=2,
    cause=f"it seems not to split them so; give the raw text, or {_OWN_TOKENS}",
)
_NOT_NORMALIZED = _Kind(
    words="words with a hamza, ى or vowel marks",
    includes=lambda word: normalize(word) != word,
    most_known=0.1,
    fewest=10,
    cause="it seems to expect normalised text; leave out --tokenized, or normalise the source",
)
_KINDS_IN_RAW_TEXT = (_WITH_CLITICS, _WITH_TEH_MARBUTA, _LOSING_HAMZAS)
_KINDS_IN_TOKENS = (
    _WITH_PUNCTUATION,
    _SPLIT_OFF,
    _NOT_NORMALIZED,
    _WITH_CLITICS,
    _WITH_TEH_MARBUTA,
)


def prepared(source: Copy, scheme: Scheme) -> Mistake | None:
    """Tokens that were given as raw text, and would be tokenised again."""
    lines = [] if scheme.tokenized else list(islice(source, LINES_TO_JUDGE_BY))
    signs = [sign[0].strip() for line in lines if (sign := _SIGNS_OF_TOKENS.search(line))]
    if len(signs) < max(_LEAST_SHARE_WITH_SIGNS * len(lines), _FEWEST_LINES_WITH_SIGNS):
        return None
    text = f"{source.name} has tokens such as {signs[0]}, so it is tokenised; give --tokenized"
    return Mistake("tokenization", source.name, text)


class WordCounts:
    """The Arabic words of the source's first lines, and the unknown ones among them, as typed."""

    def __init__(self, source_name: str, scheme: Scheme, *, keeps_hamzas: bool) -> None:
        """`keeps_hamzas` says that the system is known to; see `WORDS_WITH_HAMZAS`."""
        self._name, self._scheme, self._keeps_hamzas = source_name, scheme, keeps_hamzas
        self._kinds = _KINDS_IN_TOKENS if scheme.tokenized else _KINDS_IN_RAW_TEXT
        self._words: Counter[str] = Counter()
        self._unknown: Counter[str] = Counter()

    def add(self, words: Iterable[str], unknown: Iterable[str]) -> None:
        for counts, own in ((self._words, words), (self._unknown, unknown)):
            counts.update(word.partition("|")[0] for word in own if has_arabic(word))

    def mistakes(self) -> list[Mistake]:
        """At most one, since the first hides or causes the others."""
        problems = [self._another_script(), *map(self._lacking, self._kinds), self._unused_hamzas()]
        texts = [f"{self._name}: the MT system {problem}" for problem in problems if problem]
        return [Mistake("tokenization", self._name, text) for text in texts[:1]]

    def _count(self, includes: Callable[[str], object]) -> tuple[int, int]:
        """How many such words are known, and how many there are."""
        words = [word for word in self._words if includes(word)]
        total = sum(self._words[word] for word in words)
        return max(total - sum(self._unknown[word] for word in words), 0), total

    def _another_script(self) -> str | None:
        _, common = self._count(_COMMONEST_WORDS.__contains__)
        known, total = self._count(has_arabic)
        if common < _FEWEST_COMMON_WORDS or known > _MOST_KNOWN_IN_ANOTHER_SCRIPT * total:
            return None
        remedy = "if it was trained on Buckwalter, give --buckwalter system; else check --config"
        if self._scheme.buckwalter in ("system", "both"):
            remedy = "if it was trained on Arabic letters, leave out --buckwalter"
        return f"knows {known} of {total} Arabic words, and not even the commonest; {remedy}"

    def _lacking(self, kind: _Kind) -> str | None:
        known, total = self._count(kind.includes)
        known_others, others = self._count(lambda w: not any(k.includes(w) for k in self._kinds))
        distinct = sum(1 for word in self._words if kind.includes(word))
        if not others or distinct < kind.fewest or total < _LEAST_SHARE_OF_WORDS * others:
            return None
        share, usual = known / total, known_others / others
        if usual < _LEAST_KNOWN_OF_OTHERS or share > kind.most_known * usual:
            return None
        return (
            f"knows {share:.0%} of the {kind.words} but {usual:.0%} of plain ones, so {kind.cause}"
        )

    def _unused_hamzas(self) -> str | None:
        """Such a system may know the bare forms too, from careless text, but knows them badly."""
        if not (self._keeps_hamzas and self._words):
            return None
        if self._scheme.tokenized and (
            self._words.total() < _FEWEST_WORDS_WITHOUT_HAMZAS
            or any(normalize(word) != word for word in self._words)
        ):
            return None
        return f"keeps the hamzas and ى, which are gone from the words that it gets; {_OWN_TOKENS}"
