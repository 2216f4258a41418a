"""Turns each option's score into its chance of being right, for those who read the decisions.

A name is right if it is spelled as a translator would, and another word if its meaning is right.
The chances of a span's options need not add up to 1: synonyms are all right, or no spelling is.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from oovtranslit.oov.decisions import Decision, Option, Outcome
from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.propose.weights import Features, log_odds, probability
from oovtranslit.oov.stages import Context
from oovtranslit.text.latin import fold_accents
from oovtranslit.transliterators.word_lists import frequency

_HIGHEST_ZIPF = 4.0
_LEAST_CHANCE = 1e-6


@needs(Fact.CHOICES)
def note_chances(document: Sequence[Outcome], context: Context) -> list[Outcome]:
    """It must come last, since the stages before it compare the scores."""
    return [
        outcome._replace(decisions=[_with_chances(decision) for decision in outcome.decisions])
        for outcome in document
    ]


def _with_chances(decision: Decision) -> Decision:
    def with_chance(option: Option) -> Option:
        return option.with_logprob(math.log(max(_chance(option, decision), _LEAST_CHANCE)))

    chosen = with_chance(decision.chosen) if decision.chosen else None
    return replace(
        decision,
        options=[*map(with_chance, decision.options)],
        runners_up=[*map(with_chance, decision.runners_up)],
        chosen=chosen,
    )


def _chance(option: Option, decision: Decision) -> float:
    if option.kind == "glossary":
        return 1.0
    if option.chance is not None:
        return option.chance
    return probability("choice", choice_features(option, decision))


def choice_features(option: Option, decision: Decision) -> Features:
    """For a name, a romanisation, or what the decoder made of a mended word."""
    span = decision.span
    if not option.name:
        return {option.kind: 1.0, f"{option.kind}.words": math.log(len(span.positions))}
    # A preposition's other wordings are no other spellings, and a vote may have changed the name.
    alike = [other.logprob for other in decision.options if other.name == option.name]
    words = fold_accents(option.name).replace("-", " ").split()
    zipf = min(frequency("latin", word) for word in words)
    return {
        "name": 1.0,
        "name.odds": log_odds(math.exp(min(max(alike, default=option.logprob), 0))),
        "name.first": float(not decision.options or decision.options[0].name == option.name),
        "name.english_frequency": min(zipf, _HIGHEST_ZIPF),
        "name.words": math.log(len(span.positions)),
        "name.whole": float(bool(decision.runners_up)),
        "name.known": float(not any(at in span.sentence.unknown for at in span.positions)),
    }
