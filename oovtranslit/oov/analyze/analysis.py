"""What every analyser returns: a word's lemma, glosses, clitics and inflection."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from oovtranslit.text.clitics import PREFIXES, Prefix

_REMARK = re.compile(r"\([^)]*\)|\[[^]]*\]|<pos>.*|[!?\"]")
_ALTERNATIVES = re.compile(r"/\S*")
_PLAIN_GLOSS = re.compile(r"[^\W_][\w '.-]*")


class Part(StrEnum):
    """A part of speech."""

    NOUN = auto()
    ADJECTIVE = auto()
    VERB = auto()
    NAME = auto()
    PARTICLE = auto()


class Number(StrEnum):
    SINGULAR = auto()
    DUAL = auto()
    PLURAL = auto()


class Tense(StrEnum):
    PAST = auto()
    PRESENT = auto()
    FUTURE = auto()
    PURPOSE = auto()
    """After ل: "in order to"."""
    COMMAND = auto()


class Person(StrEnum):
    ME = auto()
    US = auto()
    YOU = auto()
    HIM = auto()
    HER = auto()
    THEM = auto()


class Kindred(NamedTuple):
    """English words that are near a lemma's meaning, although they are not its glosses."""

    synonyms: frozenset[str] = frozenset()
    """They stand beside one of its glosses in another entry."""
    of_root: frozenset[str] = frozenset()
    """They gloss other words of its root."""


@dataclass(frozen=True)
class Lemma:
    name: str
    forms: Callable[[], Sequence[str]] = field(compare=False, repr=False)
    """Lists its commonest forms, normalised. One may recur. Few callers need them."""
    kindred: Callable[[], Kindred] = field(default=Kindred, compare=False, repr=False)


class Analysis(Struct, frozen=True):
    """One way to read a word. `probability` is that of meeting the word so in running text."""

    lemma: Lemma
    part: Part
    glosses: tuple[str, ...]
    probability: float
    prefix: Prefix = PREFIXES[""]
    pronoun: Person | None = None
    """A noun's owner, or a verb's object."""
    number: Number = Number.SINGULAR
    is_accusative: bool = False
    """It has the indefinite ending اً, which also makes adverbs."""
    tense: Tense | None = None
    subject: Person | None = None
    is_passive: bool = False
    spelling: str = ""
    """The whole word with its proper hamzas and vowel marks, if the analyser knows them."""


Analyzer = Callable[[str], Sequence[Analysis]]
"""From a normalised word to its analyses."""


def first_that_knows(analyzers: Sequence[Analyzer]) -> Analyzer:
    def analyze(word: str) -> Sequence[Analysis]:
        return next(filter(None, (analyzer(word) for analyzer in analyzers)), ())

    return analyzers[0] if len(analyzers) == 1 else analyze


def person_of(code: str) -> Person:
    """From a code of person, gender and number, such as 3FS or 1p."""
    code = code.upper()
    if code.startswith("2"):
        return Person.YOU
    singled_out = {"1S": Person.ME, "1P": Person.US, "3MS": Person.HIM, "3FS": Person.HER}
    return singled_out.get(code, Person.THEM)


def prefix_of(conjunction: str, preposition: str, *, article: bool) -> Prefix:
    """From the Arabic letters of the conjunction and the preposition."""
    written_article = "ل" if preposition == "ل" else "ال"
    return PREFIXES[conjunction + preposition + (written_article if article else "")]


@lru_cache(20_000)
def split_glosses(entry: str) -> tuple[str, ...]:
    """An entry such as "be/become firm;bear (a load)" gives "be firm" and "bear"."""
    plain = _ALTERNATIVES.sub("", _REMARK.sub("", entry.replace("_", " ")))
    glosses = (" ".join(gloss.split()) for gloss in plain.split(";"))
    return tuple(dict.fromkeys(filter(_PLAIN_GLOSS.fullmatch, glosses)))
