"""Says a meaning in English that fits the Arabic word: inflected, and with its clitics' words.

Arabic leaves much open that English must say, so there are several phrasings. Each has odds against
the usual one, which comes first, and the decoder's language model chooses.
"""

from collections.abc import Iterator, Sequence
from itertools import product

from msgspec.structs import replace

from oovtranslit.oov.analyze.analysis import Analysis, Number, Part, Person, Tense
from oovtranslit.oov.analyze.inflection import (
    ADJECTIVE,
    ADVERB,
    GERUND,
    NOUN,
    PARTICIPLE,
    PAST,
    PLURAL,
    THIRD_PERSON,
    inflect,
    is_plural,
    lemmas,
    verb_of_gerund,
    with_indefinite_article,
)
from oovtranslit.oov.decisions import Option
from oovtranslit.oov.propose.meanings import Meaning
from oovtranslit.oov.propose.neighbours import Kind, Neighbours
from oovtranslit.oov.propose.senses import Sense
from oovtranslit.transliterators.word_lists import frequency

Choices = dict[str, float]
"""Wordings and their odds. The empty one leaves a thing unsaid."""

_USUAL, _COMMON, _RARE = 1.0, 0.5, 0.15
_UNSAID: Choices = {"": _USUAL}
_LEAST_ODDS = 0.04
_SMALL_WORDS = ("the", "a", "an", "of", "to", "for", "with", "in", "by", "so", "they")
_COST_OF_A_SMALL_WORD = 1.3

_CONJUNCTIONS = {"": _UNSAID, "and": {"and": _USUAL}, "so": {"so": _USUAL, "": _USUAL}}
# An Arabic sentence often opens with "and", and an English one seldom does.
_OPENING_CONJUNCTION: Choices = {"": _USUAL}
_PREPOSITIONS = {
    "": _UNSAID,
    "to": {"to": _USUAL, "for": 0.7, "of": 0.7},
    # ب often only marks an adverb or a verb's object.
    "in": {"with": _USUAL, "in": _USUAL, "": 0.4, "by": _COMMON, "of": _RARE},
    "as": {"as": _USUAL, "like": _COMMON},
}
_OWNERS = {
    Person.ME: {"my": _USUAL},
    Person.US: {"our": _USUAL},
    Person.YOU: {"your": _USUAL},
    Person.HIM: {"his": _USUAL, "its": _COMMON},
    Person.HER: {"her": _USUAL, "its": _USUAL, "their": _COMMON},
    Person.THEM: {"their": _USUAL},
}
_OBJECTS = {
    None: _UNSAID,
    Person.ME: {"me": _USUAL},
    Person.US: {"us": _USUAL},
    Person.YOU: {"you": _USUAL},
    Person.HIM: {"it": _USUAL, "him": _USUAL, "": _RARE},
    Person.HER: {"it": _USUAL, "her": _COMMON, "them": _COMMON, "": _RARE},
    Person.THEM: {"them": _USUAL},
}
# A verb in the third person mostly has its subject beside it.
_SUBJECTS: dict[Person | None, Choices] = {
    Person.ME: {"I": _USUAL, "": _COMMON},
    Person.US: {"we": _USUAL, "": _COMMON},
    Person.YOU: {"you": _USUAL, "": _COMMON},
    Person.THEM: {"": _USUAL, "they": _RARE},
}
# A plural this many Zipf points rarer than its singular marks a noun as uncountable, or is wrong.
_GAP_OF_UNCOUNTABLES, _GAP_OF_UNCOUNTABLE_OBJECTS, _GAP_OF_WRONG_PLURALS = 1.0, 1.5, 2.0


def phrasings(english: str, sense: Sense, neighbours: Neighbours) -> Choices:
    choices: Choices = {}
    for analysis in sense.analyses:
        share = analysis.probability / sense.best.probability
        for text, odds in _phrasings(english, analysis, neighbours).items():
            if share * odds >= _LEAST_ODDS:
                choices[text] = max(choices.get(text, 0.0), share * odds)
    return choices


