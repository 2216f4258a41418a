"""Guesses at the known word behind an unknown one: clitics, inflections and spelling variants."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.extras import import_extra
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import ARTICLE, INFLECTIONS, PREFIXES, PRONOUNS, Prefix, prefix_splits

_PERSON_MARKS = "يتنا"
_ENDINGS = ("", "ة", "ات", "ي", "ية", "ين", "ون", "ا", "ت", "وا")
_VERB_ENDINGS = ("", "ت")
# Before a suffix, ة is written ت, وا loses its alef, and a final hamza gets a seat.
_ENDINGS_BEFORE_A_SUFFIX = {"ت": "ة", "و": "وا", "اي": "اء", "او": "اء", "ا": "ي"}
_LONG_VOWELS = "اوي"
_SAME_FOREIGN_SOUND = {"ج": "غ", "غ": "ج", "ت": "ط", "ط": "ت", "ق": "ك", "ك": "ق"}
_SHORTEST_BASE = 3


class Analysis(NamedTuple):
    """`form` may be a known word. `changes` name the steps to it, and are the ranker's features."""

    prefix: Prefix
    form: str
    changes: tuple[str, ...] = ()
    pronoun: str = ""

    @property
    def clitic_words(self) -> int:
        """How many English words the clitics need."""
        return len(self.prefix.english) + bool(self.pronoun) + ("future" in self.changes)

    def change(self, form: str, change: str) -> "Analysis":
        return self._replace(form=form, changes=(*self.changes, change))

    def english(self, translation: str) -> list[str]:
        """The form's translation with the clitics' English, in each plausible way."""
        words = translation.split()
        if "add_conjunction" in self.changes and words[0] == "and":
            words = words[1:]
        if self.pronoun or ("add_article" in self.changes and not self.prefix.article):
            words = words[1:] if words[:1] == ["the"] else words
        if not words:
            return []
        phrases = [words]
        if self.prefix.article and words[0] != "the":
            phrases.append(["the", *words])
        if "future" in self.changes and words[0] != "will":
            phrases = [["will", *words]]
        if self.pronoun:
            phrases = self._with_pronoun(words, as_verb=phrases[0])
        return [" ".join([*self.prefix.english, *phrase]) for phrase in phrases]

    def _with_pronoun(self, as_noun: list[str], as_verb: list[str]) -> list[list[str]]:
        """The pronoun owns a noun and follows a verb. A form that may be either gets both."""
        possessive, objective = PRONOUNS[self.pronoun]
        is_noun = self.form.endswith(("ة", "ات")) or self.form.startswith(ARTICLE)
        is_verb = not is_noun and (self.form[0] == "ي" or "future" in self.changes)
        owners = [possessive, "her"] if self.pronoun == "ها" else [possessive]
        phrases = [] if is_verb else [[owner, *as_noun] for owner in owners]
        return phrases if is_noun else [*phrases, [*as_verb, objective]]


Guesser = Callable[[str], Iterable[Analysis]]


class Morphology:
    """Over-generates; the phrase table and the ranker sort the guesses out."""

    def __init__(self, more_guesses: Guesser | None = None) -> None:
        self._guessers: list[Guesser] = [_guess_by_rule]
        if more_guesses:
            self._guessers.append(more_guesses)

    def analyses(self, word: str) -> list[Analysis]:
        """Each other form once, by the fewest changes that lead to it."""
        word = normalize(word)
        guesses = [guess for guesser in self._guessers for guess in guesser(word)]
        found: dict[tuple[str, str, str], Analysis] = {}
        for guess in sorted(guesses, key=lambda guess: len(guess.changes)):
            if guess.form != word:
                found.setdefault((guess.prefix.written, guess.form, guess.pronoun), guess)
        return list(found.values())


