"""Whether the phrase table already has a good English form of a name.

Rare names are often aligned to their neighbours, so an entry counts only if it sounds like the
name, or if it is strong and the Arabic is seldom anything but a name (يسوع, "Jesus").
"""

from collections.abc import Sequence

from oovtranslit.oov.known_words import Translations
from oovtranslit.oov.select.name_words import uses_as_typed
from oovtranslit.text.clitics import ARTICLE
from oovtranslit.text.escaping import unescape
from oovtranslit.text.spelling_variants import similarity
from oovtranslit.transliterators.base import Spellings

_STRONG_SCORE, _FAIR_SCORE = -1.0, -2.5
_SOUNDS_ALIKE = 0.8
_COMPARED_SPELLINGS = 3
_OFTEN_NAMED = 2


def established_form(name: str, entries: Translations, spellings: Spellings) -> str | None:
    """With the capitals of the spelling that it equals, if any."""
    texts = [unescape(text).lower() for text, score in entries if score > _FAIR_SCORE]
    if " " not in name:  # the lesser entries of a common word are chance alignments
        texts = texts[:1]
    if spellings.texts[0].lower() in texts:
        return spellings.texts[0]
    spelled = {text.lower(): text for text in reversed(spellings.texts)}
    for text in texts:
        if text in spelled:
            return spelled[text]
        if _sounds_like(text, spellings.texts[:_COMPARED_SPELLINGS]):
            return text.title()
    is_strong = bool(texts) and entries[0][1] > _STRONG_SCORE
    if is_strong and len(texts[0].split()) == len(name.split()) and _is_mostly_a_name(name):
        return texts[0].title()
    return None


def rank_with_usual_surname(surname: str, entries: Translations, spellings: Spellings) -> int:
    """The rank of the best spelling that ends in the table's strong entry for `surname`, or 0.

    The speller keeps its own word if the table has that at all, or if there is an article to write.
    """
    texts = [unescape(text).lower() for text, _ in entries]
    last_words = [text.lower().split()[-1] for text in spellings.texts]
    if not entries or entries[0][1] <= _STRONG_SCORE or last_words[0] in texts:
        return 0
    is_usual = _is_mostly_a_name(surname) and not surname.startswith(ARTICLE)
    return last_words.index(texts[0]) if is_usual and texts[0] in last_words else 0


def _sounds_like(text: str, spellings: Sequence[str]) -> bool:
    """Word for word, or the same with other spaces: no entry may add or lose a word."""
    if text.replace(" ", "") in (own.lower().replace(" ", "") for own in spellings):
        return True
    words = text.split()
    return any(
        len(words) == len(own) and min(map(similarity, words, own)) >= _SOUNDS_ALIKE
        for own in map(str.split, spellings)
    )


def _is_mostly_a_name(name: str) -> bool:
    uses = map(uses_as_typed, name.split())
    return all(own.named >= max(own.ordinary, _OFTEN_NAMED) for own in uses)
