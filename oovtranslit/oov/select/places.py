"""Selects places of several words, such as ريو دي جانيرو, where the MT system lacks one of them."""

from collections.abc import Iterator

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.select.name_words import first_word_splits
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import clean, has_arabic
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.places import Places

_MOST_WORDS = 4
# The list ignores spaces, so two short words spell some place by chance.
_FEWEST_LETTERS = 7


def places(sentence: Sentence, context: Context) -> Iterator[Span]:
    """The longest first."""
    known = context.resources.places
    if known is None:
        return
    words = [clean(token.raw) for token in sentence.tokens]
    for at in sentence.unknown:
        for size in range(_MOST_WORDS, 1, -1):
            for start in range(max(at - size + 1, 0), min(at, len(words) - size) + 1):
                if _is_place(words[start : start + size], known):
                    yield Span(sentence, start, start + size, Reason.WHOLE_NAME, forced=True)


def _is_place(words: list[str], known: Places) -> bool:
    first, *rest = words
    names = ([stem, *rest] for _, stem in first_word_splits(first))
    return all(map(has_arabic, words)) and any(
        len("".join(name)) >= _FEWEST_LETTERS and known.knows([*map(Word, name)]) for name in names
    )
