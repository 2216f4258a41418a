"""Finds the sets, documents and segments in a file of SGML or XML."""

import re
from collections import Counter
from collections.abc import Iterable

from oovtranslit.errors import InputError
from oovtranslit.files.testsets.structure import (
    Document,
    Format,
    MarkedUpFile,
    Segment,
    Side,
    Version,
)
from oovtranslit.files.testsets.tags import (
    CDATA,
    COMMENT,
    DECLARATION,
    FLAGS,
    TAG,
    declared_entities,
    plain_text,
    read_attributes,
)
from oovtranslit.progress import log

_NIST_SETS = {"srcset": Side.SOURCE, "refset": Side.REFERENCE, "tstset": Side.OUTPUT}
_WMT_SIDES = {"src": Side.SOURCE, "ref": Side.REFERENCE, "hyp": Side.OUTPUT}
_WRAPPERS = ("p", "hl", "h1", "poster", "headline", "text")
_MARKUP = re.compile(f"{COMMENT}|(?P<declaration>{DECLARATION})|{TAG}", FLAGS)
_SEGMENT_END = re.compile(rf"{CDATA}|(?P<own></seg\s*>)|<seg\s|</doc\s*>", FLAGS)
_WRAPPER = re.compile(rf"</?(?:{'|'.join(_WRAPPERS)})\s*>", FLAGS)


def parse(name: str, format: Format, lines: Iterable[str]) -> MarkedUpFile:
    text = "\n".join(lines)
    versions = _Parser(name, format, text).read_versions()
    if not versions:
        raise InputError(f"{name}: a test set without segments; put each sentence in a <seg>")
    return MarkedUpFile(name, format, text, versions)


