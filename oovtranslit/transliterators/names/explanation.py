"""Why a name got a spelling: the letter alignment, and each feature's share of the score."""

from typing import Any

from oovtranslit.text.arabic import clean
from oovtranslit.transliterators.names.speller import Speller

_LEADS = (("", ""), ("ال", "al-"), ("أبو", "abu "), ("ابو", "abu "), ("آل", "al "))


def explain(speller: Speller, name: str, spelling: str) -> list[dict[str, Any]]:
    """An entry for each word that the model spelled; glossary words and particles have none."""
    if speller.glossary.get(name):
        return []
    explained = []
    remaining = clean(spelling)
    for word in speller.words(name):
        for lead, english in _LEADS:
            stem = word.removeprefix(lead)
            texts = speller.model.spell(stem, 20).texts if stem and word.startswith(lead) else []
            places = [(f" {remaining} ".find(f" {english}{text} "), text) for text in texts]
            if found := [place for place in places if place[0] >= 0]:
                start, text = min(found)
                remaining = remaining[start + len(english + text) :]
                shares = speller.model.feature_shares(stem, text)
                alignment = [(lead, english.strip())] * bool(lead) + speller.model.align(stem, text)
                features = {
                    feature: round(x, 3) for feature, x in shares.items() if abs(x) >= 0.005
                }
                explained.append({"word": word, "alignment": alignment, "features": features})
                break
    return explained
