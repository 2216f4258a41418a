"""What a word may mean: its glosses, and the table's translations of other forms of its lemma.

meaning_ranker.py weighs them by their features. Above all it favours those on which both agree.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

from msgspec import Struct

from oovtranslit.oov.analyze.analysis import Part
from oovtranslit.oov.analyze.inflection import (
    ADJECTIVE,
    NOUN,
    lemmas,
)
from oovtranslit.oov.propose.content_words import (
    base_forms,
    content_words,
    gists,
    roots,
    share_a_root,
)
from oovtranslit.oov.propose.neighbours import Neighbours
from oovtranslit.oov.propose.senses import Evidence, Sense
from oovtranslit.oov.propose.table_phrases import dictionary_form_for
from oovtranslit.oov.propose.weights import Features
from oovtranslit.transliterators.word_lists import frequency

_MOST_FROM_THE_TABLE = 5
# About the weight of one chance alignment. Less is not worth weighing, and more counts by its log.
_FAINT_WEIGHT = 0.02
_LIGHT_VERBS = ("be ", "make ", "become ", "cause ")
_MOST_REMEMBERED = 10_000
_COMMON_ZIPF = 4.5
_ZIPF_OF_CERTAINTY = 9.0


class Meaning(Struct, frozen=True):
    """`english` is as a dictionary would list it."""

    english: str
    sense: Sense
    features: Features
    logprob: float = 0.0
    """Among the word's meanings."""
    chance: float = 0.0
    """That it is right. Several synonyms may each have a high one."""

    def rated(self, logprob: float, chance: float) -> "Meaning":
        return Meaning(self.english, self.sense, self.features, logprob, chance)

    @property
    def is_kindred(self) -> bool:
        """It is no gloss, but the dictionary has it near one."""
        return any(map(self.features.get, ("table.related", "table.synonym", "table.of_root")))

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
        best, in_table = sense.best, _weight(sense.evidence)
        candidates = [*_glosses(word, sense, in_table), *_from_the_table(word, sense, in_table)]
        for english, features in candidates:
            all_features = (
                shared
                | features
                | _english_features(english, best.part, best.glosses, best.is_passive)
            )
            meanings.append(Meaning(english, sense, all_features))
    return meanings


def _glosses(word: str, sense: Sense, in_table: float) -> Iterator[tuple[str, Features]]:
    glosses = sense.best.glosses
    support = [
        [e for e in sense.evidence if not own.isdisjoint(e.phrase.gists)]
        for own in map(gists, glosses)
    ]
    strongest_support = max(map(_strength, support), default=0.0)
    for rank, (gloss, agreeing) in enumerate(zip(glosses, support, strict=True)):
        own_roots = roots(gloss)
        related = [e for e in sense.evidence if not own_roots.isdisjoint(e.phrase.roots)]
        features = {
            "gloss": 1.0,
            "gloss.rank": math.log1p(rank),
            "gloss.rivals": math.log(len(glosses)),
            "gloss.related": _strength(related),
            "gloss.lemma_confirmed": strongest_support,
            **_support_features("gloss", word, agreeing, in_table),
        }
        yield gloss, features


def _from_the_table(word: str, sense: Sense, in_table: float) -> Iterator[tuple[str, Features]]:
    """The translations that no gloss has. A name's other forms are mostly other names."""
    glosses = sense.best.glosses
    if not sense.evidence or (glosses and sense.best.part in (Part.NAME, Part.PARTICLE)):
        return
    support: dict[str, list[Evidence]] = defaultdict(list)
    dictionary_form = dictionary_form_for(sense.best)
    for evidence in sense.evidence:
        if english := dictionary_form(evidence.phrase.text):
            support[english].append(evidence)
    for evidence in sense.evidence:
        for english in evidence.phrase.halves:
            if english in support:
                support[english].append(evidence)
    source = "table" if glosses else "guess"
    weights = {english: _weight(own) for english, own in support.items()}
    for english in sorted(weights, key=weights.__getitem__, reverse=True)[:_MOST_FROM_THE_TABLE]:
        if weights[english] >= _FAINT_WEIGHT and not _is_within(english, glosses):
            kindred = sense.best.lemma.kindred()
            features = {
                source: 1.0,
                f"{source}.related": float(share_a_root(english, " ".join(glosses))),
                f"{source}.synonym": float(not base_forms(english).isdisjoint(kindred.synonyms)),
                f"{source}.of_root": float(not base_forms(english).isdisjoint(kindred.of_root)),
                f"{source}.unlisted": float(not all(map(lemmas, english.split()))),
                f"{source}.words": english.count(" "),
                **_support_features(source, word, support[english], in_table),
            }
            yield english, features


def _is_within(english: str, glosses: Sequence[str]) -> bool:
    """A gloss itself, or just its verb: "commit" is no meaning of "commit suicide"."""
    is_a_gloss = not gists(english).isdisjoint(gists(*glosses))
    return is_a_gloss or any(gloss.startswith(f"{english} ") for gloss in glosses)


def _weight(evidence: Sequence[Evidence]) -> float:
    return sum([entry.weight for entry in evidence])


def _strength(evidence: Sequence[Evidence]) -> float:
    return math.log1p(_weight(evidence) / _FAINT_WEIGHT) if evidence else 0.0


def _support_features(
    source: str, word: str, support: Sequence[Evidence], in_table: float
) -> Features:
    """`in_table` is the weight of all the lemma's evidence."""
    forms = {entry.form for entry in support if entry.weight >= _FAINT_WEIGHT}
    return {
        f"{source}.support": _strength(support),
        f"{source}.support_share": _weight(support) / (in_table + _FAINT_WEIGHT),
        f"{source}.support_within_word": _strength([e for e in support if e.form in word]),
        f"{source}.supporting_forms": math.log1p(len(forms)),
        f"{source}.lemma_in_table": math.log1p(in_table / _FAINT_WEIGHT),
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


@lru_cache(_MOST_REMEMBERED)
def _english_features(
    english: str, part: Part, glosses: tuple[str, ...], is_passive: bool
) -> Features:
    words = content_words(english) or english.lower().split()
    zipf = min(frequency("latin", piece) for word in words for piece in word.split("-"))
    forms = lemmas(words[-1])
    heads = [lemmas(gloss.split()[-1]) for gloss in glosses]
    is_a_thing = bool(heads) and all(NOUN in head and ADJECTIVE not in head for head in heads)
    is_nominal = part in (Part.NOUN, Part.ADJECTIVE)
    return {
        "english.frequency": zipf,
        "english.very_common": max(zipf - _COMMON_ZIPF, 0),
        "english.words": len(words) - 1,
        "english.function_words": english.count(" ") + 1 - len(words),
        "english.light_verb": float(english.startswith(_LIGHT_VERBS) and not is_passive),
        "english.other_part": float(is_nominal and NOUN not in forms and ADJECTIVE not in forms),
        "english.adjective_for_noun": float(
            is_a_thing and ADJECTIVE in forms and NOUN not in forms
        ),
        "english.noun_for_adjective": float(part is Part.ADJECTIVE and ADJECTIVE not in forms),
    }
