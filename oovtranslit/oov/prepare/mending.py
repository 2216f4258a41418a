"""Rewrites unknown words that are mistyped, so that the decoder can translate them in phrases."""

import math
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from oovtranslit.limits import LONGEST_SENTENCE
from oovtranslit.oov.needs import Fact, adds
from oovtranslit.oov.prepare.lost_spaces import Split, split_run
from oovtranslit.oov.prepare.typos import correct, unstretch
from oovtranslit.oov.prepare.word_model import WordModel
from oovtranslit.oov.select.glossary import glossary_entries
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import Token, compose, normalize, tokenize

Mends = Mapping[int, Sequence[str]]
"""By position, the words that a token should have been."""

# The log odds that a word lost a space: in any text, and where others of its sentence surely did.
_LOST_SPACE, _LOST_SPACE_AMONG_OTHERS = math.log(1e-3), math.log(3e-2)
_CLEAR, _SURE = math.log(10), math.log(1e3)
_SHORTEST_FAMILIAR_WORD = 4
_LEAST_PROBABILITY_OF_A_NAME = 0.3


@adds(Fact.MENDED_WORDS)
def mend_typing(sentences: Sequence[Sentence], context: Context) -> list[Sentence]:
    """Restores lost spaces, and mends stretched words and typos. One look-up serves the batch."""
    mends = [_Mender(sentence, context).mends() for sentence in sentences]
    new_words = {normalize(word) for own in mends for words in own.values() for word in words}
    known = context.resources.lexicon.translations(new_words) if new_words else {}
    return [
        _rewrite(sentence, own, known, context)
        for sentence, own in zip(sentences, mends, strict=True)
    ]


def _vocabulary(document: Sequence[Sentence]) -> Counter[str]:
    """A name that stands alone somewhere in the document is easier to find inside a run."""
    words = (normalize(token.raw) for sentence in document for token in sentence.tokens)
    return Counter(word for word in words if len(word) >= _SHORTEST_FAMILIAR_WORD)


class _Mender:
    def __init__(self, sentence: Sentence, context: Context) -> None:
        self._sentence = sentence
        self._context = context

    def mends(self) -> Mends:
        typed = {at: compose(self._sentence.tokens[at].raw) for at in self._positions()}
        models = {at: self._model(word) for at, word in typed.items()}
        words = {at: unstretch(word, models[at]) or word for at, word in typed.items()}
        splits = {
            at: split_run(word, models[at], -_LOST_SPACE_AMONG_OTHERS) for at, word in words.items()
        }
        sure = {
            at for at, split in splits.items() if split and split.log_odds + _LOST_SPACE > _SURE
        }
        prior = _LOST_SPACE_AMONG_OTHERS if sure else _LOST_SPACE
        mended = {at: self._mend(at, words[at], splits[at], prior, models[at]) for at in words}
        return {at: own for at, own in mended.items() if own != [typed[at]]}

    def _positions(self) -> list[int]:
        """The unknown words, except those that the user listed or tagged as names."""
        sentence = self._sentence
        if sentence.skipped or not sentence.unknown_arabic:
            return []
        listed = {at for entry in glossary_entries(sentence, self._context) for at in entry}
        has_own_tagger = self._context.resources.tagger_name != "bundled"
        return [
            at
            for at in sentence.unknown_arabic
            if at not in listed
            and len(tokenize(sentence.tokens[at].raw)) == 1
            and not (has_own_tagger and self._is_tagged(at))
        ]

    def _model(self, word: str) -> WordModel:
        glossary = self._context.resources.names.speller.glossary
        vocabulary = self._context.derived_from_document(self._sentence, _vocabulary)
        itself = normalize(word)

        def is_familiar(other: str) -> bool:
            times_elsewhere = vocabulary[other] - (other == itself)
            return times_elsewhere > 0 or bool(glossary.get(other))

        return WordModel(self._context.resources.analyzer, is_familiar)

    def _mend(
        self, at: int, word: str, split: Split | None, prior: float, model: WordModel
    ) -> list[str]:
        odds_of_split = split.log_odds + prior if split else -math.inf
        correction = correct(word, model)
        if correction and correction.log_odds > max(odds_of_split, _CLEAR):
            is_name = correction.log_odds < _SURE and self._is_tagged(at)
            return [word] if is_name else [correction.word]
        if split is None or odds_of_split <= 0:
            return [word]
        return [word] if odds_of_split < _CLEAR and self._is_tagged(at) else split.words

    def _is_tagged(self, at: int) -> bool:
        return self._name_probabilities[at] >= _LEAST_PROBABILITY_OF_A_NAME

    @cached_property
    def _name_probabilities(self) -> Sequence[float]:
        return self._context.resources.tagger.probabilities(self._sentence)


def _rewrite(
    sentence: Sentence, mends: Mends, known: Collection[str], context: Context
) -> Sentence:
    added = sum(len(words) - 1 for words in mends.values())
    if not mends or len(sentence.tokens) + added > LONGEST_SENTENCE:
        return sentence
    system_form = context.resources.scheme.system_form
    replacements = {
        range(at, at + 1): [Token(system_form(normalize(word)), word) for word in words]
        for at, words in mends.items()
    }
    rewritten = sentence.rewrite(replacements)
    old_positions = {sentence.original_positions(at, at + 1) for at in mends}
    mended = [at for at, origin in enumerate(rewritten.origins) if origin in old_positions]
    unknown = [at for at in mended if normalize(rewritten.tokens[at].raw) not in known]
    return replace(rewritten, unknown=sorted([*rewritten.unknown, *unknown]), mended=mended)
