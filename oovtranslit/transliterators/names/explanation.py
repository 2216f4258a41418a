"""Why a name got a spelling: the letter alignment, and each feature's share of the score."""

import re
from typing import Any

from oovtranslit.limits import MOST_SPELLINGS
from oovtranslit.text.arabic import clean
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.names.speller import Speller

_LEAST_SHARE = 0.005  # anything less prints as 0.00
_MOST_WORDS_FOR_ONE = 3  # عبدالرحمن may be Abd al-Rahman


def explain(speller: Speller, name: str, spelling: str) -> list[dict[str, Any]]:
    """A JSON entry for each word that was spelled by its letters, from the general word model.

    A word of the glossary, a title or a place's English name has none.
    """
    if speller.glossary.get(name):
        return []
    entries = []
    remaining = re.findall(r"[\w']+", clean(spelling))
    for word in speller.words(name):
        if not speller.glossary.get(word) and (found := _find(speller.model, word, remaining)):
            text, end = found
            entries.append(_describe(speller.model, word, text))
            remaining = remaining[end:]
    return entries


def _find(model: WordModel, word: str, english: list[str]) -> tuple[str, int] | None:
    """The earliest words that the model can make of `word`, joined, and where they end."""
    offered = set(model.spell_all(word, 1, MOST_SPELLINGS).texts)
    for start in range(len(english)):
        for end in range(start + 1, min(start + _MOST_WORDS_FOR_ONE, len(english)) + 1):
            if (text := "".join(english[start:end])) in offered:
                return text, end
    return None


def _describe(model: WordModel, word: str, text: str) -> dict[str, Any]:
    shares = model.feature_shares(word, text)
    features = {
        feature: round(share, 3) for feature, share in shares.items() if abs(share) >= _LEAST_SHARE
    }
    return {"word": word, "alignment": model.align(word, text), "features": features}
