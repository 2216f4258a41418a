"""How a method fares on the gold names, which BLEU barely sees."""

from collections.abc import Sequence
from functools import lru_cache

from oovtranslit.evaluation.translation.results import Output, decisions_for
from oovtranslit.files.name_list import ListedName
from oovtranslit.text.escaping import escape, unescape
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.spelling_variants import are_variants, sound_key

RIGHT, VARIANT = "right", "spelling_variant"
CAUSES = (VARIANT, "not_detected", "not_among_candidates", "not_chosen")

_SHORTEST_NAME = 3
_PUNCTUATION = ".,;:!?\"'()“”"


def has_name(line: str, name: str) -> bool:
    """Whether `name` is among the words of the tokenised line, ignoring case and accents.

    A hyphen parts words, so "Berners-Lee" has "Berners".
    """
    wanted = f" {fold_accents(name)} ".replace("-", " ")
    return any(wanted in words for words in _searchable(line))


@lru_cache(64)
def _searchable(line: str) -> tuple[str, str]:
    words = fold_accents(unescape(line)).replace("-", " ")
    rejoined = words.replace(" '", "'")  # the tokeniser splits a name such as O'Neill
    return f" {words} ", f" {rejoined} "


def verdict_on(name: ListedName, output: Output) -> str | None:
    """`RIGHT`, or the cause of the miss. None for a miss where no decisions were recorded."""
    line = output.tokens
    if has_name(line, name.name):
        return RIGHT
    if _find_variant(line, name.name):
        return VARIANT
    if output.decisions is None:
        return None
    spellings = _offered_spellings(name, output)
    if not spellings:
        return "not_detected"
    return "not_chosen" if _can_spell(spellings, name.name) else "not_among_candidates"


def _offered_spellings(name: ListedName, output: Output) -> set[str]:
    records = decisions_for(name, output)
    return {option["name"] for record in records for option in record["candidates"]} - {""}


def _can_spell(spellings: set[str], name: str) -> bool:
    """The name may be part of a longer spelling, or be put together from one for each word."""
    if any(has_name(spelling, name) for spelling in spellings):
        return True
    return set(fold_accents(name).split()) <= set(map(fold_accents, spellings))


@lru_cache(2000)  # the verdict, the normalised BLEU and the page all ask
def _find_variant(line: str, name: str) -> slice | None:
    """Which tokens spell a variant. It may have fewer words: Abdulrahman for Abdel Rahman."""
    tokens = unescape(line).split()
    for length in range(len(name.split()), 0, -1):
        for start in range(len(tokens) - length + 1):
            words = tokens[start : start + length]
            if all(map(sound_key, words)) and are_variants(" ".join(words), name):
                return slice(start, start + length)
    return None


def with_reference_spellings(names: Sequence[ListedName], line: str) -> str:
    """The line with each variant of a gold name respelled, for Lee's normalised BLEU."""
    for name in names:
        if not has_name(line, name.name) and (place := _find_variant(line, name.name)):
            words = line.split()
            words[place] = [escape(name.name.lower())]
            line = " ".join(words)
    return line


def count_broken_names(reference: str, before: str, after: str) -> int:
    """How many capitalised words inside a reference the tokens `before` have and `after` lack."""
    names = _capitalised_words(reference) if before != after else ()
    return sum(has_name(before, name) and not has_name(after, name) for name in names)


def _capitalised_words(sentence: str) -> set[str]:
    """Without the first word, whose capital says nothing."""
    words = {word.strip(_PUNCTUATION) for word in sentence.split()[1:]}
    return {word for word in words if len(word) >= _SHORTEST_NAME and word.istitle()} - {"The"}
