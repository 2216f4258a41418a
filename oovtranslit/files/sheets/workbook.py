"""An .xlsx workbook: a zip file of XML parts.

Spreadsheet libraries rebuild a workbook when they save it, and lose the stored values of formulas,
charts and more. Here only the new cells are written into it.
"""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from xml.etree import ElementTree
from xml.parsers.expat import ExpatError

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.cell_xml import Worksheet, shared_strings
from oovtranslit.files.sheets.range_edits import read_table, uses_name, with_wider_names
from oovtranslit.files.sheets.room import free_columns
from oovtranslit.files.sheets.sheet import Addition, NameCells, Sheet
from oovtranslit.files.sheets.sheet_edits import edited_sheet, widening_for
from oovtranslit.files.sheets.xml_text import searchable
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
            (self._main,) = self._related("", "officeDocument").values()
            strings = self._shared_strings(self._main)
            self._parts = self._visible_sheets(self._main)
            self._worksheets = {
                title: Worksheet(self._xml(part), strings) for title, part in self._parts.items()
            }
            self.sheets = [self._sheet(title) for title in self._parts]

    def free_columns(
        self, sheet: Sheet, names: NameCells, count: int, ours: Collection[int]
    ) -> list[int]:
        with self._reading():
            tables = [read_table(xml).area for xml in self._tables(sheet.title).values()]
            return free_columns(self._worksheets[sheet.title], tables, names, count, ours)

    def with_additions(self, additions: Mapping[str, Addition]) -> bytes:
        content = io.BytesIO()
        with self._reading(), zipfile.ZipFile(content, "w") as copy:
            edited = self._edited_parts(additions)
            for entry in self._zip.infolist():
                same = zipfile.ZipInfo(entry.filename, entry.date_time)
                unpacked = edited.get(entry.filename) or self._zip.read(entry)
                copy.writestr(same, unpacked, entry.compress_type)
        return content.getvalue()

    def _edited_parts(self, additions: Mapping[str, Addition]) -> dict[str, str]:
        edited: dict[str, str] = {}
        workbook = before = self._xml(self._main)
        for sheet in self.sheets:
            if addition := additions.get(sheet.title):
                worksheet, tables = self._worksheets[sheet.title], self._tables(sheet.title)
                widening = widening_for(worksheet, addition)
                xml, tables = edited_sheet(sheet, worksheet, tables, addition, widening)
                edited |= {self._parts[sheet.title]: xml, **tables}
                workbook = with_wider_names(workbook, sheet.title, widening, self._is_in_a_formula)
        return edited if workbook == before else edited | {self._main: workbook}

    def _tables(self, title: str) -> dict[str, str]:
        parts = self._related(self._parts[title], "table").values()
        return {part: self._xml(part) for part in parts}

    def _is_in_a_formula(self, name: str) -> bool:
        parts = [self._main, *self._related(self._main, "worksheet").values()]
        return any(uses_name(self._xml(part), name) for part in parts)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except _FAULTS as error:
            raise InputError(
                f"{self._name}: not an .xlsx workbook, or a damaged one; "
                "open it, and save it as .xlsx or as CSV in UTF-8"
            ) from error

    def _xml(self, part: str) -> str:
        return searchable(self._zip.read(part))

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
        parts = self._related(main, "sharedStrings").values()
        return [text for part in parts for text in shared_strings(self._xml(part))]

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
        rows, merged = self._worksheets[title].rows, self._worksheets[title].merged
        width = max((len(row.cells) for row in rows), default=0)
        return Sheet(self._name, rows, title, width=width, unit="row", merged=merged)