def discount_small_words(options: Sequence[Option]) -> list[Option]:
    """A decoder rewards each word, and so would take every article and preposition on offer.

    The order stays, since the first option is for those who have no decoder.
    """
    counts = (sum(word in _SMALL_WORDS for word in option.text.split()) for option in options)
    return [
        option.with_logprob(option.logprob - _COST_OF_A_SMALL_WORD * count)
        for option, count in zip(options, counts, strict=True)
    ]


def modified_noun(noun: Meaning, modifier: Meaning) -> str:
    """The usual phrasing of both. A definite modifier makes the noun definite."""
    analysis = noun.sense.best
    prefix = analysis.prefix._replace(
        article=analysis.prefix.article or modifier.sense.best.prefix.article
    )
    alone = Neighbours(Kind.OTHER, Kind.OTHER)
    english = f"{modifier.english} {noun.english}"
    return next(iter(_phrasings(english, replace(analysis, prefix=prefix), alone)))


def _phrasings(english: str, analysis: Analysis, neighbours: Neighbours) -> Choices:
    conjunction = _CONJUNCTIONS[analysis.prefix.conjunction]
    if neighbours.kind_before is Kind.EDGE and not neighbours.are_silent:
        conjunction = _OPENING_CONJUNCTION
    preposition = _PREPOSITIONS[analysis.prefix.preposition]
    if analysis.part is Part.VERB:
        return _join(conjunction, _verb_phrases(english, analysis, neighbours))
    if analysis.part is Part.PARTICLE:
        return _join(conjunction, preposition, {english: _USUAL}, _OBJECTS[analysis.pronoun])
    phrases = _noun_phrases(english, analysis, neighbours)
    first, *rest = english.split()
    if analysis.prefix.preposition == "to" and (verb := verb_of_gerund(first)):
        # ل before a verbal noun states a purpose: "to heat" or "for heating".
        infinitive = _join({" ".join(["to", verb, *rest]): _USUAL}, _OBJECTS[analysis.pronoun])
        gerund = _join({"for": _USUAL, "of": _COMMON}, phrases)
        usual, other = (gerund, infinitive) if analysis.prefix.article else (infinitive, gerund)
        return _join(conjunction, usual | _join(other, {"": _COMMON}))
    return _join(conjunction, preposition, phrases)


def _join(*slots: Choices) -> Choices:
    joined: Choices = {}
    for parts in product(*(slot.items() for slot in slots)):
        odds = 1.0
        for _, own in parts:
            odds *= own
        joined.setdefault(" ".join(text for text, _ in parts if text), odds)
    return joined


def _noun_phrases(english: str, analysis: Analysis, neighbours: Neighbours) -> Choices:
    parts = lemmas(_head(english))
    is_noun = analysis.part is not Part.ADJECTIVE and (NOUN in parts or not parts)
    is_noun |= analysis.part is Part.NOUN and verb_of_gerund(english) is not None
    forms = dict(_numbered(english, analysis)) if is_noun else {english: _USUAL}
    if analysis.pronoun:
        owned = _join(_OWNERS[analysis.pronoun], forms)
        is_verbal = verb_of_gerund(english) is not None
        return (_join(forms, _OBJECTS[analysis.pronoun]) if is_verbal else {}) | owned
    if is_noun and analysis.number is Number.DUAL:
        forms = _join({"two": _USUAL, "": _RARE}, forms)
    # An adjective repeats the article of its noun, and a name seldom has one in English.
    may_be_adjective = not is_noun or (
        ADJECTIVE in parts and neighbours.kind_before is Kind.DEFINITE
    )
    if analysis.prefix.article:
        if may_be_adjective or analysis.part is Part.NAME or verb_of_gerund(english):
            return _join({"": _USUAL, "the": _RARE}, forms)
        return _join({"the": _USUAL, "": _COMMON}, forms)
    if is_noun and neighbours.kind_after is Kind.DEFINITE and not analysis.is_accusative:
        return _join({"": _USUAL, "the": _COMMON}, forms, {"": _USUAL, "of": _RARE})
    if is_noun and list(forms) == [english] and _takes_an_article(english, analysis):
        is_apart = analysis.is_accusative or analysis.prefix.written in ("و", "ك")
        with_article = with_indefinite_article(english)
        if is_apart and ADJECTIVE not in parts:
            return {with_article: _USUAL, english: _COMMON}
        return {english: _USUAL, with_article: _COMMON}
    if analysis.is_accusative and ADVERB in lemmas(adverb := f"{english}ly"):
        return forms | {adverb: _COMMON}
    return forms


