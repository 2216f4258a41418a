"""Keeps the values of numbers, which junk entries of a phrase table change, drop or invent."""

import re
import unicodedata
from collections.abc import Sequence

# The digits of an escape such as &#91; are no number.
_NUMBER = re.compile(r"(?<!&#)(?<!\d)\d+(?:[.,:]\d+)*")
_GROUPED = re.compile(r"\d{1,3}(?:,\d{3})+(?:\.\d+)?")
_CARDINALS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty"
)
_ORDINALS = (
    "zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
)
_TENS = "thirty forty fifty sixty seventy eighty ninety hundred"
_IN_WORDS = {
    **{word: str(value) for value, word in enumerate(_CARDINALS.split())},
    **{word: str(value) for value, word in enumerate(_ORDINALS.split())},
    **{word: str(10 * tens) for tens, word in enumerate(_TENS.split(), 3)},
}
_MULTIPLIERS = ("hundred", "thousand", "million", "billion", "trillion", "dozen")
_ORDINAL_ENDING = re.compile(r"(?<=\d)(st|nd|rd|th)$")


def is_number(token: str) -> bool:
    return _NUMBER.fullmatch(token) is not None


def english_ordinal(number: int) -> str:
    """Up to the ninety-ninth."""
    cardinals, ordinals = _CARDINALS.split(), _ORDINALS.split()
    if number < len(ordinals):
        return ordinals[number]
    tens, units = divmod(number, 10)
    if tens == 1:
        return f"{cardinals[number]}th"
    word = ["twenty", *_TENS.split()][tens - 2]
    return f"{word}-{ordinals[units]}" if units else f"{word[:-1]}ieth"


def with_numbers_of(source: Sequence[str], target: Sequence[str]) -> list[str]:
    """A phrase's translation, with each of the phrase's numbers and no other.

    A number may be spelled out, or have commas. Words may stand for numbers too, so a phrase
    with words and no digits is left alone.
    """
    numbers = [token for token in source if is_number(token)]
    has_words = any(map(str.isalpha, "".join(source)))
    if not has_words and (numbers or any(_NUMBER.search(word) for word in target)):
        return list(target if _say_the_same(source, target) else source)
    if not numbers:
        return _without_stray_minutes(target)

    missing, strangers = list(numbers), []
    for at, word in enumerate(target):
        values = _values(word)
        own = [number for number in missing if _value(number) in values]
        for number in dict.fromkeys(own):
            missing.remove(number)
        if not own and _NUMBER.search(word):
            strangers.append(at)
    # "20 ألف" may well be "20,000".
    if len(missing) == len(strangers) == 1 and _is_scaled(missing[0], target[strangers[0]], source):
        return list(target)
    words = list(target)
    for at in strangers:
        words[at] = missing.pop(0) if missing else ""
    words = [*missing, *words] if is_number(source[0]) else [*words, *missing]
    return [word for word in words if word]


def _without_stray_minutes(target: Sequence[str]) -> list[str]:
    """A table learns `: 00 gmt` from times on the hour, and would add it to any time."""
    for stray in (["00"], [":", "00"]):
        if list(target[: len(stray)]) == stray:
            return list(target[len(stray) :])
    return list(target)


def _say_the_same(source: Sequence[str], target: Sequence[str]) -> bool:
    """For a phrase of numbers and signs. Small words such as "in" may come with them."""
    wanted = [_value(token) for token in source if is_number(token)]
    found = [value for word in target for value in _values(word)]
    are_bare = all(
        is_number(_ORDINAL_ENDING.sub("", word)) for word in target if _NUMBER.search(word)
    )
    changes_unit = any(
        (word in _MULTIPLIERS or word in ("%", "$")) and word not in source for word in target
    )
    return found == wanted and are_bare and not changes_unit


def _is_scaled(number: str, word: str, source: Sequence[str]) -> bool:
    says_thousand = any(token in ("الف", "الفا", "الاف") for token in source)
    return says_thousand and _value(word) == f"{_value(number)}000"


def _values(word: str) -> list[str]:
    if word.lower() in _IN_WORDS:
        return [_IN_WORDS[word.lower()]]
    return [_value(found) for found in _NUMBER.findall(unicodedata.normalize("NFKC", word))]


def _value(number: str) -> str:
    return number.replace(",", "") if _GROUPED.fullmatch(number) else number