class CamelGuesses:
    """The lemmas of camel-tools' analyser, which knows broken plurals."""

    def __init__(self, database: Path) -> None:
        purpose = "a morphology database"
        databases = import_extra("camel_tools.morphology.database", "camel", purpose)
        analyzers = import_extra("camel_tools.morphology.analyzer", "camel", purpose)
        try:
            self._analyzer = analyzers.Analyzer(databases.MorphologyDB(str(database)))
        except Exception as error:  # its parser raises whatever a wrong line leads to
            raise InputError(
                f"{database}: not a camel-tools morphology database ({error}); "
                "give the morphology.db that `camel_data` installs"
            ) from error

    def __call__(self, word: str) -> Iterator[Analysis]:
        for entry in self._analyzer.analyze(word):
            stem, lemma = (normalize(entry.get(key, "").split("_")[0]) for key in ("stem", "lex"))
            before, found, after = word.partition(stem or word)
            if not (found and lemma):
                continue
            pronoun = ""
            if entry.get("enc0", "0") not in ("0", "na"):
                pronoun = max(filter(after.endswith, PRONOUNS), key=len, default="")
            prefix = PREFIXES[max(filter(before.startswith, PREFIXES), key=len)]
            bare = Analysis(prefix, lemma, ("lemma",), pronoun)
            yield bare
            yield bare.change(ARTICLE + lemma, "add_article")


def _guess_by_rule(word: str) -> Iterator[Analysis]:
    for prefix, stem in prefix_splits(word):
        for bare in _without_pronoun(Analysis(prefix, stem)):
            for inflected in (bare, *_other_inflections(bare)):
                yield inflected
                if "person" not in inflected.changes:
                    yield inflected.change(ARTICLE + inflected.form, "add_article")
            yield bare.change(f"و{bare.form}", "add_conjunction")
            if not bare.pronoun:
                yield from _spelling_variants(bare)


def _without_pronoun(analysis: Analysis) -> Iterator[Analysis]:
    yield analysis
    if analysis.prefix.article:  # a word never has both
        return
    for pronoun in PRONOUNS:
        base = analysis.form.removesuffix(pronoun)
        if base != analysis.form and len(base) >= _SHORTEST_BASE:
            kind = "pronoun" if pronoun.startswith("ه") else "other_pronoun"
            bare = analysis.change(base, kind)._replace(pronoun=pronoun)
            yield bare
            for ending, alone in _ENDINGS_BEFORE_A_SUFFIX.items():
                if base.endswith(ending):
                    yield bare.change(base.removesuffix(ending) + alone, "restore_ending")


def _other_inflections(analysis: Analysis) -> Iterator[Analysis]:
    verbs = [] if analysis.prefix.article else list(_other_persons(analysis))
    yield from verbs
    for stem in (analysis, *verbs):
        yield from _other_endings(stem)


def _other_persons(analysis: Analysis) -> Iterator[Analysis]:
    """The word as a verb: without the future's س, and with other marks of person."""
    form = analysis.form
    if len(form) > _SHORTEST_BASE:
        verb = analysis
        if form[0] == "س" and form[1] in _PERSON_MARKS:
            verb = analysis.change(form[1:], "future")
            yield verb
        if verb.form[0] in _PERSON_MARKS:
            for mark in ("", "ي", "ت", "ا"):
                if mark != verb.form[0]:
                    yield verb.change(mark + verb.form[1:], "person")
    if form[0] not in "يت":
        yield from (analysis.change(mark + form, "person") for mark in "يت")


def _other_endings(stem: Analysis) -> Iterator[Analysis]:
    endings = _VERB_ENDINGS if "person" in stem.changes else _ENDINGS
    for old in ("", *INFLECTIONS):
        base = stem.form.removesuffix(old)
        if not stem.form.endswith(old) or len(base) < _SHORTEST_BASE:
            continue
        for new in endings:
            if new != old:
                yield stem.change(base + new, _ending_change(old, new))


def _ending_change(old: str, new: str) -> str:
    if not old:
        return "add_ending"
    return "swap_ending" if new else "cut_ending"


def _spelling_variants(analysis: Analysis) -> Iterator[Analysis]:
    form = analysis.form
    if form[-1] in "ةه":
        yield analysis.change(form[:-1] + ("ه" if form[-1] == "ة" else "ة"), "final_heh")
    if len(form) <= _SHORTEST_BASE + 1:
        return
    for at, letter in enumerate(form[1:], 1):
        if letter in _LONG_VOWELS:
            yield analysis.change(form[:at] + form[at + 1 :], "long_vowel")
        for vowel in _LONG_VOWELS:
            yield analysis.change(form[:at] + vowel + form[at:], "long_vowel")
    for letter, other in _SAME_FOREIGN_SOUND.items():
        if letter in form:
            yield analysis.change(form.replace(letter, other), "consonant")
