"""A word of the text for readers, while that is being put together."""

from collections.abc import Iterable
from dataclasses import dataclass

from oovtranslit.text.spacing import Word


@dataclass(eq=False)
class OutputWord:
    text: str
    sources: range
    """The positions of the phrase that it translates."""
    is_settled: bool = False
    """It is a name or a copy of the source, so no later step may touch its case."""
    is_copy: bool = False
    is_tag: bool = False
    """A reader does not see it, so it parts no phrase."""
    space_before: bool = True
    space_after: bool = True
    opens: bool | None = None

    def for_spacing(self) -> Word:
        return Word(self.text, self.space_before, self.space_after, self.is_copy, self.opens)


def find_word(words: Iterable[OutputWord], position: int, text: str) -> OutputWord | None:
    """The first unsettled word that reads as `text` in the translation of a source position."""
    for word in words:
        if position in word.sources and not word.is_settled and word.text.lower() == text.lower():
            return word
    return None