class _Parser:
    """NIST's formats have a set for each side around the documents. WMT's has the sides inside."""

    def __init__(self, name: str, format: Format, text: str) -> None:
        self._name, self._format, self._text = name, format, text
        self._at = 0
        self._entities: dict[str, str] = {}
        self._versions: list[Version] = []
        # The elements that are open, as far as they matter.
        self._set: re.Match[str] | None = None
        self._collection = ""
        self._document_tag: re.Match[str] | None = None
        self._document: Document | None = None
        self._segment_ids: set[str] = set()
        self._wmt_ids: Counter[str] = Counter()

    def read_versions(self) -> list[Version]:
        stray_text_at = None
        holds_text = False  # <url> and its like do, and are no part of the test set
        while markup := _MARKUP.search(self._text, self._at):
            between = self._text[self._at : markup.start()]
            if between.strip() and not holds_text and stray_text_at is None:
                stray_text_at = markup.start() - len(between.lstrip())
            self._at = markup.end()
            if markup["declaration"]:
                self._entities |= declared_entities(self._name, markup[0])
            elif markup["name"]:
                holds_text = not self._take_tag(markup) and not markup["closing"]
        self._check_end()
        if stray_text_at is None and self._text[self._at :].strip("\x1a \t\n"):
            stray_text_at = len(self._text) - len(self._text[self._at :].lstrip())
        if stray_text_at is not None:
            log.warning("%s: text outside any <seg> is left out", self._place(stray_text_at))
        return [version for version in self._versions if version.texts]

    def _take_tag(self, tag: re.Match[str]) -> bool:
        """Returns whether the tag is part of the structure."""
        name, opens = tag["name"].lower(), not tag["closing"]
        is_wmt = self._format is Format.WMT_XML
        if name == "seg":
            if opens:
                self._take_segment(tag)
        elif name == "doc":
            self._take_document_tag(tag if opens and not _is_empty(tag) else None)
        elif name in _NIST_SETS or (is_wmt and name == "dataset"):
            self._set = tag if opens else None
        elif is_wmt and name in _WMT_SIDES:
            self._document = self._open_wmt_side(tag) if opens else None
        elif is_wmt and name == "collection":
            self._collection = tag["attributes"] if opens else ""
        elif name in _WRAPPERS:
            if self._document and not _is_empty(tag):
                self._document.parts.append(f"<{tag['closing']}{tag['name']}>")
        else:
            return False
        return True

    def _take_document_tag(self, tag: re.Match[str] | None) -> None:
        self._document_tag, self._document = tag, None
        if tag and self._format is Format.WMT_XML:
            self._wmt_ids[self._document_id(tag)] += 1
        elif tag:
            self._document = self._open_nist_document(self._document_id(tag), tag["attributes"])

    def _document_id(self, tag: re.Match[str]) -> str:
        attributes = read_attributes(tag["attributes"])
        if found := attributes.get("docid") or attributes.get("id"):
            return found
        raise InputError(f"{self._place(tag.start())}: a document without an ID; give it a docid")

    def _open_nist_document(self, identifier: str, attributes: str) -> Document:
        side = _NIST_SETS[self._set["name"].lower()] if self._set else None
        of_set = read_attributes(self._set["attributes"]) if self._set else {}
        names = [
            own.get(key, "")
            for own in (read_attributes(attributes), of_set)
            for key in ("refid", "sysid")
        ]
        name = "" if side is Side.SOURCE else next(filter(None, names), "")
        language = of_set.get("srclang" if side is Side.SOURCE else "trglang", "")
        return self._add(Document(identifier, attributes), side, name, language)

    def _open_wmt_side(self, tag: re.Match[str]) -> Document | None:
        if self._document_tag is None or _is_empty(tag):
            return None
        identifier = self._document_id(self._document_tag)
        if (count := self._wmt_ids[identifier]) > 1:  # collections number their documents apart
            identifier += f" ({count})"
        side, own = _WMT_SIDES[tag["name"].lower()], read_attributes(tag["attributes"])
        name = "" if side is Side.SOURCE else own.get("system") or own.get("translator", "")
        document = Document(identifier, self._document_tag["attributes"], self._collection)
        return self._add(document, side, name, own.get("lang", own.get("language", "")))

    def _add(self, document: Document, side: Side | None, name: str, language: str) -> Document:
        """A document that comes again under one name starts another version."""
        alike = [v for v in self._versions if (v.side, v.name) == (side, name)]
        version = next((v for v in alike if document.id not in v.documents), None)
        if version is None:
            if alike and side is Side.SOURCE:
                raise InputError(
                    f"{self._place(self._at)}: the source has document {document.id} twice; "
                    "give each document its own ID"
                )
            version = Version(side, name, language, self._set["attributes"] if self._set else "")
            self._versions.append(version)
        version.documents[document.id] = document
        self._segment_ids = set()
        return document

    def _take_segment(self, tag: re.Match[str]) -> None:
        start = end = self._at
        if not _is_empty(tag):
            end, self._at = self._segment_end(start)
        if self._document is None:
            if self._format is Format.WMT_XML:  # in <supplemental>, say
                return
            if self._versions:
                raise InputError(
                    f"{self._place(start)}: a segment outside the documents; put it in a <doc>"
                )
            self._document = self._open_nist_document("", "")
        identifier = str(len(self._segment_ids) + 1)
        if self._document.id:
            given = read_attributes(tag["attributes"].rstrip("/")).get("id", "")
            identifier = (given.lstrip("0") or given) or identifier
        if identifier in self._segment_ids:
            raise InputError(
                f"{self._place(start)}: document {self._document.id} has segment {identifier} "
                "twice; give each segment its own ID"
            )
        self._segment_ids.add(identifier)
        is_xml = self._format is not Format.NIST_SGML
        text = plain_text(self._text[start:end], self._entities, is_xml=is_xml)
        attributes = tag["attributes"].rstrip("/")
        self._document.parts.append(Segment(identifier, attributes, text, start, end))

    def _segment_end(self, start: int) -> tuple[int, int]:
        """Where the content ends, and where to read on. SGML may leave `</seg>` out."""
        for found in _SEGMENT_END.finditer(self._text, start):
            if found["own"]:
                return found.start(), found.end()
            if found["literal"] is None:
                end = (_WRAPPER.search(self._text, start, found.start()) or found).start()
                return end, end
        raise self._cut_short(start, "segment")

    def _check_end(self) -> None:
        if self._document_tag:
            raise self._cut_short(self._document_tag.start(), "document")
        if self._set:
            log.warning("%s ends without </%s>; is it cut short?", self._name, self._set["name"])

    def _cut_short(self, start: int, what: str) -> InputError:
        return InputError(
            f"{self._place(start)}: this {what} never ends, so the file is cut short; copy it again"
        )

    def _place(self, offset: int) -> str:
        line = self._text.count("\n", 0, offset) + 1
        return f"{self._name}, line {line}"


def _is_empty(tag: re.Match[str]) -> bool:
    return tag["attributes"].endswith("/")
