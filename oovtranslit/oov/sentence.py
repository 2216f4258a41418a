"""A source sentence. Stages never change one; they return another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from oovtranslit.decoders.base import Segment, Translation
from oovtranslit.text.arabic import Token, has_arabic


class Tag(NamedTuple):
    """A token's probabilities of being in a name, and in a name of each kind."""

    name: float
    later: float = 0.0
    """That it goes on with the name of the token before it."""
    person: float = 0.0
    place: float = 0.0
    organisation: float = 0.0


@dataclass(frozen=True)
class Sentence:
    number: int
    """The line, counted from 1."""
    tokens: Sequence[Token]
    document: str | None = None
    skipped: bool = False
    """The line is past the limits, and passes through untranslated."""
    first_pass: Translation | None = None
    unknown: Sequence[int] = ()
    """The positions that the MT system cannot translate."""
    tags: Sequence[Tag] = ()
    """The tagger's, for each token; empty until the sentence is tagged."""
    origins: Sequence[range] = ()
    """Each token's positions in the line as it was read; empty until tokens are rewritten."""
    mended: Sequence[int] = ()
    """The positions of the words that stand for a mistyped token."""

    @property
    def text(self) -> str:
        """The decoder's plain input."""
        return " ".join(token.text + token.factors for token in self.tokens)

    @property
    def unknown_arabic(self) -> list[int]:
        """Unknown numbers, symbols and Latin words need no mending."""
        return [at for at in self.unknown if has_arabic(self.tokens[at].raw)]

    @property
    def document_key(self) -> str | int:
        """Equal for the sentences of one document. Without documents, each line is its own."""
        return self.number if self.document is None else self.document

    @property
    def place(self) -> tuple[int, int]:
        """The line, and where in it the sentence starts. A paragraph's sentences share a line."""
        return self.number, self.origins[0].start if self.origins else 0

    def original_positions(self, start: int, end: int) -> range:
        """Where the tokens from `start` up to `end` stood before any rewriting."""
        if not self.origins:
            return range(start, end)
        return range(self.origins[start].start, self.origins[end - 1].stop)

    def with_first_pass(self, translation: Translation) -> "Sentence":
        return replace(self, first_pass=translation, unknown=translation.unknown_positions)

    def as_translation(self) -> Translation:
        """The translation that copies every token."""
        segments = [Segment(at, at + 1, [token.text]) for at, token in enumerate(self.tokens)]
        return Translation(segments, [])

    def rewrite(self, replacements: Mapping[range, Sequence[Token]]) -> "Sentence":
        """The sentence with other tokens at some positions, which must not overlap.

        Each new token remembers the positions that it replaces, and counts as known. The first
        pass and the tags belong to the old tokens, so they are left behind.
        """
        if not replacements:
            return self
        replaced_from = {positions.start: positions for positions in replacements}
        tokens: list[Token] = []
        origins: list[range] = []
        unknown: list[int] = []
        at = 0
        while at < len(self.tokens):
            if at in self.unknown and at not in replaced_from:
                unknown.append(len(tokens))
            old = replaced_from.get(at, range(at, at + 1))
            new = [self.tokens[at]]
            if old in replacements:
                new = _spaced_like(self.tokens[old.start : old.stop], replacements[old])
            tokens += new
            origins += [self.original_positions(old.start, old.stop)] * len(new)
            at = old.stop
        return Sentence(
            self.number, tokens, self.document, self.skipped, unknown=unknown, origins=origins
        )


def _spaced_like(old: Sequence[Token], new: Sequence[Token]) -> list[Token]:
    """The new tokens take over the characters of the line, and so the spaces around them."""
    spaced = [token._replace(typed="") for token in new]
    if spaced:
        spaced[0] = spaced[0]._replace(joined=old[0].joined)
        spaced[-1] = spaced[-1]._replace(typed="".join(token.typed for token in old))
    return spaced
