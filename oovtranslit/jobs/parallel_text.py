"""Parallel text, tokenised and word-aligned, for training a system and for mining names."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.evaluation.mistakes.likeness import Profile
from oovtranslit.evaluation.mistakes.line_order import first_slip, slip_mistake
from oovtranslit.evaluation.mistakes.mistake import Warner
from oovtranslit.files.reading import check_same_length, read_lines
from oovtranslit.files.testsets.source import open_source
from oovtranslit.files.testsets.structure import Side
from oovtranslit.files.testsets.translations import Order, open_translations, read_english
from oovtranslit.progress import log, track
from oovtranslit.smt.phrase_extraction import Aligned
from oovtranslit.smt.word_alignment import Links, align_both_ways
from oovtranslit.text.arabic import Token, has_arabic, split_tokens
from oovtranslit.text.english import tokenize_english
from oovtranslit.text.scheme import Scheme

_LONGEST_PAIR = 100
_LINK = re.compile(r"\b(\d{1,6})-(\d{1,6})\b")


@dataclass(frozen=True)
class ParallelText:
    """`alignment` is a file of `0-0 1-2` links between the tokens; without it, eflomal aligns."""

    source: Path
    target: Path
    alignment: Path | None = None
    scheme: Scheme = field(default_factory=Scheme)
    encoding: str | None = None

    def read_english(self, path: Path) -> list[list[str]]:
        """Escaped tokens, in their own case, of text that has no source."""
        return self._tokenize_english(read_english(path, self.encoding), path)

    @cached_property
    def english(self) -> list[list[str]]:
        """The target side."""
        return self._tokenize_english((target for _, target in self._pairs), self.target)

    def _tokenize_english(self, lines: Iterable[str], path: Path) -> list[list[str]]:
        lines = track(lines, f"Tokenising {path.name}")
        if self.scheme.tokenized:
            return [[token.text for token in split_tokens(line)] for line in lines]
        return [tokenize_english(line, lower=False) for line in lines]

    @cached_property
    def _pairs(self) -> list[tuple[str, str]]:
        """Read once, since either may be a pipe. A line makes a pair with each translation."""
        source = open_source(self.source, self.encoding)
        lines = list(source.lines)
        order = Order(source.name, len(lines), source.keys)
        found = open_translations(self.target, self.encoding, Side.REFERENCE, order)
        rows = list(found.rows)
        if self.scheme.buckwalter not in ("input", "both") and not any(map(has_arabic, lines)):
            log.warning(
                "%s has no Arabic in it; are the source and the target swapped?", source.name
            )
        elif slip := first_slip(Profile([row[0] or "" for row in rows]), Profile(lines)):
            Warner().warn([slip_mistake(slip, "target", found.names[0], order)])
        if untranslated := sum(all(text is None for text in row) for row in rows):
            log.warning("left out %d line(s) that %s does not translate", untranslated, found.name)
        pairs = zip(lines, rows, strict=True)
        return [(line, text) for line, row in pairs for text in row if text is not None]

    def align(self) -> tuple[list[list[Token]], list[Aligned]]:
        """The usable pairs' source tokens, and the pairs with their English in lower case."""
        lines = track(self._pairs, f"Tokenising {self.source.name}")
        sources = [self.scheme.tokens(line) for line, _ in lines]
        targets = [[word.lower() for word in words] for words in self.english]
        lengths = [
            (len(source), len(target)) for source, target in zip(sources, targets, strict=True)
        ]
        rows = self._usable_rows(lengths)
        pairs = [([token.text for token in sources[row]], targets[row]) for row in rows]
        if self.alignment:
            given = self._read_links(self.alignment, lengths)
            links = [given[row] for row in rows]
        else:
            links = align_both_ways(pairs, "eflomal", "grow-diag-final-and")
        corpus: list[Aligned] = [
            (source, target, own) for (source, target), own in zip(pairs, links, strict=True)
        ]
        return [sources[row] for row in rows], corpus

    def _usable_rows(self, lengths: list[tuple[int, int]]) -> list[int]:
        rows = [
            row
            for row, sizes in enumerate(lengths)
            if min(sizes) > 0 and max(sizes) <= _LONGEST_PAIR
        ]
        if not rows:
            raise InputError(
                f"{self.source}: no usable pair; give sentences of 1 to {_LONGEST_PAIR} tokens"
            )
        if left_out := len(lengths) - len(rows):
            log.warning(
                "left out %d pair(s) that are empty or over %d tokens", left_out, _LONGEST_PAIR
            )
        return rows

    def _read_links(self, path: Path, lengths: list[tuple[int, int]]) -> list[Links]:
        lines = list(read_lines(path))
        check_same_length((self.source, len(lengths)), (path, len(lines)))
        found = []
        for number, (line, (sources, targets)) in enumerate(zip(lines, lengths, strict=True), 1):
            links = [(int(i), int(j)) for i, j in _LINK.findall(line)]
            in_range = all(i < sources and j < targets for i, j in links)
            if len(links) != len(line.split()) or not in_range:
                raise InputError(
                    f"{path}, line {number}: the links do not fit the tokens; "
                    "write them like `0-0 1-2`, and give the aligned tokens with --tokenized"
                )
            found.append(links)
        return found
