"""The features of the bundled tagger. Its weights refer to them, so a change needs retraining."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from oovtranslit.oov.select.cues import cues_of
from oovtranslit.oov.select.name_words import UNSEEN, NameWords, Uses, likeliest_split, list_form
from oovtranslit.text.arabic import flatten, has_arabic
from oovtranslit.text.clitics import ARTICLE, prefix_splits
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.joint.model import Effort, JointModel
from oovtranslit.transliterators.model_file import read_model
from oovtranslit.transliterators.transliterator import bundled_path
from oovtranslit.transliterators.word_lists import frequency

_LETTERS_OF_ARABIC_WORDS = "ءعحضظصقثذغ"
_LONGEST_LENGTH, _VOWEL_BINS = 10, 5
_LONGEST_SOUNDED = 25
_MOST_REMEMBERED = 30_000
# A name's evidence falls by about this many nats a letter. The rest is cut into bins.
_EVIDENCE_PER_LETTER = -1.8
_EVIDENCE_BIN, _LOWEST_BIN = 1.5, -6


class _WordFeatures(NamedTuple):
    own: Sequence[str]
    for_neighbours: Sequence[str]
    from_afar: Sequence[str]
    """Seen from two places away."""
    kind: str
    """A coarse class, which is paired with the neighbours' classes."""


_EDGE = _WordFeatures((), ("edge",), (), "edge")


class Featurizer:
    """Training makes one for each fold, from counts that leave the fold out."""

    def __init__(self, words: NameWords) -> None:
        self._words = words
        self._of_word = lru_cache(_MOST_REMEMBERED)(self._word_features)

    def of_sentence(self, words: Sequence[str]) -> list[list[str]]:
        padded = [_EDGE, _EDGE, *(self._of_word(list_form(word)) for word in words), _EDGE, _EDGE]
        rows = []
        for at in range(len(words)):
            two_before, before, word, after, two_after = padded[at : at + 5]
            row = [*word.own, f"<{before.kind}|{word.kind}", f">{word.kind}|{after.kind}"]
            row += [f"-2{feature}" for feature in two_before.from_afar]
            row += [f"-1{feature}" for feature in before.for_neighbours]
            row += [f"1{feature}" for feature in after.for_neighbours]
            row.append(f"2{two_after.kind}")
            rows.append(row)
        return rows

    def _word_features(self, word: str) -> _WordFeatures:
        if not has_arabic(word):
            shape = f"shape={_shape(word)}"
            return _WordFeatures([shape], [shape], [shape], shape)
        prefix, stem = likeliest_split(word, self._words)
        bare = prefix_splits(word)[-1][1]
        as_name, whole = self._words.get(stem, UNSEEN), self._words.get(word, UNSEEN)
        common, sound = f"f={_frequency(word):.0f}", _sound(word)
        cues = [f"cue={cue}" for cue in cues_of(word)]
        kind = _kind(as_name, whole) + "+" * bool(prefix)
        given, family = f"given={as_name.given}", f"family={as_name.family}"
        in_text = f"text={whole.named},{whole.ordinary}"
        own = [f"w={word}", f"stem={bare}", common, sound, common + sound, *cues, *_letters(word)]
        own += [given + common, family + common, given + family, in_text, f"prefix={prefix}{given}"]
        own.append(f"listed={as_name.listed},{whole.ordinary},{stem.startswith(ARTICLE)}")
        if bare != word:
            uses = self._words.get(bare, UNSEEN)
            own += [f"bare{_sound(bare)}", f"bare={_frequency(bare):.0f}"]
            own += [f"bare={_kind(uses, uses)}"]
        near = [f"w={word}", common, sound, given, family, *cues]
        return _WordFeatures(own, near, [kind, *cues], kind)


def _kind(as_name: Uses, whole: Uses) -> str:
    """Whether the word is mostly a given or a family name, and how common it is otherwise."""
    listed = as_name.listed
    role = "none" if not listed else "given" if as_name.given >= as_name.family else "family"
    return f"{role}{(listed + 1) // 2},{(whole.ordinary + 1) // 2}"


def _letters(word: str) -> list[str]:
    long_vowels = sum(letter in "اوي" for letter in word)
    return [
        f"n={min(len(word), _LONGEST_LENGTH)}",
        f"vowels={_VOWEL_BINS * long_vowels // len(word)}",
        *(f"p={word[:length]}" for length in (1, 2, 3)),
        *(f"s={word[-length:]}" for length in (1, 2, 3)),
        *(f"has={letter}" for letter in _LETTERS_OF_ARABIC_WORDS if letter in word),
    ]


def _frequency(word: str) -> float:
    """The list form has ه for a final ة."""
    forms = [word, f"{word[:-1]}ة"] if word.endswith("ه") else [word]
    return max(frequency("arabic", flatten(form)) for form in forms)


def _shape(word: str) -> str:
    if word[:1].isdigit():
        return "number"
    return "latin" if word.isalpha() else word[:1]


@lru_cache(4 * _MOST_REMEMBERED)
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
