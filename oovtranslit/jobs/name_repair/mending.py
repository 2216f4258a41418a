"""Takes lines through the stages, a document at a time."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, tee
from typing import NamedTuple

from oovtranslit.jobs.name_repair.choosing import (
    Choice,
    by_chances,
    from_glossary,
    with_one_spelling,
)
from oovtranslit.jobs.name_repair.editing import Editor
from oovtranslit.jobs.name_repair.judging import TrackRecord, bundled_weights, chances, questions
from oovtranslit.jobs.name_repair.linking import link_names
from oovtranslit.jobs.name_repair.mentions import Mention, SourceReader
from oovtranslit.jobs.repair import Pieces, WordMender
from oovtranslit.methods.names import BEST_METHOD
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.progress import log
from oovtranslit.runs.settings import Settings
from oovtranslit.text.arabic import has_arabic


class Pair(NamedTuple):
    """A line and its source. `sentence` and `pieces` are the line as `WordMender` read it."""

    source: str
    translation: str
    sentence: Sentence
    pieces: Pieces


class MendedLine(NamedTuple):
    number: int
    source: str
    text: str
    choices: list[Choice]
    """Their links lead into the text as it was."""
    missing: dict[str, str]
    """The glossary's entries that are in the source, but not in the translation."""


class NameMender:
    def __init__(self, settings: Settings, resources: Resources, *, in_markup: bool) -> None:
        self.words = WordMender(settings, resources, in_markup=in_markup)
        self.reader = SourceReader(Context(resources, settings.tuning_of(BEST_METHOD)))
        doubtful_below = settings.doubtful_below if settings.mark_doubtful else 0.0
        self._editor = Editor(doubtful_below, settings.tokenized, in_markup)

    def read(self, number: int, source: str, translation: str, document: str | None) -> Pair:
        # A line without Arabic words keeps even its Arabic commas and digits.
        with_arabic = translation if has_arabic(translation) else ""
        return Pair(source, translation, *self.words.read(number, with_arabic, document))

    def mend(self, pairs: Iterable[Pair], record: TrackRecord) -> Iterator[MendedLine]:
        """`record` is that of the system's earlier lines, and is kept up."""
        pairs, ahead = tee(pairs)
        texts = self.words.mend((pair.sentence, pair.pieces) for pair in ahead)
        rows = (
            (pair, text if pair.sentence.tokens else pair.translation)
            for text, pair in zip(texts, pairs, strict=True)
        )
        for _, group in groupby(rows, lambda row: row[0].sentence.document_key):
            document = list(group)
            lines = [self.choose(pair, text, record) for pair, text in document]
            yield from self.edit(lines, as_document=document[0][0].sentence.document is not None)

    def edit(self, lines: Sequence[MendedLine], *, as_document: bool) -> Iterator[MendedLine]:
        choices = [line.choices for line in lines]
        if as_document:
            choices = with_one_spelling(choices)
        for line, own in zip(lines, choices, strict=True):
            yield line._replace(text=self._editor.edit(line.text, own), choices=own)

    def choose(self, pair: Pair, text: str, record: TrackRecord) -> MendedLine:
        """`text` is the translation with its Arabic words mended. No name is edited yet."""
        number, names = pair.sentence.number, self.reader.names
        mentions = self.reader.mentions(pair.source, number)
        links = link_names(mentions, text, names)
        choices = [own for link in links if link.mention.entry and (own := from_glossary(link))]
        missing = _missing(mentions, choices)
        for question in questions(links, names, record):
            choices.append(by_chances(question, chances(question.options, bundled_weights())))
        choices.sort(key=lambda choice: choice.link.phrase.start)
        return MendedLine(number, pair.source, text, choices, missing)


def _missing(mentions: Sequence[Mention], choices: Sequence[Choice]) -> dict[str, str]:
    """A name is found if one of its mentions is, since English has pronouns for the others."""
    tokens = {at for own in choices if own.is_whole_entry for at in own.link.mention.tokens}
    entries = [(own.entry, own.tokens.start in tokens) for own in mentions if own.entry]
    found = {entry.name for entry, is_found in entries if is_found}
    return {entry.name: entry.spellings[0] for entry, _ in entries if entry.name not in found}


def warn_of_missing(line: MendedLine, name: str) -> None:
    """`name` is the translation's."""
    for arabic, english in line.missing.items():
        log.warning(
            "%s, line %d: found no spelling of the glossary's %s (%s); check the line",
            *(name, line.number, english, arabic),
        )
