"""The features of the bundled tagger. Its weights refer to them, so a change needs retraining."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, Self

from oovtranslit.oov.select.cues import cues_of
from oovtranslit.oov.select.name_sound import sound_feature
from oovtranslit.oov.select.name_words import UNSEEN, NameWords, Uses, likeliest_split, list_form
from oovtranslit.text.arabic import flatten, has_arabic
from oovtranslit.text.clitics import ARTICLE, prefix_splits
from oovtranslit.transliterators.word_lists import frequency

_LETTERS_OF_ARABIC_WORDS = "ءعحضظصقثذغ"
_LONGEST_LENGTH, _VOWEL_BINS = 10, 5
_MOST_REMEMBERED = 10_000


class _WordFeatures(NamedTuple):
    own: Sequence[str]
    two_before: Sequence[str]
    """What it gives to the word that it stands two places before."""
    before: Sequence[str]
    after: Sequence[str]
    kind: str
    """A coarse class, which is paired with the neighbours' classes."""

    @classmethod
    def of(cls, own: list[str], near: list[str], from_afar: list[str], kind: str) -> Self:
        return cls(
            own,
            two_before=[f"-2{feature}" for feature in from_afar],
            before=[f"-1{feature}" for feature in near],
            after=[f"1{feature}" for feature in near],
            kind=kind,
        )


_EDGE = _WordFeatures.of([], ["edge"], [], "edge")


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
            row += [*two_before.two_before, *before.before, *after.after, f"2{two_after.kind}"]
            rows.append(row)
        return rows

    def _word_features(self, word: str) -> _WordFeatures:
        if not has_arabic(word):
            shape = f"shape={_shape(word)}"
            return _WordFeatures.of([shape], [shape], [shape], shape)
        prefix, stem = likeliest_split(word, self._words)
        bare = prefix_splits(word)[-1][1]
        as_name, whole = self._words.get(stem, UNSEEN), self._words.get(word, UNSEEN)
        common, sound = f"f={_frequency(word):.0f}", sound_feature(word)
        cues = [f"cue={cue}" for cue in cues_of(word)]
        kind = _kind(as_name, whole) + "+" * bool(prefix)
        given, family = f"given={as_name.given}", f"family={as_name.family}"
        in_text = f"text={whole.named},{whole.ordinary}"
        own = [f"w={word}", f"stem={bare}", common, sound, common + sound, *cues, *_letters(word)]
        own += [given + common, family + common, given + family, in_text, f"prefix={prefix}{given}"]
        own.append(f"listed={as_name.listed},{whole.ordinary},{stem.startswith(ARTICLE)}")
        if bare != word:
            uses = self._words.get(bare, UNSEEN)
            own += [f"bare{sound_feature(bare)}", f"bare={_frequency(bare):.0f}"]
            own += [f"bare={_kind(uses, uses)}"]
        near = [f"w={word}", common, sound, given, family, *cues]
        return _WordFeatures.of(own, near, [kind, *cues], kind)


def _kind(as_name: Uses, whole: Uses) -> str:
    """Whether the word is mostly a given or a family name, and how common it is otherwise."""
    listed = as_name.listed
    role = "none" if not listed else "given" if as_name.given >= as_name.family else "family"
    return f"{role}{(listed + 1) // 2},{(whole.ordinary + 1) // 2}"


def _letters(word: str) -> list[str]:
    long_vowels = sum(map(word.count, "اوي"))
    return [
        f"n={min(len(word), _LONGEST_LENGTH)}",
        f"vowels={_VOWEL_BINS * long_vowels // len(word)}",
        *(f"p={word[:1]}", f"p={word[:2]}", f"p={word[:3]}"),
        *(f"s={word[-1:]}", f"s={word[-2:]}", f"s={word[-3:]}"),
        *[f"has={letter}" for letter in _LETTERS_OF_ARABIC_WORDS if letter in word],
    ]


def _frequency(word: str) -> float:
    """The list form has ه for a final ة."""
    forms = [word, f"{word[:-1]}ة"] if word.endswith("ه") else [word]
    return max([frequency("arabic", flatten(form)) for form in forms])


def _shape(word: str) -> str:
    if word[:1].isdigit():
        return "number"
    return "latin" if word.isalpha() else word[:1]
