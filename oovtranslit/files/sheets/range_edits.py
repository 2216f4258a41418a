"""Widens the ranges by which a workbook sorts and prints, to take in new columns."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from oovtranslit.files.sheets.references import Area, area_of, widened
from oovtranslit.files.sheets.xml_text import (
    ATTRIBUTES,
    PREFIX,
    attributes_in,
    encoded,
    first_tag,
    start_tags,
    with_attribute,
    without_entities,
)

_FILTER, _SORTED = start_tags("autoFilter"), start_tags("autoFilter", "sortState")
_DIMENSION, _TABLE = start_tags("dimension"), start_tags("table")
_TABLE_COLUMN, _TABLE_COLUMNS = start_tags("tableColumn"), start_tags("tableColumns")
_DEFINED_NAME = re.compile(rf"(<{PREFIX}definedName{ATTRIBUTES}>)([^<]*)")
_ON_A_SHEET = re.compile(r"('(?:[^']|'')+'|[^'!,()]+)!(\$[A-Z]{1,3}[$\d]*(?::\$[A-Z]{1,3}[$\d]*)?)")
_FORMULA_START = rf"<{PREFIX}(?:f|formula\d?|definedName)\b[^>]*>"


class Widening(NamedTuple):
    """Ranges that hold any of `names` are to reach the column `right`."""

    names: Area
    edge: int
    """The last column that the table had of its own."""
    right: int

    def of(self, reference: str) -> str:
        is_affected = area_of(reference).overlaps(self.names)
        return widened(reference, self.right) if is_affected else reference


class Table(NamedTuple):
    """What Excel calls a table, and LibreOffice a database range."""

    area: Area
    has_header: bool
    is_filled_by_query: bool


def read_table(xml: str) -> Table:
    attributes = attributes_in(first_tag(_TABLE, xml)[0])
    return Table(
        area_of(attributes["ref"]),
        has_header=attributes.get("headerRowCount") != "0",
        is_filled_by_query=attributes.get("tableType", "worksheet") != "worksheet",
    )


def filtered_areas(xml: str) -> list[Area]:
    references = (attributes_in(tag[0]).get("ref") for tag in _FILTER.finditer(xml))
    return [area_of(reference) for reference in references if reference]


def with_dimension(head: str, right: int) -> str:
    """Some readers stop at the extent that the sheet declares."""
    return _with_references(head, _DIMENSION, lambda reference: widened(reference, right))


def with_wider_filters(xml: str, widening: Widening) -> str:
    """Also those of custom views, and the range of the last sort."""
    return _with_references(xml, _SORTED, widening.of)


def with_table_columns(xml: str, headings: Sequence[str], widening: Widening) -> str:
    xml = with_wider_filters(_with_references(xml, _TABLE, widening.of), widening)
    ids = [int(attributes_in(tag[0])["id"]) for tag in _TABLE_COLUMN.finditer(xml)]
    tag = first_tag(_TABLE_COLUMNS, xml)
    added = "".join(
        f'<{tag[1]}tableColumn id="{number}" name="{encoded(heading)}"/>'
        for number, heading in enumerate(headings, max(ids) + 1)
    )
    end = f"</{tag[1]}tableColumns"
    counted = with_attribute(tag[0], "count", len(ids) + len(headings))
    return xml.replace(tag[0], counted, 1).replace(end, added + end, 1)


def with_wider_names(
    workbook: str, title: str, widening: Widening, is_in_a_formula: Callable[[str], bool]
) -> str:
    """The defined names for the filter, the print area and the whole table of the sheet `title`.

    A name that a formula uses stays as it is, or a sum would take in our probabilities.
    """

    def is_to_widen(name: str, area: Area) -> bool:
        if "FilterData" in name:
            return True
        if area.right < widening.edge or not area.overlaps(widening.names):
            return False
        if "Print_" in name:
            return "Print_Area" in name
        return area.left < area.right and not is_in_a_formula(name)

    def definition(found: re.Match[str]) -> str:
        name, old = attributes_in(found[1])["name"], without_entities(found[2])

        def reference(on_sheet: re.Match[str]) -> str:
            sheet, cells = on_sheet.groups()
            is_ours = sheet in (title, "'" + title.replace("'", "''") + "'")
            if is_ours and is_to_widen(name, area_of(cells)):
                return f"{sheet}!{widening.of(cells)}"
            return on_sheet[0]

        is_only_ranges = not _ON_A_SHEET.sub("", old).strip(",")
        new = _ON_A_SHEET.sub(reference, old) if is_only_ranges else old
        return found[0] if new == old else found[1] + encoded(new)

    return _DEFINED_NAME.sub(definition, workbook)


def uses_name(xml: str, name: str) -> bool:
    pattern = rf"{_FORMULA_START}[^<]*(?<![\w.]){re.escape(name)}(?![\w.]|'?!)"
    return re.search(pattern, xml, re.IGNORECASE) is not None


def _with_references(xml: str, tags: re.Pattern[str], change: Callable[[str], str]) -> str:
    def changed(tag: re.Match[str]) -> str:
        attributes = attributes_in(tag[0])
        old = attributes.get("ref")
        if not old or attributes.get("columnSort") in ("1", "true") or change(old) == old:
            return tag[0]
        return with_attribute(tag[0], "ref", change(old))

    return tags.sub(changed, xml)
