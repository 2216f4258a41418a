"""The features of a span in its sentence. The weights refer to them: a change needs retraining."""

import math
from collections.abc import Collection, Mapping, Sequence

from oovtranslit.oov.decide.acronyms import acronym_features
from oovtranslit.oov.decide.context_features import context_features
from oovtranslit.oov.decide.suggesters import fame_when_joined, probability_of_span, weight_as_place
from oovtranslit.oov.decide.table_features import agrees_with_dictionary, entry_features
from oovtranslit.oov.decide.word_features import neighbour_features, word_features
from oovtranslit.oov.known_words import Translations
from oovtranslit.oov.propose.content_words import share_a_root
from oovtranslit.oov.propose.meanings import Meaning
from oovtranslit.oov.propose.neighbours import Neighbours
from oovtranslit.oov.propose.weights import Features, log_odds
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import normalize


class Describer:
    """Describes some spans of one sentence. One look-up in the phrase table serves them all."""

    def __init__(
        self,
        sentence: Sentence,
        spans: Collection[range],
        meanings: Mapping[int, Sequence[Meaning]],
        resources: Resources,
    ) -> None:
        self._sentence, self._meanings, self._resources = sentence, meanings, resources
        self._words = [token.raw for token in sentence.tokens]
        phrases = [phrase for span in spans for phrase in (span, *self.phrases_around(span))]
        self._table = resources.lexicon.translations({*map(self._text, phrases)})
        self._of_words = {at: self._of_word(at) for at in {at for span in spans for at in span}}

    def features(self, span: range) -> Features:
        groups = {
            "span": self._of_span(span),
            "first": self._of_words[span[0]],
            "last": self._of_words[span[-1]],
            "before": self._of_neighbour(span.start - 1),
            "after": self._of_neighbour(span.stop),
            "context": context_features(span, self._sentence),
            "table": entry_features(self._text(span), self.entries(span)),
            "phrase": self._of_longer_phrase(span),
            "meaning": self._of_meanings(span),
            "acronym": acronym_features(self._words[span.start : span.stop]),
        }
        return {
            f"{group}.{name}": value
            for group, features in groups.items()
            for name, value in features.items()
            if value
        }

    def entries(self, span: range) -> Translations:
        return self._table.get(self._text(span), [])

    def phrases_around(self, span: range) -> list[range]:
        wider = (range(span.start - 1, span.stop), range(span.start, span.stop + 1))
        return [own for own in wider if own.start >= 0 and own.stop <= len(self._words)]

    def _text(self, span: range) -> str:
        return " ".join([normalize(self._words[at]) for at in span])

    def _of_span(self, span: range) -> Features:
        sentence, places = self._sentence, self._resources.places
        tags, words = [sentence.tags[at] for at in span], [self._of_words[at] for at in span]
        probability = probability_of_span(span, sentence.tags)
        weight = weight_as_place(span, sentence, places) if places else 0.0
        return {
            "bias": 1.0,
            "length": math.log(len(span)),
            "one_word": float(len(span) == 1),
            "tagged": probability,
            "tagged_odds": log_odds(probability),
            "person": sum(tag.person for tag in tags) / len(span),
            "place": sum(tag.place for tag in tags) / len(span),
            "organisation": sum(tag.organisation for tag in tags) / len(span),
            "least_tagged": min(word["tagged_odds"] for word in words),
            "most_ordinary": max(word.get("ordinary", 0) for word in words),
            "least_alike": min(word.get("table.sounds_alike", 0) for word in words),
            "unknown": sum(word["unknown"] for word in words) / len(span),
            "listed_place": float(weight > 0),
            "size_of_place": math.log1p(weight),
            "fame_when_joined": fame_when_joined(span, sentence),
            "stands_alone": float(Neighbours.of(sentence, span.start).are_silent),
        }

    def _of_word(self, at: int) -> Features:
        word, tag, analyzer = self._words[at], self._sentence.tags[at], self._resources.analyzer
        plain, entries = normalize(word), self.entries(range(at, at + 1))
        agrees = bool(entries) and agrees_with_dictionary(entries[0][0], analyzer(plain))
        return {
            **word_features(word, analyzer),
            **{f"table.{name}": value for name, value in entry_features(plain, entries).items()},
            "table.agrees_with_dictionary": float(agrees),
            "unknown": float(at in self._sentence.unknown),
            "tagged": tag.name,
            "tagged_odds": log_odds(tag.name),
            "goes_on": tag.later,
        }

    def _of_neighbour(self, at: int) -> Features:
        if not 0 <= at < len(self._words):
            return {"edge": 1.0}
        tag = self._sentence.tags[at]
        return {
            **neighbour_features(self._words[at]),
            "unknown": float(at in self._sentence.unknown),
            "tagged": tag.name,
            "goes_on": tag.later,
        }

    def _of_longer_phrase(self, span: range) -> Features:
        """The table may know the span better together with a neighbour."""
        known = filter(None, map(self.entries, self.phrases_around(span)))
        return entry_features(self._text(span), max(known, key=lambda own: own[0][1], default=[]))

    def _of_meanings(self, span: range) -> Features:
        meanings = self._meanings.get(span.start) if len(span) == 1 else None
        if not meanings:
            return {}
        best, entries = meanings[0], self.entries(span)
        as_in_table = [
            own for own in meanings if entries and share_a_root(own.english, entries[0][0])
        ]
        return {
            "found": 1.0,
            "chance": best.chance,
            "share": math.exp(best.logprob),
            "vouched_for": float(best.is_vouched_for),
            "guess": float(best.sense.is_guess),
            "derived": best.features.get("derived", 0.0),
            "support": best.features.get("gloss.support", 0.0),
            "chance_of_entry": max((own.chance for own in as_in_table), default=0.0),
        }
