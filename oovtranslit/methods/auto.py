"""The default: each unknown word is mended according to its kind, and the decoder weighs in."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby, tee

from oovtranslit.decoders.base import Translation
from oovtranslit.methods.base import Plan, glossed
from oovtranslit.methods.tagged_markup import TaggedMarkup
from oovtranslit.oov.known_words import DecoderWords
from oovtranslit.oov.propose.readings import Context, Reading, ranked_options
from oovtranslit.oov.propose.second_opinion import second_opinion
from oovtranslit.oov.sentence import Decision, Option, Outcome, Sentence
from oovtranslit.oov.tuning import Tuning
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.clitics import prefix_splits

# Below this, a known word that starts with a prefix's letter is too often another word.
_SHORTEST_PREFIXED_GLOSSARY_NAME = 4


class Auto(TaggedMarkup):
    """In a sentence with an unknown word, known words that look like names are checked too."""

    defaults = Tuning(alpha=5.0, nbest=20, name_threshold=0.03)
    tunable = ("alpha", "nbest", "name_threshold")

    @property
    def starts_programs(self) -> bool:
        return super().starts_programs or isinstance(self.resources.known, DecoderWords)

    def tagged(self, sentence: Sentence) -> dict[int, float]:
        return super().tagged(sentence) if sentence.unknown_arabic else {}

    def prepare(self, batch: list[Sentence]) -> None:
        super().prepare(batch)
        words = [s.tokens[at].raw for s in batch for at in (*s.unknown_arabic, *self.tagged(s))]
        self._forms = self.resources.words.known_forms(words)
        self._document_words: dict[object, set[str]] = defaultdict(set)
        for sentence in batch:
            self._document_words[document_of(sentence)].update(
                normalize(t.raw) for t in sentence.tokens
            )

    def decide(self, sentence: Sentence) -> list[Decision]:
        decisions = {at: self._unknown_word(sentence, at) for at in sentence.unknown_arabic}
        for at in self.tagged(sentence).keys() - decisions.keys():
            word = sentence.tokens[at].raw
            if options := second_opinion(self.readings(sentence, at), self._forms[word].own):
                decisions[at] = Decision(at, at + 1, glossed(options, word))
        for forced in (*self._compounds(sentence), *self._glossary_decisions(sentence)):
            decisions = {
                at: d for at, d in decisions.items() if d.end <= forced.start or at >= forced.end
            }
            decisions[forced.start] = forced
        return [decisions[at] for at in sorted(decisions)]

    def _unknown_word(self, sentence: Sentence, at: int) -> Decision:
        options = ranked_options(self.readings(sentence, at), self.tuning.nbest)
        instead = {"drop": "dropped", "keep": "kept"}.get(self.resources.other_unknowns)
        if options[0].kind == "other" and instead:
            return Decision(at, at + 1, [], kind=instead)
        return Decision(at, at + 1, glossed(options, sentence.tokens[at].raw))

    def _compounds(self, sentence: Sentence) -> Iterator[Decision]:
        """عبد and an unknown word after it are one name."""
        for at in sentence.unknown_arabic:
            if at and _is_compound(sentence.tokens[at - 1].raw, sentence.tokens[at].raw):
                word = sentence.tokens[at - 1].raw + sentence.tokens[at].raw
                options = self.resources.names.options(word, self.tuning.nbest)
                yield Decision(at - 1, at + 1, glossed(options, word), forced=True)

    def readings(self, sentence: Sentence, at: int) -> list[Reading]:
        """The readings of an unknown or tagged word of a prepared sentence."""
        word = sentence.tokens[at].raw
        context = Context(
            self.name_probabilities(sentence)[at], self._document_words[document_of(sentence)]
        )
        return self.resources.words.readings(word, self._forms[word], context, self.tuning.nbest)

    def finish(self, plan: Plan, translation: Translation) -> Outcome:
        decisions = super().finish(plan, translation).decisions
        decided = {at for decision in decisions for at in range(decision.start, decision.end)}
        for at in translation.unknown_positions:
            word = plan.sentence.tokens[at].raw
            # A forced neighbour can block the only phrase that covered a word.
            if at not in decided and has_arabic(word):
                decisions.append(self.name_decision(plan.sentence, at, glosses=False))
                decisions[-1].chosen = decisions[-1].options[0]
        return Outcome(translation, sorted(decisions, key=lambda decision: decision.start))

    def translate(self, sentences: Iterable[Sentence]) -> Iterator[Outcome]:
        sentences, ahead = tee(sentences)
        paired = zip(super().translate(ahead), sentences, strict=True)
        for _, document in groupby(paired, key=lambda pair: document_of(pair[1])):
            yield from self.consistent([outcome for outcome, _ in document])

    def consistent(self, outcomes: list[Outcome]) -> list[Outcome]:
        """Give each name the spelling that its mentions in one document vote for."""
        mentions = defaultdict(list)
        for decision in (decision for outcome in outcomes for decision in outcome.decisions):
            if decision.chosen and decision.chosen.name and decision.chosen.stem:
                mentions[decision.chosen.stem].append((decision, decision.chosen))
        for same_name in mentions.values():
            votes: dict[str, float] = defaultdict(float)
            for _, chosen in same_name:
                votes[chosen.name] += 1 + math.exp(chosen.logprob)
            for decision, chosen in same_name:
                decision.chosen = _respelled(chosen, max(votes, key=votes.__getitem__))
        return [Outcome(self.substituted(*outcome), outcome.decisions) for outcome in outcomes]

    def _glossary_decisions(self, sentence: Sentence) -> Iterator[Decision]:
        """The longest entries from left to right, on known words too."""
        names, words = self.resources.names, [token.raw for token in sentence.tokens]
        start = 0
        while start < len(words):
            for end in range(min(len(words), start + names.speller.glossary.most_words), start, -1):
                text = " ".join(words[start:end])
                if has_arabic(text) and any(
                    names.speller.glossary.get(stem)
                    for prefix, stem in prefix_splits(normalize(text))
                    if not prefix.written or len(stem) >= _SHORTEST_PREFIXED_GLOSSARY_NAME
                ):
                    yield Decision(start, end, glossed(names.options(text, 1), text), forced=True)
                    start = end - 1
                    break
            start += 1


def document_of(sentence: Sentence) -> object:
    return sentence.number if sentence.document is None else sentence.document


def _is_compound(before: str, word: str) -> bool:
    stems = [stem for _, stem in prefix_splits(normalize(before))]
    return normalize(word).startswith("ال") and "عبد" in stems


def _respelled(option: Option, name: str) -> Option:
    start = option.text.lower().rfind(option.name.lower())
    text = option.text[:start] + name + option.text[start + len(option.name) :]
    return option._replace(text=text, name=name)
