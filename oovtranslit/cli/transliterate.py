"""Spell Arabic names in English, or English names in Arabic.

Reads one name a line, or a column of a spreadsheet. A name may have several
words. Its script decides the direction.
"""

import sys
from argparse import ArgumentParser, Namespace
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines
from oovtranslit.errors import InputError
from oovtranslit.limits import MOST_SPELLINGS

if TYPE_CHECKING:
    from oovtranslit.transliterators.transliterator import Transliterator

USAGE = "[FILE] [options]"
EXAMPLE = """echo 'آري فلايشر' | oovtranslit transliterate --nbest 3 --format tsv
oovtranslit transliterate staff.xlsx --column Name --out spelled.xlsx"""

_WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xls", ".ods")
_OTHER_ENDINGS = (".csv", ".tsv", ".txt", ".xls", ".ods")


def add_arguments(parser: ArgumentParser) -> None:
    files = parser.add_argument_group("input and output")
    flags.add_input_file(files, "the names")
    files.add_argument(
        "--out", type=Path, metavar="FILE", help="the file to write (default: standard output)"
    )
    files.add_argument(
        "--nbest",
        type=flags.whole_number(1, MOST_SPELLINGS),
        default=1,
        metavar="N",
        help=f"how many spellings to give for a name, up to {MOST_SPELLINGS} (default: 1)",
    )
    files.add_argument(
        "--format",
        choices=("text", "tsv", "jsonl"),
        default="text",
        help="text: a line for each name, with tabs between its spellings; "
        "tsv: a row of name, rank, spelling and probability for each spelling; "
        "jsonl: a JSON object for each name (default: text)",
    )
    files.add_argument(
        "--explain",
        action="store_true",
        help="show each spelling's letter alignment and feature scores",
    )
    flags.add_flags(files, "encoding")
    flags.add_name_threads(files)
    flags.add_groups(parser, flags.NAMES.without("tagger"))
    roster = parser.add_argument_group("what the names are, and their style")
    roster.add_argument(
        "--kind",
        choices=("person", "place"),
        help="what the names are (default: either, but people for several --columns)",
    )
    roster.add_argument(
        "--article", metavar="STYLE", help="how to write the Arabic article: al-, Al-, El and so on"
    )
    roster.add_argument(
        "--consistent",
        action="store_true",
        help="give each Arabic word one spelling throughout the file; "
        "the output then waits for the end of the input",
    )
    sheets = parser.add_argument_group("a column of names in a CSV, TSV or .xlsx file")
    sheets.add_argument(
        "--column",
        action="append",
        metavar="NAME",
        help="the column's heading, letter or number; the output is the same sheet, "
        "with columns added for the spellings; repeat it for the parts of a person's name, "
        "in their order",
    )
    sheets.add_argument(
        "--country-column", metavar="NAME", help="a column that gives each row its own --country"
    )
    sheets.add_argument(
        "--sheet",
        metavar="NAME",
        help="which sheet of a workbook (default: every visible one that has the column)",
    )


def execute(options: Namespace) -> None:
    from oovtranslit.files.writing import check_writable
    from oovtranslit.parallel import allowed_cores

    options.threads = options.threads or allowed_cores()
    if options.out:
        check_writable(options.out)
    if options.column is None:
        _spell_lines(options)
    else:
        _spell_column(options)


def _model(options: Namespace, country: str | None = None) -> "Transliterator":
    from oovtranslit.transliterators.transliterator import Transliterator

    return Transliterator(
        options.model or "default",
        glossary=options.glossary,
        lexicon=options.lexicon,
        encoding=options.encoding,
        country=country or options.country,
        kind=options.kind or ("person" if len(options.column or ()) > 1 else None),
        article=options.article,
        places=options.places is not False,
        mend=False,  # the reader does that, and knows the line
    )


def _spell_lines(options: Namespace) -> None:
    from oovtranslit.files.writing import write_lines
    from oovtranslit.jobs.transliterate import transliterate_file

    if options.country_column or options.sheet:
        raise InputError("--country-column and --sheet are for a sheet; give --column too")
    if options.explain and options.format == "tsv":
        raise InputError("the tsv format has no room for --explain; use --format text or jsonl")
    if options.out and options.out.suffix.lower() in _WORKBOOK_ENDINGS:
        raise InputError(f"{options.out}: only a workbook gives a workbook; name a text file")
    lines = transliterate_file(
        _model(options),
        options.source,
        nbest=options.nbest,
        output_format=options.format,
        with_explanations=options.explain,
        threads=options.threads,
        encoding=options.encoding,
        is_consistent=options.consistent,
    )
    if options.out:
        write_lines(options.out, lines)
    else:
        print_lines(lines, flush=options.source == "-" and not sys.stdin.seekable())


def _spell_column(options: Namespace) -> None:
    from oovtranslit.files.sheets.delimited import DelimitedFile
    from oovtranslit.files.sheets.opening import open_book
    from oovtranslit.files.writing import write_bytes
    from oovtranslit.jobs.roster.spelling import RosterSpeller
    from oovtranslit.jobs.spell_column import Request, spell_column
    from oovtranslit.transliterators.transliterator import BUNDLED

    if options.explain or options.format != "text":
        raise InputError("--column writes the sheet in its own format; drop --format and --explain")
    if options.country_column and (options.model or "default") not in BUNDLED:
        raise InputError("only the bundled models know a country's habits; drop --country-column")
    book = open_book(options.source, options.encoding)
    _check_destination(options.out, is_workbook=not isinstance(book, DelimitedFile))
    request = Request(options.column, options.sheet or "", options.country_column or "")
    speller = RosterSpeller(
        lru_cache(1)(partial(_model, options)),
        nbest=options.nbest,
        threads=options.threads,
        is_consistent=options.consistent,
        joins_parts=options.kind != "place",
    )
    content = spell_column(book, request, speller)
    if options.out:
        write_bytes(options.out, content)
    elif hasattr(sys.stdout, "buffer"):
        sys.stdout.buffer.write(content)
    elif isinstance(book, DelimitedFile):  # a notebook, or a caller that collects text
        sys.stdout.write(content.decode(book.encoding))


def _check_destination(out: Path | None, *, is_workbook: bool) -> None:
    if out is None:
        if is_workbook and (sys.stdout.isatty() or not hasattr(sys.stdout, "buffer")):
            raise InputError("a workbook cannot be shown here; give --out FILE.xlsx")
    elif out.suffix.lower() in (_OTHER_ENDINGS if is_workbook else _WORKBOOK_ENDINGS):
        kind = "a workbook, .xlsx" if is_workbook else "text, such as .csv"
        raise InputError(f"{out}: the sheet keeps its format, which is {kind}; change the ending")
