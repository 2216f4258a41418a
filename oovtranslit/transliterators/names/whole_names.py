"""A name as a mixture: spelled as each origin would spell it, and weighed by the gate."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from oovtranslit.text.folding import fold
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import weighted_mix
from oovtranslit.transliterators.names.gate import Gate, normalized_shares
from oovtranslit.transliterators.names.kinds import Kind
from oovtranslit.transliterators.names.origin import Origin, Word
from oovtranslit.transliterators.names.seen import SeenSpellings


class Makeup(NamedTuple):
    kind: Kind
    words: str
    """The model of words that spells it."""


ORIGINS = {
    "foreign person": Makeup("person", "general"),
    "foreign place": Makeup("place", "general"),
    "arab person": Makeup("person", "arab"),
    "arab place": Makeup("place", "arab-place"),
}
"""Towards Arabic there are only the two of people, which spell places too."""

_LEAST_SHARE_FOR_EFFORT = 0.3


@dataclass(frozen=True)
class WholeNames:
    origins: Mapping[str, Origin]
    gate: Gate
    people: Sequence[SeenSpellings]
    """The words of the people in training."""
    least_share: float = 0.08
    """An origin that is less likely than this is not worth spelling."""
    sketches: Mapping[str, Origin] = field(default_factory=dict)
    """The origins with less effort, for a lone word that is unlikely to be theirs."""

    def of_kind(self, kind: Kind) -> "WholeNames":
        kinds = {ORIGINS[name].kind for name in self.origins}
        own = {name: origin for name, origin in self.origins.items() if ORIGINS[name].kind == kind}
        return replace(self, origins=own) if len(kinds) > 1 else self

    def spell(self, words: Sequence[Word], nbest: int) -> Spellings:
        every = self._shares(words)
        least = min(self.least_share, max(every.values()))
        shares = {name: share for name, share in every.items() if share >= least}
        results = [self._with_effort(name, words, shares).spell(words, nbest) for name in shares]
        if len(results) == 1:
            return results[0]
        final = self.gate.by_results(words, shares, results)
        return weighted_mix(list(zip(results, final, strict=True)))

    def people_named(self, word: str) -> float:
        """How often training saw the word in a name."""
        return sum(table.count(fold(word)) for table in self.people)

    def arab_share(self, words: Sequence[Word]) -> float:
        shares = self._shares(words)
        return sum(share for name, share in shares.items() if ORIGINS[name].words != "general")

    def _shares(self, words: Sequence[Word]) -> dict[str, float]:
        scores = self.gate.by_words(words)
        shares = normalized_shares([scores[name] for name in self.origins])
        return dict(zip(self.origins, shares, strict=True))

    def _with_effort(self, name: str, words: Sequence[Word], shares: Mapping[str, float]) -> Origin:
        """In a longer name, the other words can lift a spelling from far down the list."""
        model = ORIGINS[name].words
        share = sum(own for other, own in shares.items() if ORIGINS[other].words == model)
        is_minor = self.sketches and len(words) == 1 and share < _LEAST_SHARE_FOR_EFFORT
        return self.sketches[name] if is_minor else self.origins[name]
