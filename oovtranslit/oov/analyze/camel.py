"""Analyses words with a camel-tools morphology database."""

from collections.abc import Mapping
from functools import lru_cache, partial
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.extras import import_extra
from oovtranslit.oov.analyze.analysis import (
    Analysis,
    Lemma,
    Number,
    Part,
    Person,
    Tense,
    person_of,
    prefix_of,
    split_glosses,
)
from oovtranslit.oov.analyze.guesses import regular_forms
from oovtranslit.text.arabic import clean, has_arabic, normalize
from oovtranslit.text.clitics import PREFIXES, Prefix
from oovtranslit.transliterators.word_lists import frequency

Entry = Mapping[str, str]

_MOST_REMEMBERED = 20_000
_PARTS = {"noun_prop": Part.NAME, "noun": Part.NOUN, "adj": Part.ADJECTIVE, "verb": Part.VERB}
_NUMBERS = {"d": Number.DUAL, "p": Number.PLURAL}
_TENSES = {"p": Tense.PAST, "i": Tense.PRESENT, "c": Tense.COMMAND}
_CONJUNCTIONS = {"wa": "و", "fa": "ف"}
_PREPOSITIONS = {"bi_prep": "ب", "li_prep": "ل", "ka_prep": "ك"}
_FOR_PURPOSE = ("li_sub", "li_jus", "li_prep")
# A database has no counts, so a form gets a share of its lemma's frequency: less for a rare kind.
_ZIPF_OF_CERTAINTY, _LEAST_ZIPF = 9.0, 2.0
_SHARE_OF_A_FORM, _SHARE_OF_A_RARE_KIND = 0.1, 0.1
_RARE_KINDS = (("per", "2"), ("vox", "p"), ("asp", "c"), ("num", "d"))


class CamelAnalyzer:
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
        self._remembered = lru_cache(_MOST_REMEMBERED)(self._analyze)

    def __call__(self, word: str) -> list[Analysis]:
        return self._remembered(word)

    def _analyze(self, word: str) -> list[Analysis]:
        entries = (entry for entry in self._analyzer.analyze(word) if _letters(entry, "lex"))
        # Many entries differ only in case and mood, which English does not show.
        return list(dict.fromkeys(map(_analysis, entries)))


def _analysis(entry: Entry) -> Analysis:
    pos = entry.get("pos", "")
    part = _PARTS.get(pos) or _PARTS.get(pos.partition("_")[0], Part.PARTICLE)
    is_verb = part is Part.VERB
    pronoun = entry.get("enc0", "").partition("_")[0]
    return Analysis(
        Lemma(entry["lex"], partial(_forms, entry, part)),
        part,
        split_glosses(entry.get("stemgloss") or ""),
        _probability(entry),
        prefix=_prefix(entry, is_verb=is_verb),
        pronoun=person_of(pronoun) if pronoun[:1] in ("1", "2", "3") else None,
        number=Number.SINGULAR if is_verb else _NUMBERS.get(entry.get("num", ""), Number.SINGULAR),
        is_accusative=clean(entry.get("diac", "")).endswith("ا") and "ً" in entry.get("diac", ""),
        tense=_tense(entry) if is_verb else None,
        subject=_subject(entry) if is_verb else None,
        is_passive=entry.get("vox") == "p",
        spelling=entry.get("diac", "").replace("ٱ", "ا"),
    )


def _letters(entry: Entry, key: str) -> str:
    """Without vowel marks, and without what tells two lemmas of one spelling apart."""
    return "".join(filter(has_arabic, normalize(entry.get(key) or "")))


def _forms(entry: Entry, part: Part) -> list[str]:
    stems = filter(None, (_letters(entry, "lex"), _letters(entry, "stem")))
    return list(dict.fromkeys(form for stem in stems for form in regular_forms(stem, part)))


def _probability(entry: Entry) -> float:
    zipf = max(frequency("arabic", _letters(entry, "lex")), _LEAST_ZIPF)
    rare_kinds = sum(entry.get(key) == value for key, value in _RARE_KINDS)
    rare_kinds += entry.get("prc1", "").startswith("la_") + entry.get("prc3", "").endswith("_ques")
    share = _SHARE_OF_A_FORM * _SHARE_OF_A_RARE_KIND**rare_kinds
    return float(share * 10 ** (zipf - _ZIPF_OF_CERTAINTY))


def _prefix(entry: Entry, *, is_verb: bool) -> Prefix:
    if not entry.get("prc2"):  # the database does not describe its clitics
        before, _, _ = _letters(entry, "diac").partition(_letters(entry, "stem"))
        return PREFIXES.get(before, PREFIXES[""])
    conjunction = _CONJUNCTIONS.get(entry.get("prc2", "").partition("_")[0], "")
    preposition = "" if is_verb else _PREPOSITIONS.get(entry.get("prc1", ""), "")
    return prefix_of(conjunction, preposition, article=entry.get("prc0") == "Al_det")


def _tense(entry: Entry) -> Tense:
    if entry.get("prc1") == "sa_fut":
        return Tense.FUTURE
    if entry.get("prc1") in _FOR_PURPOSE:
        return Tense.PURPOSE
    return _TENSES.get(entry.get("asp", ""), Tense.PRESENT)


def _subject(entry: Entry) -> Person:
    person, gender, number = (entry.get(key, "") for key in ("per", "gen", "num"))
    return person_of(person + number if person == "1" else person + gender + number)
