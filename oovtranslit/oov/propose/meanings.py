"""What a word may mean: its glosses, and the table's translations of other forms of its lemma.

meaning_ranker.py weighs them by their features. Above all it favours those on which both agree.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from oovtranslit.oov.analyze.analysis import Kindred, Number, Part
from oovtranslit.oov.propose.content_words import (
    base_forms,
    content_words,
    mean_the_same,
    share_a_root,
)
from oovtranslit.oov.propose.neighbours import Neighbours
from oovtranslit.oov.propose.senses import Evidence, Sense
from oovtranslit.oov.propose.weights import Features
from oovtranslit.text.inflection import (
    ADJECTIVE,
    GERUND,
    NOUN,
    VERB,
    inflect,
    lemmas,
    verb_of_gerund,
)
from oovtranslit.transliterators.word_lists import frequency

_MOST_FROM_THE_TABLE = 5
_MOST_WORDS_FROM_THE_TABLE = 2
# About the weight of one chance alignment. Less is not worth weighing, and more counts by its log.
_FAINT_WEIGHT = 0.02
_NEGATION = re.compile(r"\b(no|not)\b|'t\b")
_LIGHT_VERBS = ("be ", "make ", "become ", "cause ")
_COMMON_ZIPF = 4.5
_ZIPF_OF_CERTAINTY = 9.0


class Meaning(NamedTuple):
    """`english` is as a dictionary would list it."""

    english: str
    sense: Sense
    features: Features
    logprob: float = 0.0
    """Among the word's meanings."""
    chance: float = 0.0
    """That it is right. Several synonyms may each have a high one."""

    @property
    def is_kindred(self) -> bool:
        """It is no gloss, but the dictionary has it near one."""
        return any(self.features.get(f"table.{tie}") for tie in ("related", "synonym", "of_root"))

    @property
    def is_vouched_for(self) -> bool:
        return not self.sense.is_guess and ("gloss" in self.features or self.is_kindred)


def find_meanings(word: str, senses: Sequence[Sense], neighbours: Neighbours) -> list[Meaning]:
    """`word` is normalised."""
    total = sum(sense.probability for sense in senses if sense.best.glosses or not sense.is_guess)
    meanings = []
    for sense in senses:
        if sense.is_guess:
            shared = _guess_features(word, sense, total)
        else:
            shared = _analysis_features(sense, total, neighbours)
        for english, features in [*_glosses(word, sense), *_from_the_table(word, sense)]:
            all_features = shared | features | _english_features(english, sense)
            meanings.append(Meaning(english, sense, all_features))
    return meanings


def _glosses(word: str, sense: Sense) -> Iterator[tuple[str, Features]]:
    glosses = sense.best.glosses
    support = [[e for e in sense.evidence if mean_the_same(e.english, g)] for g in glosses]
    for rank, (gloss, agreeing) in enumerate(zip(glosses, support, strict=True)):
        related = [e for e in sense.evidence if share_a_root(e.english, gloss)]
        features = {
            "gloss": 1.0,
            "gloss.rank": math.log1p(rank),
            "gloss.rivals": math.log(len(glosses)),
            "gloss.related": _strength(related),
            "gloss.lemma_confirmed": max(map(_strength, support)),
            **_support_features("gloss", word, agreeing, sense),
        }
        yield gloss, features


def _from_the_table(word: str, sense: Sense) -> Iterator[tuple[str, Features]]:
    """The translations that no gloss has. A name's other forms are mostly other names."""
    glosses = sense.best.glosses
    if glosses and sense.best.part in (Part.NAME, Part.PARTICLE):
        return
    support: dict[str, list[Evidence]] = defaultdict(list)
    for evidence in sense.evidence:
        if english := _dictionary_form(evidence.english, sense):
            support[english].append(evidence)
    for evidence in sense.evidence:
        for english in _halves(evidence.english) & support.keys():
            support[english].append(evidence)
    source = "table" if glosses else "guess"
    kindred = sense.best.lemma.kindred() if support else Kindred()
    strongest = sorted(support, key=lambda english: -_strength(support[english]))
    for english in strongest[:_MOST_FROM_THE_TABLE]:
        is_faint = sum(evidence.weight for evidence in support[english]) < _FAINT_WEIGHT
        if not is_faint and not any(_is_within(english, gloss) for gloss in glosses):
            features = {
                source: 1.0,
                f"{source}.related": float(any(share_a_root(english, g) for g in glosses)),
                f"{source}.synonym": float(not base_forms(english).isdisjoint(kindred.synonyms)),
                f"{source}.of_root": float(not base_forms(english).isdisjoint(kindred.of_root)),
                f"{source}.unlisted": float(not all(map(lemmas, english.split()))),
                f"{source}.words": english.count(" "),
                **_support_features(source, word, support[english], sense),
            }
            yield english, features


def _halves(translation: str) -> set[str]:
    """A rare word's entry often drags a neighbour along, as in "order undermine"."""
    words = content_words(translation)
    return {form for word in words for form in base_forms(word)} if len(words) == 2 else set()


