"""Takes an Arabic name apart: "and", titles, blessings, letters, regnal numbers and places.

What remains are the words of one person or place, which `WholeNames` spells together.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from oovtranslit.text.arabic import after_letters, clean, normalize
from oovtranslit.text.blessings import blessing_at
from oovtranslit.text.folding import fold
from oovtranslit.text.letter_names import is_only_a_letter, letters_named
from oovtranslit.text.ordinals import ROMAN_OF_ORDINAL
from oovtranslit.text.titles import ALSO_NAMES, BEFORE_A_PLACE, KINDS_OF_PLACE, SHORT_TITLES, TITLES
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import in_order, joined, normalized, weighted_mix
from oovtranslit.transliterators.names.composing import spell_apart, spell_with_places
from oovtranslit.transliterators.names.kinds import Kind
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.places import Places
from oovtranslit.transliterators.names.whole_names import WholeNames
from oovtranslit.transliterators.word_lists import frequency

_TITLES = {fold(arabic): english for arabic, english in TITLES.items()}
_TWO_WORD_TITLES = {fold(arabic) for arabic in TITLES if " " in arabic}
_BEFORE_A_PLACE = {fold(arabic): english for arabic, english in BEFORE_A_PLACE.items()}
_KINDS_OF_PLACE = {fold(arabic): english for arabic, english in KINDS_OF_PLACE.items()}
_SUFFIXES = {fold("الابن"): "Jr.", fold("الأب"): "Sr.", **ROMAN_OF_ORDINAL}
_AFTER_A_TITLE = re.compile(r"\.? ?[/\\:] ?| ?[-–] | - ?")

# The log odds that a و before a later word is "and", and that a whole name starts with "and".
_AND_ODDS = -4.5
_LEADING_AND_ODDS = -10.0
_SHORTEST_AFTER_AND = 3
_SHORTEST_ACRONYM, _LONGEST_ACRONYM = 3, 8


@dataclass(frozen=True)
class ArabicGrammar:
    names: WholeNames
    places: Places | None
    hidden_places: Places | None = None
    """Those that are to be spelled by their letters, though English has a name for them."""
    kind: Kind | None = None
    of_any_kind: "ArabicGrammar | None" = None
    """Spells the realm of a king, where this one spells only people."""

    def of_kind(self, kind: Kind) -> "ArabicGrammar":
        places = self.places and self.places.of_kind(kind)
        hidden = self.hidden_places and self.hidden_places.of_kind(kind)
        return ArabicGrammar(
            self.names.of_kind(kind), places, hidden, kind, self.of_any_kind or self
        )

    def links(self, word: str, separator: str) -> str | None:
        if separator != " " and _AFTER_A_TITLE.fullmatch(separator) and _is_a_title(word):
            return f"{word}/"
        if separator in (".", ". ") and letters_named(word):
            return f"{word}."
        return word if separator == " " else None

    def spell(self, words: Sequence[Word], nbest: int) -> Spellings:
        if self.hidden_places and self.hidden_places.knows(words):
            found = self.of_kind("place")._by_letters(words, nbest)
            return self.hidden_places.leave_out(words, found)
        return spell_with_places(self._by_letters, self.places, words, nbest)

    def _by_letters(self, words: Sequence[Word], nbest: int) -> Spellings:
        if len(words) == 1:  # only "and" can stand in one word with a name
            return self._with_and(words, nbest) or self.names.spell(words, nbest)
        rules = (
            self._with_blessing,
            self._with_and,
            self._with_title,
            self._with_acronym,
            self._with_kind_of_place,
            self._with_realm,
        )
        for rule in rules:
            if found := rule(words, nbest):
                return found
        return self.names.spell(_fix_suffixes(_fix_initials(words)), nbest)

    def _with_blessing(self, words: Sequence[Word], nbest: int) -> Spellings | None:
        texts = [word.text for word in words]
        for start in range(len(words)):
            if blessing := blessing_at(texts, start):
                end, english = blessing
                between = f" ({english}) " if start else f"{english} "
                return spell_apart(self.spell, words[:start], between, words[end:], nbest)
        return None

    def _with_and(self, words: Sequence[Word], nbest: int) -> Spellings | None:
        for at, word in enumerate(words):
            if word.fixed or not word.text.startswith("و"):
                continue
            rest = after_letters(word.text, 1)
            after = [Word(rest), *words[at + 1 :]] if rest else words[at + 1 :]
            if after and rest != "." and (not rest or self._is_and(word, after, is_first=at == 0)):
                found = spell_apart(self.spell, words[:at], " and ", after, nbest)
                odds = _AND_ODDS if at else _LEADING_AND_ODDS
                return found._replace(evidence=found.evidence + odds)
        return None

    def _is_and(self, word: Word, after: Sequence[Word], *, is_first: bool) -> bool:
        """Whether the و is "and", as in وأحمد, or the name's own, as in وليد."""
        rest = after[0].text
        if len(clean(rest)) < _SHORTEST_AFTER_AND:
            return False
        if rest[0] in "أإآ" or is_first or self.kind == "person":
            return rest[0] in "أإآ"
        if self.places and self.places.knows(after) and not self.names.people_named(word.text):
            return True
        whole, alone = (self.names.spell([each], 1).evidence for each in (word, after[0]))
        return alone + _AND_ODDS > whole

    def _with_title(self, words: Sequence[Word], nbest: int) -> Spellings | None:
        for short, title in SHORT_TITLES.items():
            rest = words[len(short) :]
            is_before_a_name = rest and not rest[0].text.endswith(".")
            if (
                is_before_a_name
                and tuple(normalize(word.text) for word in words[: len(short)]) == short
            ):
                return spell_apart(self.spell, [], f"{title} ", rest, nbest)
        length = 2 if fold("".join(word.text for word in words[:2])) in _TWO_WORD_TITLES else 1
        typed = "".join(word.text for word in words[:length])
        title = _TITLES.get(fold(typed.removesuffix("/")), "")
        rest = words[length:]
        if not title or not rest or any(word.fixed for word in words[:length]):
            return None
        is_plainly_a_title = typed.endswith("/") or _is_a_title(rest[0].text.rstrip("./"))
        if title in ALSO_NAMES and not is_plainly_a_title and self._is_own_name(title, rest):
            return None
        return spell_apart(self.spell, [], f"{title} ", rest, nbest)

    def _is_own_name(self, title: str, rest: Sequence[Word]) -> bool:
        """السيد is also an Arab given name, which one more word makes whole."""
        if self.kind == "place":
            return True
        may_be = title == "Mr." and (self.kind == "person" or len(rest) == 1)
        return may_be and self.names.arab_share(rest) > 0.5

    def _with_acronym(self, words: Sequence[Word], nbest: int) -> Spellings | None:
        """Three letter names in a row, or a name of two. Fewer are initials."""
        for start, end in _runs_of_letter_names(words):
            is_whole = end - start == len(words)
            is_dotted = any(word.text.endswith(".") for word in words[start:end])
            if is_whole or (end - start >= _SHORTEST_ACRONYM and not (is_dotted and words[end:])):
                acronym = Word("", _acronyms(words[start:end]))
                return self.names.spell([*words[:start], acronym, *words[end:]], nbest)
        return None

    def _with_kind_of_place(self, words: Sequence[Word], nbest: int) -> Spellings | None:
        if self.places is None or any(word.fixed for word in words[:1]):
            return None
        if patterns := _KINDS_OF_PLACE.get(fold(words[0].text)):
            place = self.spell(words[1:], nbest)
            readings = [
                (place._replace(texts=[pattern.format(text) for text in place.texts]), share)
                for pattern, share in patterns.items()
            ]
            return weighted_mix(readings)
        return None

    def _with_realm(self, words: Sequence[Word], nbest: int) -> Spellings | None:
        """After a regnal number English leaves the title out: Richard I of England."""
        grammar = self.of_any_kind or self
        for at, word in enumerate(words[1:-1], 1):
            english = _BEFORE_A_PLACE.get(fold(word.text))
            if english and grammar.places and grammar.places.knows(words[at + 1 :]):
                is_numbered = _fix_suffixes(words[:at])[-1].fixed is not None
                between = " of " if english == "of" or is_numbered else f", {english} "
                pieces = [self.spell(words[:at], nbest), in_order([between])]
                return joined([*pieces, grammar.spell(words[at + 1 :], nbest)], nbest)
        return None


