"""Tags, attributes and entities, as leniently as real test sets need.

No XML library can do this: NIST's SGML is not XML, and many files that claim to be XML have a
bare `&` or `<`. Nothing here opens another file.
"""

import html
import re
from collections.abc import Mapping
from html.entities import html5

from oovtranslit.files.xml_entities import check_entity

COMMENT = r"<!--.*?(?:-->|\Z)"
CDATA = r"<!\[CDATA\[(?P<literal>.*?)(?:\]\]>|\Z)"
DECLARATION = r"<\?[^<>]*+>|<!DOCTYPE[^<>\[]*+(?:\[.*?(?:\]\s*>|\Z)|>)"
TAG = (
    r"<(?P<closing>/?)(?P<name>[a-z][\w:.-]*+)"
    r"""(?P<attributes>(?:[\s/](?:=\s*+"[^"<]*+"|[^<>])*+)?)>"""
)
FLAGS = re.IGNORECASE | re.DOTALL

_ATTRIBUTE = re.compile(r"""(?<![\w:.-])([\w:.-]++)\s*+=\s*+(?:"([^"]*)"|'([^']*)'|(\S*))""")
_ENTITY = r"&(?P<entity>#\d{1,8}|#x[0-9a-f]{1,6}|[a-z][\w.-]*+);"
_ENTITY_DECLARATION = re.compile(
    r"""<!ENTITY\s+(?P<parameter>%\s*)?(?P<name>[^\s>]+)\s*(?P<value>"[^"]*"|'[^']*')?""", FLAGS
)
_IN_SGML = re.compile(f"{_ENTITY}|{CDATA}|<skipped>", FLAGS)
_IN_XML = re.compile(f"{_ENTITY}|{CDATA}|{COMMENT}|{TAG}", FLAGS)
_SPACE = re.compile("[\x00-\x20\x7f-\x9f\u2028\u2029]+")
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")


def read_attributes(typed: str) -> dict[str, str]:
    """By name in lower case. A value may be in either kind of quotes, or in none."""
    return {
        name.lower(): plain_text("".join(value), {}, is_xml=False)
        for name, *value in _ATTRIBUTE.findall(typed)
    }


def without_attributes(typed: str, *names: str) -> str:
    """The others stay as typed, each after a space."""
    kept = (match[0] for match in _ATTRIBUTE.finditer(typed) if match[1].lower() not in names)
    return "".join(f" {attribute}" for attribute in kept)


def declared_entities(file_name: str, declaration: str) -> dict[str, str]:
    entities = {}
    for match in _ENTITY_DECLARATION.finditer(declaration):
        is_literal = match["value"] and not match["parameter"]
        value = html.unescape(match["value"][1:-1]) if is_literal else None
        if match["name"] not in _PREDEFINED:
            entities[match["name"]] = check_entity(file_name, match["name"], value)
    return entities


def plain_text(content: str, entities: Mapping[str, str], *, is_xml: bool) -> str:
    """A segment's content on one line. As in mteval, inner tags go in XML and are text in SGML."""

    def resolve(match: re.Match[str]) -> str:
        name = match["entity"]
        if name is None:
            return match["literal"] or ""
        if name.startswith("#"):
            return html.unescape(match[0])
        return entities.get(name, html5.get(f"{name};", match[0]))

    return _SPACE.sub(" ", (_IN_XML if is_xml else _IN_SGML).sub(resolve, content)).strip(" ")
