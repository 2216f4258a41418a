"""A sentence with its names."""

from typing import NamedTuple

from oovtranslit.oov.select.tagger import FIRST, LATER, OTHER


class Name(NamedTuple):
    """Words that English spells. The word that introduces them, such as قرية, stays outside."""

    start: int
    end: int
    kind: str
    english: str = ""
    """Its spelling in a reference, if there is one."""
    prefix: str | None = None
    """What is written onto its first word, if that is known."""


class Labelled(NamedTuple):
    words: list[str]
    names: list[Name]

    @property
    def labels(self) -> list[str]:
        labels = [OTHER] * len(self.words)
        for name in self.names:
            for at in range(name.start, name.end):
                labels[at] = (FIRST if at == name.start else LATER) + name.kind
        return labels

    def excerpt(self, start: int, end: int) -> "Labelled":
        """The words from `start` up to `end`, with what they have of the names."""
        start, end = max(start, 0), min(end, len(self.words))
        names = [
            name._replace(start=max(name.start, start) - start, end=min(name.end, end) - start)
            for name in self.names
            if max(name.start, start) < min(name.end, end)
        ]
        return Labelled(self.words[start:end], names)

    def then(self, other: "Labelled") -> "Labelled":
        shift = len(self.words)
        moved = [
            name._replace(start=name.start + shift, end=name.end + shift) for name in other.names
        ]
        return Labelled(self.words + other.words, self.names + moved)


def plain(text: str) -> Labelled:
    return Labelled(text.split(), [])
