"""From the decoder's tokens to text for readers."""

import re
from collections.abc import Iterator

from oovtranslit.oov.sentence import Outcome, Sentence
from oovtranslit.text.arabic import Token, has_arabic
from oovtranslit.text.english import detokenize_english
from oovtranslit.text.escaping import unescape

# These follow English spacing at the edge of a run such as `a|b`, and the source's inside it.
_LOOSE = set(".,;:!?\"'()")
_SENTENCE_ENDS = {".", "!", "?"}
_WORD_START = re.compile(r"[^\W_]")

Place = tuple[int, int]


def render(sentence: Sentence, outcome: Outcome) -> str:
    """Unescaped and detokenised, with capitals. What was copied from the source is as typed."""
    if sentence.skipped:
        return "".join(" " * (not t.joined) + t.raw for t in sentence.tokens).strip()
    segments = outcome.translation.segments
    shown = [[unescape(word) for word in segment.words] for segment in segments]
    segment_at = {at: index for index, s in enumerate(segments) for at in range(s.start, s.end)}
    fixed: set[Place] = set()

    def find(position: int, word: str) -> Place | None:
        index = segment_at[position]
        places = ((index, k) for k, text in enumerate(shown[index]) if text.lower() == word.lower())
        return next((place for place in places if place not in fixed), None)

    for decision in outcome.decisions:
        for word in decision.chosen.name.split() if decision.chosen else []:
            if place := find(decision.start, word):
                shown[place[0]][place[1]] = word
                if word[0].isupper():
                    fixed.add(place)
    for run in _copied_runs(sentence):
        tokens = [sentence.tokens[at] for at in run]
        places = []
        for at, token in zip(run, tokens, strict=True):
            if place := find(at, unescape(token.text)):
                places.append(place)
                fixed.add(place)
        if len(places) == len(run):
            for index, k in places:
                shown[index][k] = ""
            index, k = min(places)
            shown[index][k] = "".join(map(_as_typed, tokens))
    words = ((w, (i, k) in fixed) for i, row in enumerate(shown) for k, w in enumerate(row) if w)
    return detokenize_english(list(_capitalized(words)))


def _as_typed(token: Token) -> str:
    return token.raw if any(map(str.isalpha, token.raw)) else unescape(token.text)


def _copied_runs(sentence: Sentence) -> Iterator[list[int]]:
    """The positions of each stretch of non-Arabic tokens that had no space in it."""
    runs: list[list[int]] = []
    for at, token in enumerate(sentence.tokens):
        if has_arabic(token.raw):
            if not has_arabic(token.text) and at in sentence.unknown:  # left in Buckwalter
                yield [at]
        elif token.joined and runs and runs[-1][-1] == at - 1:
            runs[-1].append(at)
        else:
            runs.append([at])
    for run in runs:
        firm = [at for at in run if unescape(sentence.tokens[at].text) not in _LOOSE]
        if firm:
            yield list(range(firm[0], firm[-1] + 1))


def _capitalized(words: Iterator[tuple[str, bool]]) -> Iterator[str]:
    at_start = True
    for word, is_fixed in words:
        raise_it = not is_fixed and (word == "i" or (at_start and word[0].isalpha()))
        yield word[0].upper() + word[1:] if raise_it else word
        at_start = word in _SENTENCE_ENDS or (at_start and not _WORD_START.search(word))
