"""Makes a worksheet's new columns visible, and wide enough for a name."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from oovtranslit.files.sheets.xml_text import attributes_in, encoded, first_tag, start_tags

_WIDTH = 24
_COLUMN, _COLUMNS, _DATA = map(start_tags, ("col", "cols", "sheetData"))


class _Setting(NamedTuple):
    """For a run of columns, which the XML counts from 1."""

    first: int
    last: int
    attributes: dict[str, str]


def with_room(head: str, columns: Iterable[int]) -> str:
    """`head` is the XML before the rows. Other columns keep their settings."""
    tags = list(_COLUMN.finditer(head))
    settings = []
    for tag in tags:
        attributes = attributes_in(tag[0])
        settings.append(
            _Setting(int(attributes.pop("min")), int(attributes.pop("max")), attributes)
        )
    for column in columns:
        settings = list(_shown(settings, column + 1))
    data = first_tag(_DATA, head)
    prefix = data[1]
    elements = "".join(_element(prefix, own) for own in sorted(settings, key=lambda s: s.first))
    start = end = data.start()
    if old := _COLUMNS.search(head):
        start = old.start()  # nothing else may stand between the two
    return f"{head[:start]}<{prefix}cols>{elements}</{prefix}cols>{head[end:]}"


def _shown(settings: list[_Setting], number: int) -> Iterator[_Setting]:
    old: dict[str, str] = {}
    for first, last, attributes in settings:
        if first < number:
            yield _Setting(first, min(last, number - 1), attributes)
        if last > number:
            yield _Setting(max(first, number + 1), last, attributes)
        if first <= number <= last:
            old = attributes
    width = max(old.get("width", "0"), str(_WIDTH), key=float)
    style = {"style": old["style"]} if "style" in old else {}
    yield _Setting(number, number, {"width": width, **style, "customWidth": "1"})


def _element(prefix: str, setting: _Setting) -> str:
    others = "".join(f' {name}="{encoded(value)}"' for name, value in setting.attributes.items())
    return f'<{prefix}col min="{setting.first}" max="{setting.last}"{others}/>'
