"""Asks a Moses program to say where its words came from, and reads what it then prints."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from oovtranslit.decoders.base import NbestEntry, Segment, Translation
from oovtranslit.decoders.moses.anchoring import find_segments
from oovtranslit.decoders.moses.offers import Offer, Offering, takes_offers
from oovtranslit.decoders.moses.program import Program
from oovtranslit.smt.decoder_input import is_word, split_words
from oovtranslit.smt.factors import Factors, surface
from oovtranslit.smt.moses_flags import Sections
from oovtranslit.smt.moses_ini import MosesConfig

# `|` is escaped in every token, so no real word can look like this mark or like a span.
_OWN_MARK = "|?|"
_FIXED_MARK = "UNK"
_SPAN = re.compile(r"\|(\d+)-(\d+)\|")
_LINK = re.compile(r"(\d+)-(\d+)")
_FEATURE = re.compile(r"(\S+)=((?: +[^\s=]+(?!\S))*)")


class Question(NamedTuple):
    """A sentence as the program got it. Each token may have factors."""

    tokens: list[str]
    offers: list[Offer]

    @property
    def source(self) -> list[str]:
        return [surface(token) for token in self.tokens]


@dataclass(frozen=True)
class AnswerFormat:
    factors: Factors
    has_spans: bool
    has_links: bool
    mark: str
    """What the program writes before an unknown word; empty if it marks none."""
    printed_factors: tuple[int, ...]
    drops_unknown: bool
    drops_afterwards: bool
    """The search ignores -drop-unknown or fails with it, so we take those words out."""

    @classmethod
    def of(cls, config: MosesConfig, program: Program) -> "AnswerFormat":
        factors = Factors.of(config)
        uses_lattice_mbr = config.is_on("lminimum-bayes-risk")
        drops_unknown = config.is_on("drop-unknown")
        has_spans = not config.is_chart and not uses_lattice_mbr
        mark = _FIXED_MARK if program.is_moses3 else _OWN_MARK
        marks_none = (
            program.is_moses2 or uses_lattice_mbr or (program.is_moses3 and config.is_chart)
        )
        return cls(
            factors,
            has_spans=has_spans,
            has_links=has_spans and not program.is_moses3,  # Moses 3.0 adds an empty line to each
            mark="" if marks_none or not program.has_setting("mark-unknown") else mark,
            # Moses 3.0 reads only the printed factors of markup.
            printed_factors=factors.target if program.is_moses3 else (factors.printed,),
            drops_unknown=drops_unknown,
            drops_afterwards=drops_unknown and not takes_offers(config, moses2=program.is_moses2),
        )

    @property
    def flags(self) -> Sections:
        flags: Sections = {"output-factors": [str(factor) for factor in self.printed_factors]}
        if self.has_spans:
            flags["report-segmentation"] = []
        if self.drops_afterwards:
            flags["drop-unknown"] = ["false"]
        if self.has_links:
            flags["print-alignment-info"] = []
        if self.mark:
            flags |= {"mark-unknown": [], "unknown-word-prefix": [self.mark]}
        return flags

    def read(self, line: str, question: Question, offering: Offering) -> Translation | None:
        """Reads a line such as `he said |0-0| it |1-2| ||| 0-0 0-1`. None if it does not fit."""
        text, separator, alignment = line.partition("|||")
        source = question.source
        segments: list[Segment] = []
        words: list[str] = []
        unknown: set[str] = set()
        for printed in split_words(text):
            if span := _SPAN.fullmatch(printed):
                start, end = int(span[1]), int(span[2]) + 1
                is_copy = end - start == 1 and (self.mark != "" or words == source[start:end])
                segments.append(Segment(start, end, words, unknown=is_copy and bool(unknown)))
                words, unknown = [], set()
                continue
            word, is_unknown = self._word(printed, source)
            restored = offering.restore(word, question.tokens, question.offers)
            words += restored
            if is_unknown and restored == [word]:
                unknown.add(word)
        if not self.has_spans:
            return self._anchored(words, question, unknown)
        covered = [at for segment in segments for at in range(segment.start, segment.end)]
        # Moses reports no span for an empty phrase, such as a dropped word.
        silent = sorted(set(range(len(source))) - set(covered))
        covers_each_once = sorted(covered + silent) == list(range(len(source)))
        is_blank = not segments and not separator and not self.drops_unknown
        if words or is_blank or not covers_each_once:
            return None
        segments += [Segment(at, at + 1, []) for at in silent]
        return Translation(segments, [(int(i), int(j)) for i, j in _LINK.findall(alignment)])

    def _word(self, printed: str, source: Sequence[str]) -> tuple[str, bool]:
        """The English word, and whether it is a source word that has no translation."""
        is_marked = self.mark == _OWN_MARK and printed.startswith(_OWN_MARK)
        word = printed.removeprefix(_OWN_MARK)
        if len(self.printed_factors) > 1:
            factors = word.split(self.factors.delimiter)
            word = factors[min(self.printed_factors.index(self.factors.printed), len(factors) - 1)]
        if self.mark == _FIXED_MARK:  # real words start with it too
            bare = word.removeprefix(_FIXED_MARK)
            return (bare, True) if bare != word and bare in source else (word, False)
        if self.mark:
            return word, is_marked
        # Tables copy punctuation and numbers, but hardly ever a word.
        return word, word in source and is_word(word)

    def _anchored(self, words: list[str], question: Question, unknown: set[str]) -> Translation:
        segments = find_segments(words, question.source, question.offers, unknown)
        if self.drops_afterwards:
            segments = [_dropped(own) if own.unknown else own for own in segments]
        return Translation(segments, [])


def parse_nbest_line(line: str) -> tuple[int, NbestEntry]:
    number, text, listed, score = (field.strip() for field in line.split("|||")[:4])
    groups = _FEATURE.findall(listed)
    features = {name: [float(value) for value in values.split()] for name, values in groups}
    return int(number), NbestEntry(split_words(text), features, float(score))


def _dropped(segment: Segment) -> Segment:
    """As in Moses, a word that holds a digit stays."""
    return segment._replace(words=[word for word in segment.words if re.search("[0-9]", word)])
