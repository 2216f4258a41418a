"""The sheet and the page of names to check, as a run has them."""

from collections import defaultdict
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.evaluation.report.page import review_page
from oovtranslit.evaluation.report.page_data import MOST_NAMES, guesses_block
from oovtranslit.evaluation.report.review import Guess, ranked, sheet_of
from oovtranslit.evaluation.report.tables import Table
from oovtranslit.files.cache import file_digest
from oovtranslit.files.writing import check_writable, write_lines
from oovtranslit.jobs.name_repair.mending import MendedLine
from oovtranslit.oov.render.doubt import without_marks
from oovtranslit.progress import log
from oovtranslit.text.arabic import clean

_MISSING = "Names of the glossary that were not found in the translation"


class Review:
    def __init__(self, folder: Path) -> None:
        """Fails at once if the folder cannot be written."""
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder} is a file; give --review a folder")
        folder.mkdir(parents=True, exist_ok=True)
        self._sheet, self._page = folder / "review.csv", folder / "review.html"
        check_writable(self._page)
        self._guesses: dict[str, list[Guess]] = defaultdict(list)
        self._sentences: dict[int, tuple[str, str]] = {}
        self._glossary: dict[str, str] = {}
        self._missing: list[list[str]] = []

    def add(self, line: MendedLine) -> None:
        for choice in line.choices:
            if entry := choice.link.mention.entry:
                self._glossary[entry.name] = entry.spellings[0]
            elif choice.is_guess:
                arabic = clean(choice.link.name)
                if arabic not in self._guesses:
                    self._sentences[line.number] = line.source, without_marks(line.text)
                offered = sorted(choice.chances, key=lambda text: -choice.chances[text])
                guess = Guess(line.number, choice.spelling, choice.probability, tuple(offered))
                self._guesses[arabic].append(guess)
        self._glossary |= line.missing
        self._missing += [[str(line.number), *entry] for entry in line.missing.items()]

    def write(self) -> None:
        """Never over a sheet that the user has changed. The page remembers the one we wrote."""
        names = ranked(self._guesses)
        is_ours = not self._sheet.exists() or (
            self._page.exists() and file_digest(self._sheet).encode() in self._page.read_bytes()
        )
        sheet = self._sheet if is_ours else self._sheet.with_name("review-new.csv")
        if not is_ours:
            log.warning("%s has your corrections, so the new sheet is %s", self._sheet, sheet.name)
        write_lines(sheet, sheet_of(names))
        page = review_page(
            f"Names to check: {len(names):,}. Not found: {len(self._missing):,}.",
            guesses_block("The translation", names[:MOST_NAMES], self._sentences, self._glossary),
            len(names),
            Table(_MISSING, ["Line", "Arabic", "English"], self._missing[:MOST_NAMES]),
            file_digest(sheet),
        )
        write_lines(self._page, [page])
