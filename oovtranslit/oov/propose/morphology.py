"""Guesses at the known word behind an unknown one: clitics, inflections and spelling variants."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.extras import import_extra
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import ARTICLE, INFLECTIONS, PREFIXES, PRONOUNS, Prefix, prefix_splits

_PERSON_MARKS = "يتنا"
_ENDINGS = ("", "ة", "ات", "ي", "ية", "ين", "ون", "ا", "ت", "وا")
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

    def changed(self, form: str, change: str) -> "Analysis":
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
            possessive, objective = PRONOUNS[self.pronoun]
            is_noun = self.form.endswith(("ة", "ات")) or self.form.startswith(ARTICLE)
            is_verb = not is_noun and (self.form[0] == "ي" or "future" in self.changes)
            owned = [[owner, *words] for owner in (possessive, *["her"] * (self.pronoun == "ها"))]
            phrases = owned * (not is_verb) + [[*phrases[0], objective]] * (not is_noun)
        return [" ".join([*self.prefix.english, *phrase]) for phrase in phrases]


class Morphology:
    """Over-generates by rule; the phrase table and the ranker sort the guesses out."""

    def analyses(self, word: str) -> list[Analysis]:
        word = normalize(word)
        found: dict[tuple[str, str, str], Analysis] = {}
        for analysis in sorted(self._guesses(word), key=lambda guess: len(guess.changes)):
            if analysis.form != word:
                found.setdefault(
                    (analysis.prefix.written, analysis.form, analysis.pronoun), analysis
                )
        return list(found.values())

    def _guesses(self, word: str) -> Iterator[Analysis]:
        for prefix, stem in prefix_splits(word):
            for bare in _without_pronoun(Analysis(prefix, stem)):
                for inflected in (bare, *_other_inflections(bare)):
                    yield inflected
                    if "person" not in inflected.changes:
                        yield inflected.changed(ARTICLE + inflected.form, "add_article")
                yield bare.changed(f"و{bare.form}", "add_conjunction")
                if not bare.pronoun:
                    yield from _spelling_variants(bare)


class CamelMorphology(Morphology):
    """Adds the stems and lemmas of camel-tools' analyser, which knows broken plurals."""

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

    def _guesses(self, word: str) -> Iterator[Analysis]:
        yield from super()._guesses(word)
        for entry in self._analyzer.analyze(word):
            stem, lemma = (normalize(entry.get(key, "").split("_")[0]) for key in ("stem", "lex"))
            before, found, after = word.partition(stem or word)
            if found and lemma:
                pronoun = max((p for p in PRONOUNS if after.endswith(p)), key=len, default="")
                has_pronoun = entry.get("enc0", "0") not in ("0", "na")
                written = max((p for p in PREFIXES if before.startswith(p)), key=len)
                bare = Analysis(PREFIXES[written], lemma, ("lemma",), pronoun * has_pronoun)
                yield from (bare, bare.changed(ARTICLE + lemma, "add_article"))


def _without_pronoun(analysis: Analysis) -> Iterator[Analysis]:
    yield analysis
    for pronoun in () if analysis.prefix.article else PRONOUNS:
        base = analysis.form.removesuffix(pronoun)
        if base != analysis.form and len(base) >= _SHORTEST_BASE:
            kind = "pronoun" if pronoun.startswith("ه") else "other_pronoun"
            bare = analysis.changed(base, kind)._replace(pronoun=pronoun)
            yield bare
            # Before a suffix, ة is written ت, وا loses its alef, and a final hamza gets a seat.
            for ending, alone in (("ت", "ة"), ("و", "وا"), ("اي", "اء"), ("او", "اء"), ("ا", "ي")):
                if base.endswith(ending):
                    yield bare.changed(base.removesuffix(ending) + alone, "restore_ending")


def _other_inflections(analysis: Analysis) -> Iterator[Analysis]:
    stems = [analysis]
    form = analysis.form
    if not analysis.prefix.article and len(form) > _SHORTEST_BASE:
        if form[0] == "س" and form[1] in _PERSON_MARKS:
            stems.append(analysis.changed(form[1:], "future"))
        verb = stems[-1]
        if verb.form[0] in _PERSON_MARKS:
            marks = (mark for mark in ("", *"يتا") if mark != verb.form[0])
            stems += [verb.changed(mark + verb.form[1:], "person") for mark in marks]
    if not analysis.prefix.article and form[0] not in "يت":
        stems += [analysis.changed(mark + form, "person") for mark in "يت"]
    yield from stems[1:]
    for stem in stems:
        for old in ("", *INFLECTIONS):
            base = stem.form.removesuffix(old)
            if stem.form.endswith(old) and len(base) >= _SHORTEST_BASE:
                for new in ("", "ت") if "person" in stem.changes else _ENDINGS:
                    change = "swap_ending" if old and new else "cut_ending" if old else "add_ending"
                    if new != old:
                        yield stem.changed(base + new, change)


def _spelling_variants(analysis: Analysis) -> Iterator[Analysis]:
    form = analysis.form
    if form[-1] in "ةه":
        yield analysis.changed(form[:-1] + "ةه".replace(form[-1], ""), "final_heh")
    if len(form) <= _SHORTEST_BASE + 1:
        return
    for at, letter in enumerate(form[1:], 1):
        if letter in "اوي":
            yield analysis.changed(form[:at] + form[at + 1 :], "long_vowel")
        for vowel in "اوي":
            yield analysis.changed(form[:at] + vowel + form[at:], "long_vowel")
    for one, other in ("جغ", "غج", "تط", "طت", "قك", "كق"):
        if one in form:
            yield analysis.changed(form.replace(one, other), "consonant")