def _is_within(english: str, gloss: str) -> bool:
    """The gloss itself, or just its verb: "commit" is no meaning of "commit suicide"."""
    return mean_the_same(english, gloss) or gloss.startswith(f"{english} ")


def _dictionary_form(translation: str, sense: Sense) -> str | None:
    """A translation without the English of its own clitics and inflection, if it suits the word."""
    words = content_words(translation)
    if (
        not 0 < len(words) <= _MOST_WORDS_FROM_THE_TABLE
        or " ".join(words) not in translation.lower()
    ):
        return None
    if _NEGATION.search(translation):
        return None
    *modifiers, head = words
    forms = lemmas(head)
    if sense.best.part is Part.VERB:
        return None if modifiers else forms.get(VERB)
    if NOUN in forms:
        # A guess that took off no ending leaves the number to the table.
        keeps_number = not sense.best.glosses and sense.best.number is Number.SINGULAR
        head = head if keeps_number else forms[NOUN]
    elif VERB in forms and not _may_stay(head, sense):
        verb = forms[VERB]
        head = verb if NOUN in lemmas(verb) else inflect(verb, GERUND)
    return " ".join([*modifiers, head])


def _may_stay(verb_form: str, sense: Sense) -> bool:
    """A gerund is a noun. A participle or an adjective suits a word whose glosses are such."""
    glosses = sense.best.glosses
    if verb_of_gerund(verb_form) or not glosses:
        return True
    is_adjective = verb_form != lemmas(verb_form)[VERB] or ADJECTIVE in lemmas(verb_form)
    heads = (lemmas(gloss.split()[-1].lower()) for gloss in glosses)
    return is_adjective and any(ADJECTIVE in parts or set(parts) == {VERB} for parts in heads)


def _strength(evidence: Sequence[Evidence]) -> float:
    return math.log1p(sum(entry.weight for entry in evidence) / _FAINT_WEIGHT)


def _support_features(
    source: str, word: str, support: Sequence[Evidence], sense: Sense
) -> Features:
    whole = sum(entry.weight for entry in sense.evidence) + _FAINT_WEIGHT
    forms = {entry.form for entry in support if entry.weight >= _FAINT_WEIGHT}
    return {
        f"{source}.support": _strength(support),
        f"{source}.support_share": sum(entry.weight for entry in support) / whole,
        f"{source}.support_within_word": _strength([e for e in support if e.form in word]),
        f"{source}.supporting_forms": math.log1p(len(forms)),
        f"{source}.lemma_in_table": _strength(sense.evidence),
    }


def _analysis_features(sense: Sense, total: float, neighbours: Neighbours) -> Features:
    best = sense.best
    features = {
        "lemma.share": math.log(sense.probability / total),
        "lemma.frequency": math.log10(sense.probability) + _ZIPF_OF_CERTAINTY,
        "lemma.passive": float(best.is_passive),
        "lemma.pronoun": float(best.pronoun is not None),
        f"lemma.{best.part}": 1.0,
    }
    if best.part in (Part.VERB, Part.ADJECTIVE) and not neighbours.are_silent:
        features[f"lemma.{best.part}.after_{neighbours.kind_before}"] = 1.0
        features[f"lemma.{best.part}.before_{neighbours.kind_after}"] = 1.0
    return features


def _guess_features(word: str, sense: Sense, total: float) -> Features:
    if sense.best.glosses:
        zipf = math.log10(sense.probability) + _ZIPF_OF_CERTAINTY
        share = math.log(sense.probability / total)
        return {"derived": 1.0, "derived.frequency": zipf, "lemma.share": share}
    stem = sense.best.lemma.name
    return {
        "guess.despite_dictionary": float(total > 0),
        "guess.short_stem": 1 / len(stem),
        "guess.letters_cut": len(word) - len(sense.best.prefix.written) - len(stem),
        "guess.verb": float(sense.best.part is Part.VERB),
        "guess.rare_prefix": float(sense.best.prefix.written.startswith(("ف", "ك"))),
    }


def _english_features(english: str, sense: Sense) -> Features:
    words = content_words(english) or english.lower().split()
    zipf = min(frequency("latin", part) for word in words for part in word.split("-"))
    forms = lemmas(words[-1])
    heads = [lemmas(gloss.split()[-1]) for gloss in sense.best.glosses]
    is_a_thing = bool(heads) and all(NOUN in head and ADJECTIVE not in head for head in heads)
    is_nominal = sense.best.part in (Part.NOUN, Part.ADJECTIVE)
    return {
        "english.frequency": zipf,
        "english.very_common": max(zipf - _COMMON_ZIPF, 0),
        "english.words": len(words) - 1,
        "english.function_words": english.count(" ") + 1 - len(words),
        "english.light_verb": float(english.startswith(_LIGHT_VERBS) and not sense.best.is_passive),
        "english.other_part": float(is_nominal and NOUN not in forms and ADJECTIVE not in forms),
        "english.adjective_for_noun": float(
            is_a_thing and ADJECTIVE in forms and NOUN not in forms
        ),
        "english.noun_for_adjective": float(
            sense.best.part is Part.ADJECTIVE and ADJECTIVE not in forms
        ),
    }
