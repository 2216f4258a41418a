"""Opens workbooks in LibreOffice, sorts them as its buttons would, and saves them."""

import shutil
import subprocess
from xml.sax.saxutils import escape

SOFFICE = shutil.which("soffice")

_MACRO = """
Function Setting(name, value)
  Dim made As New com.sun.star.beans.PropertyValue
  made.Name = name
  made.Value = value
  Setting = made
End Function

Sub SortDescending(cells)
  Dim fields(0) As New com.sun.star.table.TableSortField
  fields(0).Field = 0
  fields(0).IsAscending = False
  cells.sort(Array(Setting("SortFields", fields()), Setting("ContainsHeader", True)))
End Sub

Sub SortBook(url, corner)
  book = StarDesktop.loadComponentFromURL(url, "_blank", 0, Array(Setting("Hidden", True)))
  sheet = book.Sheets(0)
  filters = book.getPropertyValue("UnnamedDatabaseRanges")
  If book.DatabaseRanges.Count > 0 Then
    For i = 0 To book.DatabaseRanges.Count - 1
      SortDescending(book.DatabaseRanges.getByIndex(i).ReferredCells)
    Next
  ElseIf filters.hasByTable(0) Then
    SortDescending(filters.getByTable(0).ReferredCells)
  ElseIf book.NamedRanges.hasByName("Roster") Then
    SortDescending(book.NamedRanges.getByName("Roster").ReferredCells)
  Else
    region = sheet.createCursorByRange(sheet.getCellRangeByName(corner))
    region.collapseToCurrentRegion()
    SortDescending(region)
  End If
  book.storeToURL(url & ".sorted.xlsx", Array(Setting("FilterName", "Calc MS Excel 2007 XML")))
  book.close(True)
End Sub

Sub Main
  On Error Goto Failed
{calls}
  StarDesktop.terminate()
  Exit Sub
Failed:
  Open "{errors}" For Output As #1
  Print #1, "line " & Erl & ": " & Error$
  Close #1
  StarDesktop.terminate()
End Sub
"""


def sort_by_first_column(paths, corner, folder):
    """Gives the saved copies. Without a filter or a table, the cells around `corner` are sorted."""
    profile = folder / "profile"
    command = [SOFFICE, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"]
    subprocess.run([*command, "--terminate_after_init"], check=True, timeout=300)
    calls = "".join(f'SortBook("{path.as_uri()}", "{corner}")\n' for path in paths)
    errors = folder / "errors.txt"
    macro = _MACRO.format(calls=calls, errors=errors)
    (profile / "user/basic/Standard/Module1.xba").write_text(
        '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" '
        f'script:language="StarBasic">{escape(macro)}</script:module>'
    )
    subprocess.run([*command, "macro:///Standard.Module1.Main"], check=True, timeout=120)
    assert not errors.exists(), errors.read_text()
    return [path.with_name(f"{path.name}.sorted.xlsx") for path in paths]
