"""Guesses by rule, for words that no dictionary has. Only the phrase table can gloss them.

The rules take off clitics and regular endings, and never change a stem: that finds look-alikes.
"""

from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from oovtranslit.oov.analyze.analysis import Analysis, Lemma, Number, Part, Person, Tense
from oovtranslit.text.clitics import ARTICLE, Prefix, prefix_splits

_SHORTEST_STEM = 3
# A guess has no frequency. These only rank the guesses at one word, the plainest first.
_PROBABILITY, _SHARE_PER_LETTER_CUT = 1e-8, 0.5
_PRONOUNS = {
    "": None,
    "ه": Person.HIM,
    "ها": Person.HER,
    "هم": Person.THEM,
    "هما": Person.THEM,
    "هن": Person.THEM,
    "ك": Person.YOU,
    "كم": Person.YOU,
    "نا": Person.US,
    "ي": Person.ME,
}
_NOUN_ENDINGS = {
    "": Number.SINGULAR,
    "ة": Number.SINGULAR,
    "ا": Number.SINGULAR,
    "ات": Number.PLURAL,
    "ون": Number.PLURAL,
    "ين": Number.PLURAL,
    "ي": Number.PLURAL,
    "تان": Number.DUAL,
    "تين": Number.DUAL,
}
_SUBJECTS = {"ي": Person.HIM, "ت": Person.HER, "ن": Person.US}
_VERB_ENDINGS = ("", "ون", "وا")


def without_prefix(word: str) -> list[Analysis]:
    """The word as a prefix and another word, which is taken as it stands."""
    return [
        _guess(Lemma(stem, partial(_with_and_without_article, stem)), Part.NOUN, word, prefix)
        for prefix, stem in prefix_splits(word)
        if len(stem) >= _SHORTEST_STEM
    ]


def without_endings(word: str) -> list[Analysis]:
    """The word as a regular noun or a regular verb in the present or future."""
    guesses: list[Analysis] = []
    for prefix, rest in prefix_splits(word):
        for written, pronoun in _PRONOUNS.items():
            # Except after ت, a final ي mostly makes an adjective or is part of a name.
            is_unlikely = (pronoun and prefix.article) or (written == "ي" and rest[-2:-1] != "ت")
            if rest.endswith(written) and not is_unlikely:
                base = rest.removesuffix(written)
                guesses += _nouns(word, prefix, base, pronoun)
                guesses += _verbs(word, prefix, base, pronoun)
    return [guess for guess in guesses if len(guess.lemma.name) >= _SHORTEST_STEM]


def regular_forms(stem: str, part: Part) -> list[str]:
    if part is Part.VERB:
        present = [mark + stem + ending for mark in _SUBJECTS for ending in _VERB_ENDINGS]
        return [*present, stem, f"{stem}ت", f"{stem}وا"]
    if part is not Part.NOUN and part is not Part.ADJECTIVE:
        return [stem]
    is_feminine = stem.endswith("ة")
    endings = ("ة", "ات") if is_feminine else ("", "ة", "ات", "ون", "ين")
    words = (stem.removesuffix("ة") + ending for ending in endings)
    return [form for word in words for form in _with_and_without_article(word)]


def _with_and_without_article(word: str) -> list[str]:
    return [word, ARTICLE + word]


def _guess(lemma: Lemma, part: Part, word: str, prefix: Prefix) -> Analysis:
    probability = _PROBABILITY * _SHARE_PER_LETTER_CUT ** (len(word) - len(lemma.name))
    return Analysis(lemma, part, (), probability, prefix)


def _nouns(word: str, prefix: Prefix, base: str, pronoun: Person | None) -> Iterator[Analysis]:
    # Before a pronoun, ة is written ت.
    endings = {"": Number.SINGULAR, "ت": Number.SINGULAR, "ات": Number.PLURAL}
    for ending, number in (endings if pronoun else _NOUN_ENDINGS).items():
        if base.endswith(ending) and (ending or pronoun):
            stem = base.removesuffix(ending) + ("ة" if ending.startswith("ت") else "")
            lemma = Lemma(stem, partial(regular_forms, stem, Part.NOUN))
            guess = _guess(lemma, Part.NOUN, word, prefix)
            yield replace(guess, pronoun=pronoun, number=number, is_accusative=ending == "ا")


def _verbs(word: str, prefix: Prefix, base: str, pronoun: Person | None) -> Iterator[Analysis]:
    tense = Tense.FUTURE if base.startswith("س") else Tense.PRESENT
    verb = base.removeprefix("س")
    if prefix.article or prefix.preposition or verb[:1] not in _SUBJECTS:
        return
    for ending in filter(verb.endswith, _VERB_ENDINGS):
        stem = verb[1:].removesuffix(ending)
        lemma = Lemma(stem, partial(_present_forms, stem))
        subject = Person.THEM if ending else _SUBJECTS[verb[0]]
        guess = _guess(lemma, Part.VERB, word, prefix)
        yield replace(guess, pronoun=pronoun, tense=tense, subject=subject)


def _present_forms(stem: str) -> list[str]:
    """The bare stem is left out, since it is too often a noun with another meaning."""
    return [form for form in regular_forms(stem, Part.VERB) if not form.startswith(stem)]
