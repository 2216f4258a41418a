"""Acronyms that are written as the names of their letters, such as إتش إس بي سي."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from oovtranslit.oov.propose.weights import Features
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import clean
from oovtranslit.text.clitics import prefix_splits
from oovtranslit.text.letter_names import is_only_a_letter, letters_named
from oovtranslit.transliterators.word_lists import frequency

_MOST_LETTERS = 8


def letter_names(sentence: Sentence, context: Context) -> Iterator[range]:
    """Every part of a run of them, since في بي بي سي is "in the BBC"."""
    runs: list[range] = []
    for at, token in enumerate(sentence.tokens):
        if runs and runs[-1].stop == at and _is_letter(token.raw):
            runs[-1] = range(runs[-1].start, at + 1)
        elif letter_stem(token.raw):
            runs.append(range(at, at + 1))
    for run in (run for run in runs if len(run) <= _MOST_LETTERS):
        parts = (range(*ends) for ends in combinations(range(run.start, run.stop + 1), 2))
        yield from (part for part in parts if len(part) > 1)


def acronym_features(words: Sequence[str]) -> Features:
    stems = [letter_stem(words[0]), *words[1:]]
    if not 1 < len(stems) <= _MOST_LETTERS or not all(map(_is_letter, stems)):
        return {}
    acronyms = map("".join, product(*map(letters_named, stems)))
    return {
        "letters": len(stems),
        "only_letters": sum(map(is_only_a_letter, stems)),
        "english_frequency": max(frequency("latin", acronym) for acronym in acronyms),
    }


def letter_stem(word: str) -> str:
    """`word` without its prefix, if that leaves the name of a letter; else empty."""
    return next((stem for _, stem in prefix_splits(clean(word)) if _is_letter(stem)), "")


def _is_letter(word: str) -> bool:
    return len(word) > 1 and bool(letters_named(word))
