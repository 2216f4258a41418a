"""The features of the bundled tagger. Its weights refer to them, so a change needs retraining."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.clitics import prefix_splits
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.joint.model import Effort, JointModel
from oovtranslit.transliterators.model_file import read_model
from oovtranslit.transliterators.transliterator import bundled_path
from oovtranslit.transliterators.word_lists import frequency

_LETTERS_OF_ARABIC_WORDS = "ةءعحضظصقثذغ"
_LONGEST_LENGTH, _VOWEL_BINS = 10, 5
_LONGEST_SOUNDED = 25
# A name's evidence falls by about this many nats a letter. The rest is cut into bins.
_EVIDENCE_PER_LETTER = -1.8
_EVIDENCE_BIN, _LOWEST_BIN = 1.5, -6


class _WordFeatures(NamedTuple):
    own: Sequence[str]
    for_neighbours: Sequence[str]
    """The first is the word itself, which is also seen from two places on."""


_EDGE = _WordFeatures((), ("edge",))


def sentence_features(words: Sequence[str]) -> list[list[str]]:
    padded = [_EDGE, _EDGE, *map(_word_features, words), _EDGE]
    rows = []
    for at in range(len(words)):
        two_before, before, word, after = padded[at : at + 4]
        row = [*word.own, f"-2{two_before.for_neighbours[0]}"]
        row += [f"-1{feature}" for feature in before.for_neighbours]
        row += [f"1{feature}" for feature in after.for_neighbours]
        rows.append(row)
    return rows


@lru_cache(30_000)
def _word_features(raw: str) -> _WordFeatures:
    word = normalize(raw)
    if not has_arabic(word):
        shape = [f"shape={_shape(word)}"]
        return _WordFeatures(shape, shape)
    stems = [stem for _, stem in prefix_splits(word)]
    bare = stems[-1]
    common, sound = f"f={frequency('arabic', word):.0f}", _sound(word)
    own = [f"w={word}", common, f"n={min(len(word), _LONGEST_LENGTH)}", sound, common + sound]
    own += [f"stem={stem}" for stem in stems]
    own += [f"p={word[:length]}" for length in (1, 2, 3)]
    own += [f"s={word[-length:]}" for length in (1, 2, 3)]
    own += [f"g={word[at : at + 3]}" for at in range(1, len(word) - 3)]
    own += [f"has={letter}" for letter in _LETTERS_OF_ARABIC_WORDS if letter in word]
    long_vowels = sum(letter in "اوي" for letter in word)
    own.append(f"vowels={_VOWEL_BINS * long_vowels // len(word)}")
    if bare != word:
        own += [f"bare{_sound(bare)}", f"bare={frequency('arabic', bare):.0f}"]
    return _WordFeatures(own, [f"w={word}", f"stem={bare}", common, sound])


def _shape(word: str) -> str:
    if word[:1].isdigit():
        return "number"
    return "latin" if word.isalpha() else word[:1]


def _sound(word: str) -> str:
    """How much likelier the word is as a transliteration than its length suggests."""
    model = _sound_model()
    found = model.spell(model.familiar(word)[:_LONGEST_SOUNDED], 1)
    if not found.texts:
        return "e"
    surplus = found.evidence - _EVIDENCE_PER_LETTER * len(word)
    return f"e={max(surplus // _EVIDENCE_BIN, _LOWEST_BIN):.0f}"


@cache
def _sound_model() -> WordModel:
    """The bundled model with very narrow beams, since only the best spelling's score is needed."""
    return JointModel(read_model(bundled_path("arabic")), Effort(3, 8, 8.0))
