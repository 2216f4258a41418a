"""Whether to doubt the phrase table on a known word that looks like a name.

A name seen once in training is often aligned to its neighbour, so لاري becomes "see".
"""

from oovtranslit.oov.decisions import Option
from oovtranslit.oov.known_words import Translations
from oovtranslit.oov.propose.reading_ranker import best_options
from oovtranslit.oov.propose.readings import Reading
from oovtranslit.text.escaping import unescape
from oovtranslit.text.spelling_variants import similarity

_ENTRIES = 3
_TRUSTED_SCORE = -1.0
_SOUNDS_ALIKE = 0.75


def second_opinion(readings: list[Reading], table: Translations) -> list[Option]:
    """The spellings that may compete with the table. If it has one of them, only that one."""
    spellings = readings[0].options
    words = [word for text, _ in table[:_ENTRIES] for word in unescape(text).lower().split()]
    for word in words:
        if same := [option for option in spellings if option.name.lower() == word]:
            return same[:1]
    is_trusted = bool(table) and table[0][1] > _TRUSTED_SCORE
    alike = (similarity(word, option.name) for word in words for option in spellings[:_ENTRIES])
    if is_trusted or max(alike, default=0) > _SOUNDS_ALIKE:
        return []
    options = best_options(readings, len(spellings))
    return [option for option in options if option.name] if options[0].name else []
