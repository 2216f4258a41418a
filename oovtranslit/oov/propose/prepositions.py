"""The English prepositions that an attached ل, ب or ك can mean. The decoder chooses among them."""

import math
from collections.abc import Iterable

from oovtranslit.oov.decisions import Option
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import PREFIXES

# Under the usual translation of each preposition, the share of each of its translations.
_SHARES = {
    "to": {"to": 0.45, "of": 0.3, "for": 0.25},
    "in": {"in": 0.45, "with": 0.35, "by": 0.2},
    "as": {"as": 0.5, "like": 0.5},
}


def vary_prepositions(options: Iterable[Option], source: str) -> list[Option]:
    """Each option for the Arabic `source`, once for each translation of its preposition."""
    return [variant for option in options for variant in _variants(option, source)]


def _variants(option: Option, source: str) -> list[Option]:
    prefix = PREFIXES.get(normalize(source).removesuffix(option.stem)) if option.stem else None
    if prefix is None or not prefix.preposition:
        return [option]
    shares = _SHARES[prefix.preposition]
    usual_share = shares[prefix.preposition]
    if option.kind == "known" and prefix.preposition == "in":
        # Before an ordinary word, ب often only marks an adverb or a verb's object.
        shares = {**shares, "": usual_share}
    words = option.text.split()
    before, after = words[: len(prefix.english) - 1], words[len(prefix.english) :]
    return [
        option._replace(
            text=" ".join([*before, *preposition.split(), *after]),
            logprob=option.logprob + math.log(share / usual_share),
        )
        for preposition, share in shares.items()
    ]
