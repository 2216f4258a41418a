"""Gives dates, units, money, figures, list letters and blessings their English before decoding.

Each becomes one protected token, whose piece is `settled`. So no later stage takes it for a name or
an unknown word, and the language model sees its English.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from oovtranslit.oov.needs import Fact, adds, needs
from oovtranslit.oov.select.glossary import glossary_entries
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import Token, clean, has_arabic
from oovtranslit.text.conventions.finding import find_conventions
from oovtranslit.text.conventions.found import Convention
from oovtranslit.text.escaping import escape
from oovtranslit.text.piece import Kind, Piece

# What the finders see of a link, a tag or a Latin word, none of which may change.
_HIDDEN = "\ufffc"


@needs(Fact.PROTECTED_PIECES)
@adds(Fact.CONVENTIONS)
def settle_conventions(sentences: Sequence[Sentence], context: Context) -> list[Sentence]:
    """It follows `protect_pieces`. An entry of the glossary wins over a convention."""
    return [own if own.skipped else _settle(own, context) for own in sentences]


def _settle(sentence: Sentence, context: Context) -> Sentence:
    line = _Line(sentence.tokens)
    found = dict(line.by_tokens(find_conventions(line.text)))
    if not found:
        return sentence
    listed = {at for entry in glossary_entries(sentence, context) for at in entry}
    unknown = set(sentence.unknown)
    settled = sentence.rewrite(
        {
            at: [_token(convention)]
            for at, convention in found.items()
            if listed.isdisjoint(at) and not (convention.is_plain and unknown.isdisjoint(at))
        }
    )
    # The reports ask whether the system knew the words.
    lacked = {sentence.original_positions(at, at + 1).start for at in unknown}
    places = [at for at, origin in enumerate(settled.origins) if not lacked.isdisjoint(origin)]
    return sentence if settled is sentence else replace(settled, unknown=places)


def _token(convention: Convention) -> Token:
    start, end, english, role, _ = convention
    raw = "".join(english.split())
    piece = Piece(start, end, english, Kind.WORD, settled=role)
    return Token(escape(raw.lower()), raw, piece=piece, is_protected=True)


class _Line:
    """A sentence as the finders read it, and where each token lies in that text."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.text = ""
        self._starts: list[int] = []
        self._ends: list[int] = []
        for token in tokens:
            self.text += "" if token.joined or not self.text else " "
            self._starts.append(len(self.text))
            self.text += _shown(token)
            self._ends.append(len(self.text))

    def by_tokens(self, conventions: Sequence[Convention]) -> Iterator[tuple[range, Convention]]:
        """Each grows to whole tokens. Those that share one, as in `000 5 - 000 8`, are joined."""
        groups: list[list[Convention]] = []
        for convention in conventions:
            if groups and self._positions(convention).start < self._positions(groups[-1][-1]).stop:
                groups[-1].append(convention)
            else:
                groups.append([convention])
        for group in groups:
            positions = range(self._positions(group[0]).start, self._positions(group[-1]).stop)
            start, end = self._starts[positions.start], self._ends[positions[-1]]
            english, done = "", start
            for convention in group:
                english += self.text[done : convention.start] + convention.english
                done = convention.end
            english += self.text[done:end]
            if not has_arabic(english):
                yield positions, group[0]._replace(start=start, end=end, english=english)

    def _positions(self, convention: Convention) -> range:
        first = bisect_right(self._ends, convention.start)
        return range(first, bisect_left(self._starts, convention.end))


def _shown(token: Token) -> str:
    if token.piece is None:
        return clean(token.raw)
    return _HIDDEN if any(map(str.isalpha, token.piece.text)) else token.piece.text
