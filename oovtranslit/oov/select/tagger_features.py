"""The features of the bundled tagger. Its weights refer to them, so a change needs retraining."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from oovtranslit.oov.select.name_sound import Sound, sound_of
from oovtranslit.oov.select.name_words import UNSEEN, NameWords, Uses, likeliest_split
from oovtranslit.text.arabic import flatten, has_arabic
from oovtranslit.text.clitics import ARTICLE, prefix_splits
from oovtranslit.text.folding import list_form
from oovtranslit.text.name_cues import KIND_AFTER, cues_of
from oovtranslit.text.particles import NAMES_OR_PREPOSITIONS
from oovtranslit.transliterators.word_lists import frequency

_LETTERS_OF_ARABIC_WORDS = "ءعحضظصقثذغ"
_LONGEST_LENGTH, _VOWEL_BINS, _NATS_PER_BIN = 10, 5, 1.5
_MOST_REMEMBERED = 10_000


class _WordFeatures(NamedTuple):
    own: Sequence[str]
    two_before: Sequence[str]
    """What it gives to the word that it stands two places before."""
    before: Sequence[str]
    after: Sequence[str]
    kind: str
    """A coarse class, which is paired with the neighbours' classes."""
    stem: str = ""
    introduces: str = ""
    """Its cue, if it is a word such as قرية or صحيفة."""
    after_a_cue: Sequence[str] = ()


def _of_a_sign(shape: str) -> _WordFeatures:
    return _WordFeatures([shape], [f"-2{shape}"], [f"-1{shape}"], [f"1{shape}"], shape)


_EDGE = _of_a_sign("edge")


class Featurizer:
    """Training makes one for each fold, from counts that leave the fold out."""

    def __init__(self, words: NameWords, sound_of: Callable[[str], Sound] = sound_of) -> None:
        self._words = words
        self._sound_of = sound_of
        self._of_word = lru_cache(_MOST_REMEMBERED)(self._word_features)

    def of_sentence(self, words: Sequence[str]) -> list[list[str]]:
        forms = [*map(list_form, words)]
        padded = [_EDGE, _EDGE, *map(self._of_word, forms), _EDGE, _EDGE]
        rows = []
        for at, form in enumerate(forms):
            two_before, before, word, after, two_after = padded[at : at + 5]
            row = [*word.own, f"<{before.kind}|{word.kind}", f">{word.kind}|{after.kind}"]
            row += [*two_before.two_before, *before.before, *after.after, f"2{two_after.kind}"]
            if cue := before.introduces or (not before.stem and two_before.introduces):
                row += [cue + feature for feature in word.after_a_cue]
            if f"{before.stem}_{form}" in self._words:
                row.append("ends_a_listed_pair")
            if at + 1 < len(forms) and f"{word.stem}_{forms[at + 1]}" in self._words:
                row.append("starts_a_listed_pair")
            if form in NAMES_OR_PREPOSITIONS:
                types_maqsura = any("ى" in other for other in words)
                row += [f"ali{types_maqsura}", f"ali<{before.kind}", f"ali>{after.kind}"]
            rows.append(row)
        return rows

    def _word_features(self, word: str) -> _WordFeatures:
        if not has_arabic(word):
            return _of_a_sign(f"shape={_shape(word)}")
        prefix, stem = likeliest_split(word, self._words)
        bare = prefix_splits(word)[-1][1]
        as_name, whole = self._words.get(stem, UNSEEN), self._words.get(word, UNSEEN)
        common, sound, classes = f"f={_frequency(word):.0f}", self._sound(word), cues_of(word)
        cues = [f"cue={cue}" for cue in classes]
        introduces = next((cue for cue in classes if cue in KIND_AFTER), "")
        cues += [f"cue={classes[introduces]}"] if introduces else []
        kind = _kind(as_name, whole) + "+" * bool(prefix)
        given, family = f"given={as_name.given}", f"family={as_name.family}"
        in_text, is_definite = f"text={whole.named},{whole.ordinary}", stem.startswith(ARTICLE)
        place = f"place={as_name.place},{whole.ordinary}"
        own = [f"w={word}", f"stem={bare}", common, sound, common + sound, *cues, *_letters(word)]
        own += [given + common, family + common, given + family, in_text, f"prefix={prefix}{given}"]
        own += [f"listed={as_name.listed},{whole.ordinary},{is_definite}", place]
        own.append(f"english={self._sound_of(word).english_zipf:.0f},{whole.ordinary > 0}")
        if bare != word:
            uses = self._words.get(bare, UNSEEN)
            own += [f"bare{self._sound(bare)}", f"bare={_frequency(bare):.0f}"]
            own += [f"bare={_kind(uses, uses)}", f"bare={uses.named},{uses.ordinary}"]
        near = [f"w={word}", common, sound, given, family, *cues]
        return _WordFeatures(
            own,
            two_before=[f"-2{feature}" for feature in (kind, *cues)],
            before=[f"-1{feature}" for feature in near],
            after=[f"1{feature}" for feature in near],
            kind=kind,
            stem=stem,
            introduces=introduces,
            after_a_cue=[f"{is_definite}{common}", f"{is_definite}{word[-2:]}", place, word],
        )

    def _sound(self, word: str) -> str:
        return f"e={self._sound_of(word).surplus // _NATS_PER_BIN:.0f}"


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
