"""The spellings of one part of a name, before the other parts have a say."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import compress
from typing import Protocol

from oovtranslit.text.arabic import clean, has_arabic
from oovtranslit.text.folding import fold
from oovtranslit.text.romanization import romanize
from oovtranslit.transliterators.base import Spellings, WordModel
from oovtranslit.transliterators.mixing import joined, log_add, mix_readings, respelled
from oovtranslit.transliterators.names.faithful import unfaithful_spellings
from oovtranslit.transliterators.names.parts import (
    Compound,
    has_article,
    split_arabic,
    split_english,
)
from oovtranslit.transliterators.names.seen import SeenSpellings

# The model's opinion weighs as much as so many sightings in training.
_MODEL_WEIGHT = 2.0
_SHORTEST_FOREIGN_STEM = 4
_FOREIGN_ARTICLE_EVIDENCE = -3.0
# The share of the parts of Arab names that have a given particle, roughly.
_PARTICLE_EVIDENCE = math.log(0.1)
_RULE_LOGPROB = math.log(0.01)
_RULE_EVIDENCE_PER_LETTER = -6.0


class WordSource(Protocol):
    @property
    def model(self) -> WordModel: ...

    @property
    def seen(self) -> SeenSpellings: ...

    def guess(self, part: str, nbest: int, further: int) -> Spellings:
        """The spellings as if training had never seen the part. See `WordModel.spell_all`."""


@dataclass(frozen=True)
class ForeignWords:
    model: WordModel
    seen: SeenSpellings

    def guess(self, part: str, nbest: int, further: int) -> Spellings:
        whole = _ask(self.model, part, nbest, further)
        stem = clean(part).removeprefix("ال")
        if not has_article(part) or len(stem) < _SHORTEST_FOREIGN_STEM:
            return whole
        # Arabic gives its article to some foreign names, such as الناتو, and English does not.
        bare = _ask(self.model, stem, nbest, further)
        bare = bare._replace(evidence=bare.evidence + _FOREIGN_ARTICLE_EVIDENCE)
        return mix_readings([whole, bare]) if whole.texts and bare.texts else whole


@dataclass(frozen=True)
class ArabWords:
    """A compound is spelled from its particle and its stem, so that neither can be lost."""

    model: WordModel
    seen: SeenSpellings
    stems: SeenSpellings
    """The spellings of words, alone or inside compounds."""
    particles: SeenSpellings
    """The English forms of each particle."""

    def guess(self, part: str, nbest: int, further: int) -> Spellings:
        split: Callable[[str], Compound | None] = split_english
        if self.model.source_script == "arabic":
            split = split_arabic
        compound = split(part)
        if compound is None:
            guessed = _ask(self.model, part, nbest, further)
            return with_counts(guessed, self.stems.of(fold(part)), self.stems.total)
        stem = self.guess(compound.stem, nbest, further)
        if not stem.texts:
            return stem
        if compound.tail and compound.stem.endswith("ة"):
            stem = respelled(stem, _with_spoken_t)
        particle = self._particle(compound.lead or compound.tail)
        pieces = [particle, stem] if compound.lead else [stem, particle]
        whole = joined(pieces, nbest + further)
        return whole._replace(evidence=stem.evidence + _PARTICLE_EVIDENCE)

    def _particle(self, particle: str) -> Spellings:
        """English has several forms of each, and Arabic one."""
        forms = self.particles.of(particle) or {particle: 1.0}
        total = sum(forms.values())
        return Spellings(list(forms), [math.log(count / total) for count in forms.values()])


def _with_spoken_t(text: str) -> str:
    """A final ة is a t before another word of the same name, as in Hibatullah."""
    return text if text.endswith("t") else f"{text.removesuffix('h')}t"


def with_counts(guessed: Spellings, counts: Mapping[str, float], all_counts: float) -> Spellings:
    """Training's counts, smoothed by the model's guess. A common word is also a likelier name."""
    if not counts:
        return guessed
    seen = sum(counts.values())
    weights = dict(counts)
    for text, share in zip(guessed.texts, map(math.exp, guessed.logprobs), strict=True):
        if share:
            weights[text] = weights.get(text, 0) + _MODEL_WEIGHT * share
    texts = sorted(weights, key=weights.__getitem__, reverse=True)
    log_total = math.log(seen + _MODEL_WEIGHT)
    logprobs = [math.log(weights[text]) - log_total for text in texts]
    return Spellings(texts, logprobs, log_add(guessed.evidence, math.log(seen / all_counts)))


def or_by_rule(found: Spellings, part: str) -> Spellings:
    """A part that no model can spell is romanised by rule, or else stays."""
    if found.texts:
        return found
    text = " ".join(map(romanize, part.split())) if has_arabic(part) else part
    return Spellings([text], [_RULE_LOGPROB], _RULE_EVIDENCE_PER_LETTER * len(clean(part)))


def _ask(model: WordModel, part: str, nbest: int, further: int) -> Spellings:
    """The model's spellings, without those that lose or invent a particle."""
    word = model.familiar(clean(part).replace(" ", ""))
    found = model.spell_all(word, nbest, further) if word else Spellings([], [])
    unfaithful = unfaithful_spellings(word, found.texts)
    if not unfaithful:
        return found
    kept = [text not in unfaithful for text in found.texts]
    texts, logprobs = compress(found.texts, kept), compress(found.logprobs, kept)
    return Spellings(list(texts), list(logprobs), found.evidence)
