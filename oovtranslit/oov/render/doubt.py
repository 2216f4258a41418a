"""The marks around a guess that a post-editor should check."""

from collections.abc import Sequence

from oovtranslit.oov.decisions import Decision
from oovtranslit.oov.render.output_word import OutputWord, find_word

# Text has no other use for these brackets, so an editor can search for them.
DOUBT_OPENS, DOUBT_CLOSES = "⟦", "⟧"


def marked(text: str) -> str:
    return f"{DOUBT_OPENS}{text}{DOUBT_CLOSES}"


def without_marks(text: str) -> str:
    return text.replace(DOUBT_OPENS, "").replace(DOUBT_CLOSES, "")


def words_of_choice(decision: Decision, words: Sequence[OutputWord]) -> list[OutputWord]:
    """The words of the chosen option, in the output's order."""
    found: list[OutputWord] = []
    for part in decision.chosen.text.split() if decision.chosen else []:
        rest = words[words.index(found[-1]) + 1 :] if found else words
        matches = (find_word(rest, at, part) for at in decision.span.positions)
        if word := next(filter(None, matches), None):
            found.append(word)
    return found


def mark_words(words: Sequence[OutputWord]) -> None:
    words[0].text = DOUBT_OPENS + words[0].text
    words[-1].text += DOUBT_CLOSES
