"""Why a name got a spelling: the letter alignment, and each feature's share of the score."""

from typing import Any, NamedTuple

from oovtranslit.text.arabic import clean
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.names.arab_names import LEADS
from oovtranslit.transliterators.names.speller import USUAL_POOL, Speller

# A word is first tried as it stands, then without each lead.
_ENGLISH_LEADS = {"": ""} | {arabic: lead.english.lower() for arabic, lead in LEADS.items()}
_LEAST_SHARE = 0.005  # anything less prints as 0.00


class _Match(NamedTuple):
    """A word's lead, the model's spelling of the rest, and where the two end in the name."""

    lead: str
    text: str
    end: int


def explain(speller: Speller, name: str, spelling: str) -> list[dict[str, Any]]:
    """A JSON entry for each word that the model spelled; glossary words and particles have none."""
    if speller.glossary.get(name):
        return []
    entries = []
    remaining = clean(spelling)
    for word in speller.words(name):
        if match := _find_word(speller.model, word, remaining):
            entries.append(_describe(speller.model, word, match))
            remaining = remaining[match.end :]
    return entries


def _find_word(model: WordModel, word: str, spelling: str) -> _Match | None:
    """The earliest whole word of `spelling` that is one of the model's spellings of `word`."""
    for lead, english in _ENGLISH_LEADS.items():
        stem = word.removeprefix(lead)
        if not stem or not word.startswith(lead):
            continue
        places = []
        for text in model.spell(stem, USUAL_POOL).texts:
            start = f" {spelling} ".find(f" {english}{text} ")
            if start >= 0:
                places.append((start, text))
        if places:
            start, text = min(places)
            return _Match(lead, text, end=start + len(english + text))
    return None


def _describe(model: WordModel, word: str, match: _Match) -> dict[str, Any]:
    stem = word.removeprefix(match.lead)
    alignment = model.align(stem, match.text)
    if match.lead:
        alignment = [(match.lead, _ENGLISH_LEADS[match.lead].strip()), *alignment]
    shares = model.feature_shares(stem, match.text)
    features = {
        feature: round(share, 3) for feature, share in shares.items() if abs(share) >= _LEAST_SHARE
    }
    return {"word": word, "alignment": alignment, "features": features}
