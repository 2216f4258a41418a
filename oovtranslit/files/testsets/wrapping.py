"""Writes a translation in the SGML or XML of its source.

Attributes are copied as they were typed. mteval compares them with the source's, and reads
those without double quotes in its own way.
"""

import html
import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from oovtranslit.files.testsets.structure import Document, Format, Segment, Side, Version
from oovtranslit.files.testsets.tags import read_attributes, without_attributes

_XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")


def wrap(
    format: Format, source: Version, translations: Iterable[str], system: str, language: str
) -> Iterator[str]:
    """`language` is English as the references name it, which mteval insists on, or empty."""
    texts = iter(translations)
    if not source.has_documents:
        yield from _parts(source.documents[""], texts)
    elif format is Format.WMT_XML:
        yield from _wmt_dataset(source, texts, system, language or "en")
    else:
        yield from _nist_set(format, source, texts, system, language or _english_for(source))
    for _ in texts:  # a decoder's failure may show only at the end of its stream
        pass


def as_content(text: str) -> str:
    return html.escape(_NOT_IN_XML.sub("\ufffd", text), quote=False)


def _english_for(source: Version) -> str:
    declared = read_attributes(source.attributes).get("trglang")
    if declared and source.side is Side.SOURCE:
        return declared
    return "English" if source.language.lower() == "arabic" else "en"


def _nist_set(
    format: Format, source: Version, texts: Iterator[str], system: str, language: str
) -> Iterator[str]:
    """The system's name goes on the set in XML, and on each document in SGML."""
    is_xml = format is Format.MTEVAL_XML
    named = _attribute("sysid", system)
    on_set, on_documents = (named, "") if is_xml else ("", named)
    inherited = without_attributes(source.attributes, "sysid", "refid")
    if read_attributes(inherited).get("trglang") != language:
        inherited = _attribute("trglang", language) + without_attributes(inherited, "trglang")
    if is_xml:
        yield from (_XML_DECLARATION, "<mteval>")
    yield f"<tstset{on_set}{inherited}>"
    for document in source.documents.values():
        yield f"<doc{on_documents}{without_attributes(document.attributes, 'sysid', 'refid')}>"
        yield from _parts(document, texts)
        yield "</doc>"
    yield "</tstset>"
    if is_xml:
        yield "</mteval>"


def _wmt_dataset(
    source: Version, texts: Iterator[str], system: str, language: str
) -> Iterator[str]:
    yield from (_XML_DECLARATION, f"<dataset{source.attributes}>")
    for collection, documents in groupby(source.documents.values(), lambda own: own.collection):
        if collection:
            yield f"<collection{collection}>"
        for document in documents:
            yield f"<doc{document.attributes}>"
            yield f"<src{_attribute('lang', source.language or 'ar')}>"
            yield from _parts(document, (segment.text for segment in document.segments))
            yield "</src>"
            yield f"<hyp{_attribute('system', system)}{_attribute('lang', language)}>"
            yield from _parts(document, texts)
            yield from ("</hyp>", "</doc>")
        if collection:
            yield "</collection>"
    yield "</dataset>"


def _parts(document: Document, texts: Iterator[str]) -> Iterator[str]:
    for part in document.parts:
        if isinstance(part, Segment):
            attributes = part.attributes.replace("\n", " ") or _attribute("id", part.id)
            yield f"<seg{attributes}>{as_content(next(texts))}</seg>"
        else:
            yield part


def _attribute(name: str, value: str) -> str:
    quoted = html.escape(value, quote=False).replace('"', "&quot;")
    return f' {name}="{quoted}"'
