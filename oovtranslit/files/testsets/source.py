"""The text to translate, from a file in any of the formats."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from oovtranslit.files.reading import display_name, is_live
from oovtranslit.files.testsets.opening import open_text, split_off_name
from oovtranslit.files.testsets.sides import choose_versions, listed, no_such_name
from oovtranslit.files.testsets.structure import Format, Key, MarkedUpFile, Side, Version
from oovtranslit.files.testsets.wrapping import wrap
from oovtranslit.progress import log


@dataclass(frozen=True)
class Source:
    """A line for each segment. Plain text has no `format` or `version`, and is read only once."""

    name: str
    lines: Iterable[str]
    format: Format | None = None
    version: Version | None = None
    is_live: bool = False
    """Whether a writer may be waiting for the answer to a line."""
    labels: list[str] | None = None
    """Each line's document, for text that is no test set."""

    @property
    def keys(self) -> list[Key] | None:
        return list(self.version.texts) if self.version and self.version.has_documents else None

    @property
    def documents(self) -> list[str] | None:
        """Each line's."""
        keys = self.keys
        return [key.document for key in keys] if keys else self.labels

    def in_own_format(
        self, translations: Iterable[str], system: str, language: str = ""
    ) -> Iterable[str]:
        """The lines of a file that holds a translation of each line."""
        if self.format and self.version:
            return wrap(self.format, self.version, translations, system, language)
        return translations


def open_source(path: Path | str, encoding: str | None = None) -> Source:
    file, wanted_name = split_off_name(path)
    name, content = display_name(file), open_text(file, encoding)
    if not isinstance(content, MarkedUpFile):
        if wanted_name:
            raise no_such_name(name, wanted_name, [])
        return Source(name, content, is_live=is_live(file))
    first, *others = choose_versions(content, Side.SOURCE, wanted_name)
    if others:
        names = listed([version.name for version in (first, *others)])
        log.warning("%s holds several texts (%s); the first is taken as the source", name, names)
    return Source(name, list(first.texts.values()), content.format, first)


def read_documents(path: Path | str, encoding: str | None) -> Iterator[str]:
    """Each line's document, from a file with one on each line or from a test set."""
    content = open_text(path, encoding)
    if not isinstance(content, MarkedUpFile):
        return content
    first, *_ = choose_versions(content, Side.SOURCE)
    return (key.document for key in first.texts)
