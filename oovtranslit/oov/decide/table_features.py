"""How far the user's own phrase table can be trusted with some words.

These features let one set of weights suit both weak and strong systems.
"""

from collections.abc import Sequence
from functools import lru_cache

from oovtranslit.files.truecase_model import bundled_truecaser
from oovtranslit.oov.analyze.analysis import Analysis
from oovtranslit.oov.known_words import Translations
from oovtranslit.oov.propose.content_words import content_words, share_a_root
from oovtranslit.oov.propose.weights import Features
from oovtranslit.text.clitics import name_splits
from oovtranslit.text.escaping import unescape
from oovtranslit.text.sounds import likeness
from oovtranslit.transliterators.word_lists import frequency

_LOWEST_SCORE = -8.0
_COMPARED_ENTRIES = 3
_RARE_ZIPF = 2.5


def entry_features(arabic: str, entries: Translations) -> Features:
    """`entries` are for `arabic`, or for a longer phrase around it."""
    if not entries:
        return {}
    english, score = entries[0]
    return {
        "known": 1.0,
        "strength": max(score, _LOWEST_SCORE) - _LOWEST_SCORE,
        "entries": len(entries),
        "sounds_alike": _sounds_alike(arabic, english),
        "one_sounds_alike": max(
            _sounds_alike(arabic, own) for own, _ in entries[:_COMPARED_ENTRIES]
        ),
        "capitals": share_of_capitals(english),
        "words": len(content_words(english)) / len(arabic.split()),
    }


def agrees_with_dictionary(english: str, analyses: Sequence[Analysis]) -> bool:
    english = unescape(english)
    return any(share_a_root(english, gloss) for own in analyses for gloss in own.glosses)


@lru_cache(20_000)
def share_of_capitals(english: str) -> float:
    """Of the words that English mostly capitalises, or hardly knows."""
    words, truecaser = content_words(english), bundled_truecaser()
    forms = truecaser.recase(words)
    are_names = (not form.islower() or frequency("latin", form) < _RARE_ZIPF for form in forms)
    return sum(are_names) / max(len(words), 1)


@lru_cache(20_000)
def _sounds_alike(arabic: str, english: str) -> float:
    """The likeness of the Arabic, after any prefix, to as many English words or to them all."""
    words, size = content_words(unescape(english)), len(arabic.split())
    stretches = {" ".join(words), *(" ".join(words[at : at + size]) for at in range(len(words)))}
    return max(likeness(stem, own) for _, stem in name_splits(arabic) for own in stretches)