def _is_a_title(word: str) -> bool:
    return fold(word) in _TITLES or (f"{normalize(word)}/",) in SHORT_TITLES


def _letters(word: Word) -> str:
    return "" if word.fixed else letters_named(word.text.removesuffix("."))


def _runs_of_letter_names(words: Sequence[Word]) -> list[tuple[int, int]]:
    runs: list[tuple[int, int]] = []
    for at, word in enumerate(words):
        if _letters(word):
            start = runs.pop()[0] if runs and runs[-1][1] == at else at
            runs.append((start, at + 1))
    return runs


def _acronyms(words: Sequence[Word]) -> Spellings:
    """Where a name can be two letters, as بي can, the acronym that English uses wins."""
    choices = [_letters(word) for word in words]
    if len(choices) > _LONGEST_ACRONYM:
        choices = [letters[0] for letters in choices]
    scored = []
    for letters in product(*choices):
        ranks = sum(own.index(letter) for own, letter in zip(choices, letters, strict=True))
        zipf = frequency("latin", "".join(letters))
        scored.append(("".join(letters).upper(), zipf * math.log(10) - ranks))
    return normalized(scored, len(scored))._replace(evidence=0.0)


def _fix_initials(words: Sequence[Word]) -> list[Word]:
    """A letter name that may be a word, such as دي, counts only with a dot or beside another."""
    fixed = list(words)
    for start, end in _runs_of_letter_names(words):
        sure = [is_only_a_letter(word.text) or word.text.endswith(".") for word in words[start:end]]
        if any(sure) or (start == 0 and end > 1):
            for at in range(start, end):
                dot = "." if at + 1 < len(words) or words[at].text.endswith(".") else ""
                initials = [letter.upper() + dot for letter in _letters(words[at])]
                fixed[at] = Word(words[at].text, in_order(initials))
    return fixed


def _fix_suffixes(words: Sequence[Word]) -> list[Word]:
    """Regnal numbers, of one word or two, and "Jr." Al Thani is a house, not a number."""
    fixed = list(words[:1])
    rest = list(words[1:])
    while rest:
        for length in (2, 1):
            text = " ".join(word.text for word in rest[:length])
            suffix = _SUFFIXES.get(fold(text))
            is_in_a_name = {fold(fixed[-1].text), fold(rest[0].text)} & {"ال", "عبد", "ابو"}
            if suffix and not rest[0].fixed and not is_in_a_name:
                rest[:length] = [Word(text, in_order([suffix]))]
                break
        fixed.append(rest.pop(0))
    return fixed
