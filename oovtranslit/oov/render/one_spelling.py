"""One spelling for each name within a document."""

import math
from collections import defaultdict
from collections.abc import Sequence

from oovtranslit.oov.decisions import Decision, Outcome
from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.render.choices import substitute_choices
from oovtranslit.oov.stages import Context


@needs(Fact.CHOICES)
def vote_on_spellings(document: Sequence[Outcome], context: Context) -> list[Outcome]:
    """Each mention has a vote for its own spelling, and the spelling's probability breaks ties."""
    votes: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for outcome in document:
        for decision in outcome.decisions:
            if (chosen := decision.chosen) and chosen.name and chosen.stem:
                votes[chosen.stem][chosen.name] += 1 + math.exp(chosen.logprob)
    winners = {stem: max(own, key=own.__getitem__) for stem, own in votes.items()}
    revised = []
    for outcome in document:
        decisions = [_respell(decision, winners) for decision in outcome.decisions]
        revised.append(substitute_choices(outcome._replace(decisions=decisions), context))
    return revised


def _respell(decision: Decision, winners: dict[str, str]) -> Decision:
    chosen = decision.chosen
    if chosen is None or not chosen.name or chosen.stem not in winners:
        return decision
    name = winners[chosen.stem]
    start = chosen.text.lower().rfind(chosen.name.lower())
    text = chosen.text[:start] + name + chosen.text[start + len(chosen.name) :]
    return decision.choose(chosen._replace(text=text, name=name))
