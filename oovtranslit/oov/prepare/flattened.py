"""Tells the commonest words from names in text whose own tokeniser has merged their letters.

Most Moses systems write ى as ي and drop hamzas, which turns على, "on", into the name Ali.
"""

from collections.abc import Sequence
from dataclasses import replace

from oovtranslit.oov.select import cues
from oovtranslit.oov.select.name_words import SELDOM, list_form, uses_as_typed
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import has_arabic

_ALI = "علي"
_AS_TYPED = {_ALI: "على", "الي": "إلى", "ان": "أن", "انا": "أنا"}
_LOST_IN_FLATTENING = frozenset("ىأإ")


def restore_common_words(sentence: Sentence, context: Context) -> Sentence:
    """Only the raw forms change, so the decoder sees the same tokens."""
    words = [token.raw for token in sentence.tokens]
    if not context.resources.scheme.tokenized or not _LOST_IN_FLATTENING.isdisjoint("".join(words)):
        return sentence
    tokens = list(sentence.tokens)
    for at, word in enumerate(words):
        stem = word.removeprefix("و")
        # والي is a governor, and وان is in many Chinese names.
        is_common_word = not _may_be_ali(at, words) if stem == _ALI else word in _AS_TYPED
        if is_common_word:
            tokens[at] = tokens[at]._replace(raw=word.removesuffix(stem) + _AS_TYPED[stem])
    return replace(sentence, tokens=tokens)


def _may_be_ali(at: int, words: Sequence[str]) -> bool:
    """A preposition has an object, and a name has a neighbour that is a name."""
    before = words[at - 1] if at else ""
    following = words[at + 1] if at + 1 < len(words) else "."
    if not has_arabic(following):
        return following in ".,:"
    if not cues.LEADING_PARTICLES.isdisjoint(map(list_form, (before, following))):
        return True
    earlier, later = uses_as_typed(before), uses_as_typed(following)
    # A family name that is famous alone, as Obama is, needs no given name.
    is_family_name = later.family > later.ordinary and later.named <= later.family + 1
    return is_family_name or any(own.given > max(own.ordinary, SELDOM) for own in (earlier, later))
