"""Takes an English name apart: "and", titles, acronyms, initials, regnal numbers and places."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from oovtranslit.text.latin import fold_accents
from oovtranslit.text.letter_names import ARABIC_NAMES
from oovtranslit.text.ordinals import NUMBER_OF_ROMAN, ordinal
from oovtranslit.text.titles import KINDS_AFTER_A_PLACE, TITLES
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import in_order, joined, weighted_mix
from oovtranslit.transliterators.names.composing import spell_apart, spell_with_places
from oovtranslit.transliterators.names.kinds import Kind
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.places import Places
from oovtranslit.transliterators.names.whole_names import WholeNames
from oovtranslit.transliterators.word_lists import frequency

# Sultan, Imam and Saint start names of their own.
_TITLES = {
    english.lower().removesuffix("."): arabic
    for arabic, english in reversed(TITLES.items())
    if english not in ("Sultan", "Imam", "Saint")
} | {"dr": "د.", "prof": "البروفيسور", "ms": "السيدة", "st": "سانت", "ibn": "ابن"}
_SUFFIXES = {"jr": "الابن", "sr": "الأب"}
_SHORT_FOR_MUHAMMAD = ("mohd", "moh'd", "muhd", "mhd", "md", "mohmd")
_ABBREVIATIONS = ("dr", "prof", "eng", "mr", "mrs", "ms", "st", *_SUFFIXES, *_SHORT_FOR_MUHAMMAD)
_ENDS_IN_AN_ARTICLE = re.compile(r"(?!abd)(\w{3,})u([lrszn])")
_QUEENS = re.compile(r"queen|empress|elizabeth|mary|catherine|margaret|margrethe|anne|\w+[^lb]a")
# X is also the letter, as in Malcolm X.
_KINGS_NUMBERED_X = ("alfonso", "charles", "christian", "constantine", "leo", "louis", "pius")
_VOWEL = re.compile("[AEIOUY]")
_PRONOUNCEABLE = re.compile("[^AEIOUY]?([AEIOUY]+[^AEIOUY]{1,2})*[AEIOUY]*")
_LONGEST_ACRONYM = 5
_RARE_ZIPF = 3.0
_FEWEST_PEOPLE = 5
# Parish and River are surnames too.
_KIND_SHARE, _COMMON_GIVEN_NAME = 0.9, 100


@dataclass(frozen=True)
class EnglishGrammar:
    names: WholeNames
    places: Places | None

    def links(self, word: str, separator: str) -> str | None:
        if separator in (".", ". ") and (len(word) == 1 or word.lower() in _ABBREVIATIONS):
            return f"{word}."
        return word if separator in (" ", "-") else None

    def of_kind(self, kind: Kind) -> "EnglishGrammar":
        return replace(self, places=self.places and self.places.of_kind(kind))

    def spell(self, words: Sequence[Word], nbest: int) -> Spellings:
        return spell_with_places(self._by_letters, self.places, words, nbest)

    def _by_letters(self, words: Sequence[Word], nbest: int) -> Spellings:
        for at, word in enumerate(words[1:-1], 1):
            if between := {"and": " و", "of": " من "}.get(word.text.lower()):
                return spell_apart(self.spell, words[:at], between, words[at + 1 :], nbest)
        words = self._with_articles_apart(words)
        read = [self._read_word(words, at) for at in range(len(words))]
        by_letters = self.names.spell(read, nbest)
        kind = KINDS_AFTER_A_PLACE.get(words[-1].text.lower())
        if not (kind and self.places and len(words) > 1) or words[-1].fixed:
            return by_letters
        is_a_person = self.names.people_named(words[0].text.lower()) >= _COMMON_GIVEN_NAME
        share = 1 - _KIND_SHARE if is_a_person else _KIND_SHARE
        place = joined([in_order([f"{kind} "]), self.spell(words[:-1], nbest)], nbest)
        return weighted_mix([(place, share), (by_letters, 1 - share)])

    def _with_articles_apart(self, words: Sequence[Word]) -> list[Word]:
        """South Asia joins the article to the word before it: Shamsul Haq is Shams al-Haq."""
        apart = []
        for word, following in zip_longest(words, words[1:]):
            ending = _ENDS_IN_AN_ARTICLE.fullmatch(word.text.lower())
            if ending and following and not (word.fixed or following.fixed):
                stem, sound = ending.groups()
                is_spoken_so = sound == "l" or following.text.lower().startswith(sound)
                if is_spoken_so and self._is_compound(word.text, stem, following.text):
                    apart += [Word(stem), Word("al")]
                    continue
            apart.append(word)
        return apart

    def _is_compound(self, whole: str, stem: str, following: str) -> bool:
        """Whether Arabic text has the two halves, but not the whole, as it has Rasul."""

        def is_common(*words: str) -> bool:
            arabic = self.names.spell([Word(word.lower()) for word in words], 1).texts[0]
            return frequency("arabic", arabic) > _RARE_ZIPF

        return not is_common(whole) and is_common(stem) and is_common("al", following)

    def _read_word(self, words: Sequence[Word], at: int) -> Word:
        """The word in lower case, with its Arabic fixed if a rule gives it."""
        word = words[at]
        if not word.fixed and word.text.lower().removesuffix(".") in _SHORT_FOR_MUHAMMAD:
            return Word("muhammad")
        arabic = None if word.fixed else self._by_rule(words, at)
        return Word(word.text.lower(), in_order([arabic]) if arabic else word.fixed)

    def _by_rule(self, words: Sequence[Word], at: int) -> str | None:
        typed = words[at].text
        word = typed.lower().removesuffix(".")
        is_last = at + 1 == len(words)
        if not is_last and word in _TITLES and (at == 0 or word in _ABBREVIATIONS):
            return _TITLES[word]
        if at > 0 and word in _SUFFIXES:
            return _SUFFIXES[word]
        if at > 0 and typed in NUMBER_OF_ROMAN and (is_last or len(typed) > 1):
            before = [each.text.lower() for each in words[:at]]
            if typed != "X" or before[-1] in _KINGS_NUMBERED_X:
                is_woman = any(_QUEENS.fullmatch(name) for name in (before[0], before[-1]))
                return ordinal(NUMBER_OF_ROMAN[typed], feminine=is_woman)
        letters = fold_accents(word)
        is_initial = len(letters) == 1 and (typed != word or letters not in "aeiy")
        if (is_initial or self._is_acronym(typed, words)) and set(letters) <= set(ARABIC_NAMES):
            return " ".join(ARABIC_NAMES[letter] for letter in letters)
        return None

    def _is_acronym(self, word: str, words: Sequence[Word]) -> bool:
        """BBC and CIA are read as letters; NATO, and a name typed in capitals, as words."""
        if not word.isupper() or len(word) > _LONGEST_ACRONYM:
            return False
        if not _VOWEL.search(word):
            return True
        is_shouted = len(words) > 1 and all(each.text.isupper() for each in words)
        if is_shouted or self.names.people_named(word.lower()) >= _FEWEST_PEOPLE:
            return False
        return len(word) <= 3 or not _PRONOUNCEABLE.fullmatch(word)
