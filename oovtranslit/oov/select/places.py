"""Selects places of several words, which the MT system would translate word by word."""

from collections.abc import Iterator

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.select.name_words import first_word_splits, list_form
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import clean, has_arabic
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.places import Places

_MOST_WORDS = 4
# The list ignores spaces, so two short words spell some place by chance.
_FEWEST_LETTERS, _FEWEST_LETTERS_OF_A_TOWN = 7, 6
# Many Arab towns are named by ordinary words: رأس الخيمة is no "head of the tent". They mostly
# start with one of these. The list is model-written.
_TOWN_STARTS = (
    "رأس دير خان أم بيت عين كفر بئر وادي سيدي تل بني مرسى شرم رام بندر مزار ديار الدار حفر خميس "
    "بور برج قصر جسر"
)
_STARTS_OF_TOWNS = frozenset(map(list_form, _TOWN_STARTS.split()))


def places(sentence: Sentence, context: Context) -> Iterator[Span]:
    """Those with an unknown word or a telling first one, the longest first."""
    known = context.resources.places
    if known is None:
        return
    words = [clean(token.raw) for token in sentence.tokens]
    for start in (at for at, word in enumerate(words) if _starts_towns(word)):
        for end in range(min(start + _MOST_WORDS, len(words)), start + 1, -1):
            if _is_place(words[start:end], known, _FEWEST_LETTERS_OF_A_TOWN):
                yield Span(sentence, start, end, Reason.WHOLE_NAME, forced=True)
    for at in sentence.unknown:
        for size in range(_MOST_WORDS, 1, -1):
            for start in range(max(at - size + 1, 0), min(at, len(words) - size) + 1):
                if _is_place(words[start : start + size], known, _FEWEST_LETTERS):
                    yield Span(sentence, start, start + size, Reason.WHOLE_NAME, forced=True)


def _starts_towns(word: str) -> bool:
    return any(stem in _STARTS_OF_TOWNS for _, stem in first_word_splits(list_form(word)))


def _is_place(words: list[str], known: Places, fewest_letters: int) -> bool:
    first, *rest = words
    names = ([stem, *rest] for _, stem in first_word_splits(first))
    return all(map(has_arabic, words)) and any(
        len("".join(name)) >= fewest_letters and known.knows([*map(Word, name)]) for name in names
    )
