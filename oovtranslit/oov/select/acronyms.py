"""Selects acronyms that are written as the names of their letters, such as إتش إس بي سي."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.select.glossary import glossary_names
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import clean, normalize
from oovtranslit.text.clitics import prefix_splits
from oovtranslit.text.letter_names import letters_named
from oovtranslit.transliterators.word_lists import frequency

_ALSO_WORDS = {"في", "إن", "أن", "ان", "أو", "او", "أي", "اي", "أم", "ام", "كي", "آل", "ال", "زي"}
# Zipf frequencies: of a word such as التي, which only looks like a prefix and a letter, and what
# one more letter is worth against a commoner acronym.
_COMMON_WORD, _WORTH_OF_A_LETTER = 4.5, 1.5
_MOST_LETTERS = 8


def acronyms(sentence: Sentence, context: Context) -> Iterator[Span]:
    words = [clean(token.raw) for token in sentence.tokens]
    for run in _runs_of_letters(words):
        parts = (range(*ends) for ends in combinations(range(run.start, run.stop + 1), 2))
        possible = [part for part in parts if _is_acronym(part, run, words)]
        if not possible:
            continue
        best = max(possible, key=lambda part: _score(words[part.start : part.stop]))
        are_initials = any(set(best) < set(name) for name in sentence.people)
        entries = glossary_names(sentence, context)
        if not are_initials and all(set(best).isdisjoint(entry.positions) for entry in entries):
            yield Span(sentence, best.start, best.stop, Reason.ACRONYM, forced=True)


def letter_stem(word: str) -> str:
    """`word` without its prefix, if that leaves the name of a letter; else empty."""
    return next((stem for _, stem in prefix_splits(word) if _is_letter(stem)), "")


def _is_letter(word: str) -> bool:
    return len(word) > 1 and bool(letters_named(word))


def _runs_of_letters(words: Sequence[str]) -> list[range]:
    runs: list[range] = []
    for at, word in enumerate(words):
        if runs and runs[-1].stop == at and _is_letter(word):
            runs[-1] = range(runs[-1].start, at + 1)
        elif letter_stem(word):
            runs.append(range(at, at + 1))
    return [run for run in runs if 1 < len(run) <= _MOST_LETTERS]


def _is_acronym(part: range, run: range, words: Sequence[str]) -> bool:
    """Only ordinary words may be left off a run: في بي بي سي is "in the BBC"."""
    sure = [at for at in run if not _is_also_a_word(words[at])]
    if not sure or not set(sure) <= set(part):
        return False
    if part.start in sure and part[-1] in sure:
        return len(part) > 1
    return len(part) > 2 and _english_frequency(words[part.start : part.stop]) > 0


def _is_also_a_word(word: str) -> bool:
    if _is_letter(word):
        return word in _ALSO_WORDS
    return letter_stem(word) in _ALSO_WORDS or frequency("arabic", normalize(word)) > _COMMON_WORD


def _score(words: Sequence[str]) -> float:
    return _english_frequency(words) + _WORTH_OF_A_LETTER * len(words)


def _english_frequency(words: Sequence[str]) -> float:
    choices = product(*(letters_named(letter_stem(word)) for word in words))
    return max(frequency("latin", "".join(letters)) for letters in choices)