def _head(english: str) -> str:
    return english.partition(" of ")[0].split()[-1]


def _numbered(english: str, analysis: Analysis) -> Iterator[tuple[str, float]]:
    glosses = analysis.glosses
    has_plural_glosses = bool(glosses) and all(is_plural(_head(gloss)) for gloss in glosses)
    head = _head(english)
    plural = head if is_plural(head) else inflect(head, PLURAL)
    is_many = analysis.number is not Number.SINGULAR or has_plural_glosses
    if not is_many or plural == head or _zipf_gap(head, plural) > _GAP_OF_WRONG_PLURALS:
        yield english, _USUAL
        return
    yield " ".join(plural if word == head else word for word in english.split()), _USUAL
    if ADJECTIVE in lemmas(head):
        yield english, _RARE


def _takes_an_article(english: str, analysis: Analysis) -> bool:
    head = _head(english)
    plural = inflect(head, PLURAL)
    is_one = analysis.part is Part.NOUN and analysis.number is Number.SINGULAR
    widest_gap = _GAP_OF_UNCOUNTABLE_OBJECTS if analysis.is_accusative else _GAP_OF_UNCOUNTABLES
    is_countable = plural != head and _zipf_gap(head, plural) < widest_gap
    return is_one and is_countable and not is_plural(head)


def _zipf_gap(singular: str, plural: str) -> float:
    return frequency("latin", singular.lower()) - frequency("latin", plural.lower())


def _verb_phrases(english: str, analysis: Analysis, neighbours: Neighbours) -> Choices:
    verb, *rest = english.split()
    if analysis.is_passive and verb != "be":
        verb, rest = "be", [inflect(verb, PARTICIPLE), *rest]
    objects = _OBJECTS[analysis.pronoun]
    subjects = _SUBJECTS.get(analysis.subject, _UNSAID)
    if neighbours.kind_before is Kind.RELATIVE and analysis.pronoun:
        # A relative clause repeats its object as a pronoun, which English leaves out.
        objects = _join(objects, {"": _RARE}) | _UNSAID
    if analysis.tense in (Tense.PURPOSE, Tense.COMMAND):
        subjects = _UNSAID
    forms = _tensed(verb, analysis, neighbours)
    if analysis.tense is Tense.PRESENT and neighbours.kind_before is Kind.VERB_PARTICLE:
        subjects = _join(subjects, {"": _COMMON}) | _UNSAID
    return _join(subjects, forms, {" ".join(rest): _USUAL}, objects)


def _tensed(verb: str, analysis: Analysis, neighbours: Neighbours) -> Choices:
    is_singular = analysis.subject in (Person.HIM, Person.HER)
    if analysis.tense is Tense.FUTURE:
        return {f"will {verb}": _USUAL, f"would {verb}": _RARE}
    if analysis.tense is Tense.PURPOSE:
        return {f"to {verb}": _USUAL}
    if analysis.tense is Tense.COMMAND:
        return {verb: _USUAL}
    if analysis.tense is Tense.PAST:
        is_were = verb == "be" and not is_singular and analysis.subject is not Person.ME
        return {"were" if is_were else inflect(verb, PAST): _USUAL}
    plain = {Person.ME: "am"}.get(analysis.subject or Person.THEM, "are") if verb == "be" else verb
    if neighbours.kind_before is Kind.VERB_PARTICLE:
        return {verb: _USUAL} | ({inflect(verb, THIRD_PERSON): _RARE} if is_singular else {})
    if is_singular:
        # A verb is singular before a plural subject, and after a plural of things.
        return {inflect(verb, THIRD_PERSON): _USUAL, plain: _COMMON, inflect(verb, GERUND): _RARE}
    if analysis.subject is Person.THEM:
        return {plain: _USUAL, inflect(verb, GERUND): _RARE}
    return {plain: _USUAL}
