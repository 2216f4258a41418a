"""What a file of NIST SGML, mteval XML or WMT XML holds."""

from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import NamedTuple


class Format(Enum):
    NIST_SGML = auto()
    MTEVAL_XML = auto()
    WMT_XML = auto()

    @property
    def suffix(self) -> str:
        return ".sgm" if self is Format.NIST_SGML else ".xml"


class Side(StrEnum):
    SOURCE = "source"
    REFERENCE = "reference"
    OUTPUT = "output"


class Key(NamedTuple):
    """What matches a segment with its translations."""

    document: str
    segment: str

    def __str__(self) -> str:
        return f"document {self.document}, segment {self.segment}"


class Segment(NamedTuple):
    """`attributes` are as typed. The content runs from `start` up to `end` in the file's text."""

    id: str
    attributes: str
    text: str
    start: int
    end: int


@dataclass
class Document:
    """`parts` has the segments, and between them such tags as `<p>`. `attributes` are as typed.

    `id` is empty where a file has segments alone.
    """

    id: str
    attributes: str = ""
    collection: str = ""
    parts: list[Segment | str] = field(default_factory=list)

    @property
    def segments(self) -> list[Segment]:
        return [part for part in self.parts if isinstance(part, Segment)]


@dataclass
class Version:
    """The source, or what one translator or system made of it.

    `side` is None where the file does not say. `attributes` are its set's, as typed.
    """

    side: Side | None
    name: str
    language: str
    attributes: str
    documents: dict[str, Document] = field(default_factory=dict)

    @property
    def texts(self) -> dict[Key, str]:
        return {
            Key(document.id, segment.id): segment.text
            for document in self.documents.values()
            for segment in document.segments
        }

    @property
    def has_documents(self) -> bool:
        return "" not in self.documents


class MarkedUpFile(NamedTuple):
    """`name` is for messages, and `text` is the whole file."""

    name: str
    format: Format
    text: str
    versions: list[Version]
