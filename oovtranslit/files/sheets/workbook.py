"""An .xlsx workbook: a zip file of XML parts.

Spreadsheet libraries rebuild a workbook when they save it, and lose the stored values of formulas,
charts and more. Here only the new cells are written into it.
"""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from xml.etree import ElementTree
from xml.parsers.expat import ExpatError

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.cell_edits import with_cells, with_table_columns
from oovtranslit.files.sheets.cell_xml import Worksheet, position, unescape
from oovtranslit.files.sheets.sheet import Changes, Row, Sheet
from oovtranslit.limits import LARGEST_WORKBOOK

_FAULTS = (
    *(zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError),
    *(ElementTree.ParseError, ExpatError, LookupError, ValueError),
)


class Workbook:
    """Hidden sheets are passed over, and kept."""

    def __init__(self, name: str, content: bytes) -> None:
        self._name = name
        with self._reading():
            self._zip = zipfile.ZipFile(io.BytesIO(content))
            if sum(part.file_size for part in self._zip.infolist()) > LARGEST_WORKBOOK:
                raise InputError(
                    f"{name}: more than {LARGEST_WORKBOOK} bytes when unpacked; save it as CSV"
                )
            (main,) = self._related("", "officeDocument").values()
            strings = self._shared_strings(main)
            self._parts = self._visible_sheets(main)
            self._worksheets = {
                title: Worksheet(self._xml(part), strings) for title, part in self._parts.items()
            }
            self.sheets = [self._sheet(title) for title in self._parts]

    def with_changes(self, changes: Mapping[str, Changes], beside: Mapping[str, int]) -> bytes:
        content = io.BytesIO()
        with self._reading(), zipfile.ZipFile(content, "w") as copy:
            edited = {}
            for title, own in changes.items():
                if own:
                    part = self._parts[title]
                    edited[part] = with_cells(self._worksheets[title], own, beside[title])
                    for table in self._related(part, "table").values():
                        edited[table] = with_table_columns(self._xml(table), own)
            for entry in self._zip.infolist():
                same = zipfile.ZipInfo(entry.filename, entry.date_time)
                unpacked = edited.get(entry.filename) or self._zip.read(entry)
                copy.writestr(same, unpacked, entry.compress_type)
        return content.getvalue()

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except _FAULTS as error:
            raise InputError(
                f"{self._name}: not an .xlsx workbook, or a damaged one; "
                "open it, and save it as .xlsx or as CSV in UTF-8"
            ) from error

    def _xml(self, part: str) -> bytes:
        content = self._zip.read(part)
        if b"<!DOCTYPE" in content:
            raise ValueError("workbooks declare no entities")
        return content

    def _related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind to which `part` links, by their IDs."""
        folder, name = posixpath.split(part)
        links = posixpath.join(folder, "_rels", f"{name}.rels")
        if links not in self._zip.namelist():
            return {}
        return {
            link.attrib["Id"]: posixpath.normpath(
                posixpath.join("/", folder, link.attrib["Target"])
            ).lstrip("/")
            for link in ElementTree.fromstring(self._xml(links))
            if link.attrib["Type"].endswith(f"/{kind}")
        }

    def _shared_strings(self, main: str) -> list[str]:
        return [
            unescape(
                "".join(t.text or "" for t in item.findall("{*}t") + item.findall("{*}r/{*}t"))
            )
            for part in self._related(main, "sharedStrings").values()
            for item in ElementTree.fromstring(self._xml(part)).iterfind("{*}si")
        ]

    def _visible_sheets(self, main: str) -> dict[str, str]:
        worksheets = self._related(main, "worksheet")
        parts = {}
        for sheet in ElementTree.fromstring(self._xml(main)).iterfind("{*}sheets/{*}sheet"):
            (link,) = (value for key, value in sheet.items() if key.endswith("}id"))
            if link in worksheets and sheet.get("state", "visible") == "visible":
                parts[sheet.attrib["name"]] = worksheets[link]
        if not parts:
            raise ValueError("no sheets")
        return parts

    def _sheet(self, title: str) -> Sheet:
        worksheet = self._worksheets[title]
        used = [
            column
            for row in worksheet.rows.values()
            for column, cell in row.cells.items()
            if cell.text or cell.has_formula
        ]
        width = max(used, default=-1) + 1
        rows = [
            Row(number, [texts.get(column, "") for column in range(max(texts) + 1)])
            for number, row in sorted(worksheet.rows.items())
            if (texts := {column: cell.text for column, cell in row.cells.items() if cell.text})
        ]
        merged = [position(own.split(":")[-1])[1] + 1 for own in worksheet.merged_ranges]
        return Sheet(self._name, rows, title, width=max([width, *merged]), unit="row")
