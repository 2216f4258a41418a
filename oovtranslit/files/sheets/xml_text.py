"""A workbook's XML as text, which patterns can search and edit without changing the rest."""

import codecs
import html
import re
from xml.parsers import expat

PREFIX = r"(?:[\w.-]+:)?"
ATTRIBUTES = r"""(?=[\s/>])(?:[^>"'/]++|"[^"]*+"|'[^']*+')*+"""
"""What follows an element's name, up to > or />."""

_UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_NO_ELEMENT = re.compile(r"<!--.*?-->|<!\[CDATA\[(.*?)\]\]>|<\?(?!xml\s).*?\?>", re.DOTALL)
_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*(["'])(.*?)\2""", re.DOTALL)
_ENTITY = re.compile(r"&(?:#x([0-9a-fA-F]+)|#(\d+)|(\w+));")
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
# Workbooks write the characters that XML forbids as _x000D_.
_CODED = re.compile("_x(?!D[89A-F])([0-9A-F]{4})_", re.IGNORECASE)
_NEEDS_A_CODE = re.compile("[\x00-\x08\x0a-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def searchable(content: bytes) -> str:
    """Well-formed XML in which every < starts a tag."""
    text = content.decode("utf-16" if content[:2] in _UTF16_MARKS else "utf-8")
    if "<!DOCTYPE" in text:
        raise ValueError("workbooks declare no entities")
    expat.ParserCreate().Parse(content, True)
    if content[:2] in _UTF16_MARKS:
        text = re.sub("(?i)utf-16", "UTF-8", text, count=1)
    if "<!" in text or text.count("<?") > 1:
        return _NO_ELEMENT.sub(lambda found: html.escape(found[1] or "", quote=False), text)
    return text


def start_tags(*names: str) -> re.Pattern[str]:
    """Its groups are the prefix, the name and the attributes."""
    return re.compile(rf"<({PREFIX})({'|'.join(names)})({ATTRIBUTES})/?>")


def first_tag(tags: re.Pattern[str], xml: str) -> re.Match[str]:
    if not (tag := tags.search(xml)):
        raise ValueError("an element is missing")
    return tag


def attributes_in(tag: str) -> dict[str, str]:
    return {name: without_entities(value) for name, _, value in _ATTRIBUTE.findall(tag)}


def with_attribute(tag: str, name: str, value: object) -> str:
    """A new value, which needs no escaping, for an attribute that the tag has."""
    return _ATTRIBUTE.sub(lambda old: f'{name}="{value}"' if old[1] == name else old[0], tag)


def without_entities(xml: str) -> str:
    def character(entity: re.Match[str]) -> str:
        if entity[3]:
            return _NAMED[entity[3]]
        return chr(int(entity[1], 16) if entity[1] else int(entity[2]))

    return _ENTITY.sub(character, xml) if "&" in xml else xml


def decoded(xml: str) -> str:
    """The text that a cell's XML stands for."""
    text = without_entities(xml.replace("\r\n", "\n"))
    return _CODED.sub(lambda code: chr(int(code[1], 16)), text) if "_" in text else text


def encoded(text: str) -> str:
    """For a cell, or for an attribute in double quotes."""
    coded = _NEEDS_A_CODE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
    return html.escape(coded, quote=False).replace('"', "&quot;")
