"""Which readings of a sentence are right, given its names and perhaps its reference.

Several may be right. Where the evidence is silent, all of them are, and nothing is learnt.
"""

import re

from experiments.training.decision_data.texts import Text
from experiments.training.tagger_data.labelled import Name
from experiments.training.tagger_data.places import is_in_gazetteer
from experiments.training.tagger_data.projected import english_words
from oovtranslit.oov.decide.readings import Suggestion
from oovtranslit.oov.decide.table_features import entry_features
from oovtranslit.oov.decisions import MEANING, NAMES, PERSON, PLACE, ROMANISATION, TABLE
from oovtranslit.oov.known_words import Translations
from oovtranslit.oov.propose.content_words import base_forms, content_words
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.clitics import name_splits, prefix_splits
from oovtranslit.text.escaping import unescape
from oovtranslit.text.sounds import ALIKE, likeness

_FAIR_CHANCE, _TAGGED = 0.3, 0.3
_SHORTEST_LOAN_WORD = 4
_LOOSELY_ALIKE = 0.5


def letters_of(english: str) -> str:
    """Without case, spaces, signs or the Arabic article."""
    return "".join(word.lower() for word in english_words(english) if word.isalpha())


class Judge:
    def __init__(self, text: Text, sentence: Sentence, resources: Resources) -> None:
        self._words, self._names = text.labelled
        self._unknown, self._tags, self._resources = (
            sentence.unknown_arabic,
            sentence.tags,
            resources,
        )
        self._reference = [word for word in english_words(text.reference) if word.isalpha()]
        taken = " ".join(name.english for name in self._names).split()
        self._spare_names = [
            word
            for word in self._reference
            if (word.istitle() or text.reference.islower()) and word not in taken
        ]
        self._segments = {
            at: segment
            for segment in (sentence.first_pass.segments if sentence.first_pass else ())
            for at in range(segment.start, segment.end)
        }
        self._said = {form for word in self._reference for form in base_forms(word.lower())}
        self._ways = {name: self._ways_to_write(name) for name in self._names}

    def right_kinds(self, suggestion: Suggestion) -> set[str]:
        span = suggestion.span
        names = [name for name in self._names if name.start < span.stop and span.start < name.end]
        if not names:
            as_name = NAMES if all(map(self._may_be_a_name, span)) else ()
            return {*as_name, *(self._as_a_word(suggestion) if len(span) == 1 else ())}
        name = names[0]
        own = range(name.start, name.end)
        is_whole = len(names) == 1 and set(own) <= set(span)
        if is_whole and all(at in own or self._may_be_a_name(at) for at in span):
            return self._ways[name]
        return self._ways[name] & {TABLE}

    def _ways_to_write(self, name: Name) -> set[str]:
        """The table's entry is also a candidate for a name, so spelling loses little by it.

        But a well-known place is better left in the phrases that the table has around it.
        """
        span = range(name.start, name.end)
        # A projected name's kind is only a guess, unless it is a person's full name.
        is_guessed = self._reference and not (name.kind == PERSON and len(span) > 1)
        kinds = set(NAMES) if is_guessed else {name.kind}
        is_well_known = name.kind == PLACE and is_in_gazetteer(self._words[name.start : name.end])
        if not is_well_known or any(at in self._unknown for at in span):
            return kinds
        if self._reference:
            is_right = bool(name.english) and letters_of(name.english) in letters_of(
                self._own(span)
            )
        else:
            is_right = entry_features(self._arabic(span), self._entries(span)).get("capitals") == 1
        return {TABLE} if is_right else kinds

    def _as_a_word(self, suggestion: Suggestion) -> set[str]:
        meanings, features = suggestion.meanings, suggestion.features
        if suggestion.span.start in self._unknown:
            is_said = any(self._is_said(own.text) for own in meanings)
            is_backed = features.get("first.analysed") or features.get("meaning.derived")
            is_likely = features.get("meaning.chance", 0) >= _FAIR_CHANCE
            if meanings and (is_said or is_backed or is_likely):
                return {MEANING}
            return set() if self._is_loan_word(suggestion.span.start) else {ROMANISATION}
        # A meaning breaks up the phrase that the system would have used.
        is_said = bool(meanings) and self._is_said(meanings[0].text)
        if self._is_said(self._own(suggestion.span)):
            segment = self._segments[suggestion.span.start]
            return {TABLE, MEANING} if is_said and segment.end - segment.start == 1 else {TABLE}
        return {MEANING} if is_said else {TABLE, MEANING}

    def _may_be_a_name(self, at: int) -> bool:
        """A loan word is well spelled. And projection misses a word that is spelled loosely."""
        word = self._words[at]
        if at in self._unknown and self._is_loan_word(at):
            return True
        is_beside = any(at in (name.start - 1, name.end) for name in self._names)
        if not has_arabic(word) or not (is_beside or self._tags[at].name >= _TAGGED):
            return False
        is_translated = self._is_said(self._own(range(at, at + 1)))
        if is_translated and not is_beside and self._is_adjective_of_origin(at):
            return False
        least = ALIKE if is_translated else _LOOSELY_ALIKE
        stems = [stem for _, stem in name_splits(word)]
        return any(likeness(stem, own) >= least for stem in stems for own in self._spare_names)

    def _is_adjective_of_origin(self, at: int) -> bool:
        """A word such as "Ugandan" is no name, despite its capital and its sound."""
        return self._words[at].endswith(("ي", "ية", "يين", "يون")) and "ال" in self._words[at][:3]

    def _is_loan_word(self, at: int) -> bool:
        stems = [
            own for _, own in prefix_splits(self._words[at]) if len(own) >= _SHORTEST_LOAN_WORD
        ]
        return any(likeness(stem, word) >= ALIKE for stem in stems for word in self._reference)

    def _is_said(self, english: str) -> bool:
        words = content_words(re.sub("[-/]", " ", unescape(english)))
        return bool(words) and all(base_forms(word) & self._said for word in words)

    def _own(self, span: range) -> str:
        """What the system writes by itself, for the phrases that cover the span."""
        segments = {own.start: own for at in span if (own := self._segments.get(at))}
        return unescape(" ".join(word for own in segments.values() for word in own.words))

    def _entries(self, span: range) -> Translations:
        phrase = self._arabic(span)
        return self._resources.lexicon.translations([phrase]).get(phrase, [])

    def _arabic(self, span: range) -> str:
        return " ".join(map(normalize, self._words[span.start : span.stop]))
