"""Moves slurs and obscenities down a list of spellings. The two lists are model-written.

They are frequent English words, so the word lists favour them for any name that sounds alike.
"""

import re

from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import reweigh

_NEVER_NAMES = (
    "asshole bastard bitch bitches cunt faggot fuck fucker fucking nigga niggas nigger niggers "
    "penis piss porn pussy rapist retard shit shitty slut twat vagina wank wanker whore"
)
# Some people and places have these names, so a listed one can still win, as Rio Negro does.
_SELDOM_NAMES = "anal anus chink coon dyke fag fagot gook kike nazi negro negros paki spic"
_PENALTIES = {
    **dict.fromkeys(_NEVER_NAMES.split(), 20.0),
    **dict.fromkeys(_SELDOM_NAMES.split(), 2.0),
}
_WORD = re.compile("[a-z]+")


def demote_offensive(found: Spellings) -> Spellings:
    """Penalties are in nats. A glossary's spelling has no rival, and so stays."""
    if _PENALTIES.keys().isdisjoint(_words(" ".join(found.texts))):
        return found
    scores = [
        logprob - sum(_PENALTIES.get(word, 0.0) for word in _words(text))
        for text, logprob in zip(found.texts, found.logprobs, strict=True)
    ]
    return reweigh(found, scores)


def _words(text: str) -> list[str]:
    return _WORD.findall(text.lower())
