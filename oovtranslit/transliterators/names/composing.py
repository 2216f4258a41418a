"""What the two grammars share: joining the spellings of smaller names, and mixing in places."""

from collections.abc import Callable, Sequence
from functools import partial

from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import in_order, joined
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.places import Places

Spell = Callable[[Sequence[Word], int], Spellings]

_MOST_WORDS = 30


def spell_with_places(
    by_letters: Spell, places: Places | None, words: Sequence[Word], nbest: int
) -> Spellings:
    if len(words) > _MOST_WORDS:  # no name is this long, so it is only kept from being slow
        middle = len(words) // 2
        spell = partial(spell_with_places, by_letters, places)
        return spell_apart(spell, words[:middle], " ", words[middle:], nbest)
    found = by_letters(words, nbest)
    return places.mix_in(words, found) if places else found


def spell_apart(
    spell: Spell, before: Sequence[Word], between: str, after: Sequence[Word], nbest: int
) -> Spellings:
    """Two names, of which either may be empty, with fixed text between them."""
    pieces = [spell(before, nbest)] if before else []
    pieces.append(in_order([between]))
    if after:
        pieces.append(spell(after, nbest))
    found = joined(pieces, nbest)
    return found._replace(texts=[text.strip() for text in found.texts])
