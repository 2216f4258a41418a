"""Splits a run of words whose spaces were lost."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import regex

from oovtranslit.oov.prepare.word_model import WordModel
from oovtranslit.text.arabic import normalize
from oovtranslit.text.name_cues import CLOSING_PARTICLES

_LETTER = regex.compile(r"\P{M}\p{M}*")
_SHORTEST_PART, _LONGEST_PART = 2, 15
# The odds of each further lost space, in a word that has lost one.
_ANOTHER_LOST_SPACE = 0.1
# ة, ى and a doubled vowel mark end a word, and some letters never start one.
_FINAL_LETTER = regex.compile("[ةى\u064b-\u064d]")
_AFTER_FATHATAN = regex.compile("\u064b[اى]")
_NEVER_FIRST = tuple("ةىئؤء")
_ODDS_OF_A_FINAL_LETTER_INSIDE = 1e-4
# Two letters are a word by accident, unless they are a very common one.
_LEAST_PROBABILITY_OF_TWO_LETTERS, _ODDS_OF_AN_ACCIDENT = 1e-4, 0.01
# The parts of a compound name, which is one word with or without a space.
_FIRST_OF_A_COMPOUND = regex.compile("[وف]?[لب]?(عبد|ابو)")


class Split(NamedTuple):
    words: list[str]
    """As they were typed."""
    log_odds: float
    """Against the run as one word, without the odds of losing a space at all."""


def split_run(typed: str, model: WordModel, least_log_odds: float) -> Split | None:
    """The likeliest two or more words that make up a token, if their odds are high enough.

    A Viterbi search from left to right: `best[end]` holds the score and the cuts of the likeliest
    split of the first `end` letters. It passes over each word that is too rare to reach the odds
    even before the likeliest last word.
    """
    letters = _LETTER.findall(typed)
    size = len(letters)
    as_one_word = _logprob(letters, model)
    least_score = as_one_word + least_log_odds
    most_for_rest = _most_for_last_word(letters, model)
    best: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, (0,))}
    for start in range(size):
        if start not in best or (start and letters[start].startswith(_NEVER_FIRST)):
            continue
        score, cuts = best[start]
        if score + most_for_rest[start] < least_score:
            continue
        cost = math.log(_ANOTHER_LOST_SPACE) if len(cuts) > 2 else 0.0
        longest = min(_LONGEST_PART, size - 1)
        for end in range(start + _SHORTEST_PART, min(start + longest, size) + 1):
            needed = least_score - score - cost - most_for_rest[end]
            logprob = _logprob(letters[start:end], model, math.exp(min(needed, 0)))
            longer = (score + cost + logprob, (*cuts, end))
            if longer[0] > best.get(end, (-math.inf,))[0]:
                best[end] = longer
    if size == 0 or size not in best or best[size][0] < least_score:
        return None
    score, cuts = best[size]
    words = _join_compounds(["".join(letters[start:end]) for start, end in pairwise(cuts)])
    if len(words) == 1:
        return None
    return Split(words, score - as_one_word)


def _most_for_last_word(letters: Sequence[str], model: WordModel) -> list[float]:
    """For each position, a limit to the log probability of a last word from there or later."""
    most = [-math.inf] * len(letters) + [0.0]
    for start in reversed(range(len(letters) - _SHORTEST_PART + 1)):
        most[start] = most[start + 1]
        if start and len(letters) - start <= _LONGEST_PART:
            word = normalize("".join(letters[start:]))
            most[start] = max(most[start], math.log(model.most_probability(word)))
    return most


def _logprob(letters: Sequence[str], model: WordModel, least_probability: float = 0.0) -> float:
    typed = "".join(letters)
    if model.most_probability(normalize(typed)) < least_probability:
        return -math.inf
    probability = model.probability(normalize(typed))
    if len(letters) == _SHORTEST_PART and probability < _LEAST_PROBABILITY_OF_TWO_LETTERS:
        probability *= _ODDS_OF_AN_ACCIDENT
    inside = "".join(letters[:-1]) if not _AFTER_FATHATAN.search(typed[-2:]) else typed[:-2]
    if _FINAL_LETTER.search(inside):
        probability *= _ODDS_OF_A_FINAL_LETTER_INSIDE
    return math.log(probability) if probability else -math.inf


def _join_compounds(words: Sequence[str]) -> list[str]:
    joined = [words[0]]
    for before, word in pairwise(words):
        ends_a_compound = normalize(word) in CLOSING_PARTICLES and len(words) == 2
        if ends_a_compound or _FIRST_OF_A_COMPOUND.fullmatch(normalize(before)):
            joined[-1] += word
        else:
            joined.append(word)
    return joined
