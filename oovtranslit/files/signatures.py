"""Tells by their first bytes the documents that users give where text is wanted."""

from oovtranslit.errors import InputError

HEAD_BYTES = 100

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_OPEN_DOCUMENT = b"mimetypeapplication/vnd.oasis.opendocument."
_SAVE_AS = "open it, and save it as .xlsx or as CSV in UTF-8"


def is_zip(head: bytes) -> bool:
    return head.startswith(_ZIP)


def refuse_other_spreadsheets(name: str, head: bytes) -> None:
    if head.startswith(_OLD_OFFICE):
        raise InputError(
            f"{name}: an old Office file (.xls, .doc) or one with a password, which is not read; "
            f"{_SAVE_AS}, without a password"
        )
    if is_zip(head) and _OPEN_DOCUMENT in head:
        raise InputError(
            f"{name}: an OpenDocument file (.ods, .odt), which is not read; {_SAVE_AS}"
        )


def refuse_documents(name: str, head: bytes) -> None:
    refuse_other_spreadsheets(name, head)
    if head.startswith(b"%PDF-"):
        raise InputError(f"{name}: a PDF, which is not read; extract its text, as with pdftotext")
    if is_zip(head):
        raise InputError(
            f"{name}: binary data (.xlsx, .docx or .zip) where text was expected; save it as plain "
            "UTF-8 text, or spell a sheet's names with `transliterate --column NAME`"
        )
