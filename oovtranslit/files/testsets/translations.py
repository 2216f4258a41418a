"""References and systems' outputs, from a file in any of the formats, in the source's order."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.reading import check_same_length, display_name
from oovtranslit.files.testsets.columns import Row, split_columns
from oovtranslit.files.testsets.opening import open_text, split_off_name
from oovtranslit.files.testsets.scorers import entities_unknown_to_mteval, skipped_by_sacrebleu
from oovtranslit.files.testsets.sides import choose_versions, no_such_name
from oovtranslit.files.testsets.structure import Format, Key, MarkedUpFile, Side, Version
from oovtranslit.progress import log


@dataclass
class Order:
    """The source's lines, which all translations follow.

    A plain source has no `keys`. It takes those of the first SGML or XML that is matched with it.
    """

    source_name: str
    size: int
    keys: list[Key] | None = None

    def place(self, line: int) -> str:
        return f"line {line} ({self.keys[line - 1]})" if self.keys else f"line {line}"


class Translations(NamedTuple):
    """`labels` name the texts in each row. `side` and `language` are as the file declares them.

    `left_out` has the lines, from 1, that the format's own scorer skips. `remarks` are for a user
    who scores with the file.
    """

    name: str
    labels: list[str]
    rows: Iterator[Row]
    side: Side | None = None
    language: str = ""
    left_out: frozenset[int] = frozenset()
    remarks: tuple[str, ...] = ()

    @property
    def names(self) -> list[str]:
        """Of each text, for messages."""
        if len(self.labels) == 1:
            return [self.name]
        if all(self.labels) and len(set(self.labels)) == len(self.labels):
            return [f"{self.name}#{label}" for label in self.labels]
        return [f"{self.name} (text {number})" for number in range(1, len(self.labels) + 1)]


def open_translations(
    path: Path | str, encoding: str | None, wanted: Side, order: Order
) -> Translations:
    """`rows` raises an error at its end unless it had a row for each line of the source."""
    file, wanted_name = split_off_name(path)
    name, content = display_name(file), open_text(file, encoding)
    if isinstance(content, MarkedUpFile):
        versions = choose_versions(content, wanted, wanted_name)
        found = _from_segments(content, versions, order)
        found = found._replace(remarks=(*entities_unknown_to_mteval(content, versions),))
        if wanted is Side.REFERENCE:
            found = _packed(_as_sacrebleu_scores(found, content, versions, order))
    else:
        found = _from_columns(name, content, wanted_name)
        if wanted is Side.OUTPUT:  # a system may translate a line as nothing
            found = found._replace(rows=([text or "" for text in row] for row in found.rows))
    return found._replace(rows=_counted(found.rows, name, order))


def read_english(path: Path | str, encoding: str | None) -> Iterator[str]:
    """The lines of a plain text, or all the segments of a test set's references."""
    content = open_text(path, encoding)
    if not isinstance(content, MarkedUpFile):
        return content
    versions = choose_versions(content, Side.REFERENCE)
    return (text for version in versions for text in version.texts.values())


def _from_columns(name: str, lines: Iterator[str], wanted_name: str | None) -> Translations:
    labels, rows = split_columns(name, lines)
    if wanted_name is None:
        return Translations(name, labels, rows)
    if wanted_name not in labels:
        raise no_such_name(name, wanted_name, labels)
    column = labels.index(wanted_name)
    return Translations(name, [wanted_name], ([row[column]] for row in rows))


def _from_segments(file: MarkedUpFile, versions: list[Version], order: Order) -> Translations:
    first, texts = versions[0], [version.texts for version in versions]
    if not first.has_documents:
        keys = list(texts[0])
    elif order.keys is None:
        keys = order.keys = _own_order(file, versions, order)
    else:
        keys = order.keys
        _check_match(file, versions, keys, order.source_name)
    rows = ([text.get(key) for text in texts] for key in keys)
    return Translations(file.name, [v.name for v in versions], rows, first.side, first.language)


def _as_sacrebleu_scores(
    found: Translations, file: MarkedUpFile, versions: list[Version], order: Order
) -> Translations:
    skipped = skipped_by_sacrebleu(file, versions)
    lines = frozenset(at for at, key in enumerate(order.keys or [], 1) if key in skipped)
    if not lines:
        return found
    what = f"{file.name}: {len(lines)} segment(s) are in test suites or have only empty references"
    if len(lines) == order.size:
        return found._replace(remarks=(f"{what}; sacrebleu would skip them, but they are scored",))
    return found._replace(left_out=lines, remarks=(f"{what}; as in sacrebleu, they are left out",))


def _own_order(file: MarkedUpFile, versions: list[Version], order: Order) -> list[Key]:
    """A plain source may be all of the file's source, what has a translation, or what is scored."""
    in_source = [key for v in file.versions if v.side is Side.SOURCE for key in v.texts]
    if len(in_source) == order.size:
        return in_source
    translated = dict.fromkeys(key for version in versions for key in version.texts)
    keys = [key for key in in_source if key in translated] or list(translated)
    skipped = skipped_by_sacrebleu(file, versions)
    if len(scored := [key for key in keys if key not in skipped]) == order.size:
        return scored
    if len(keys) != order.size:
        raise InputError(
            f"{order.source_name} has {order.size} lines, but {file.name} has {len(keys)} "
            "segments; give files that match"
        )
    return keys


def _check_match(
    file: MarkedUpFile, versions: list[Version], keys: list[Key], source_name: str
) -> None:
    """Either file may have documents that the other lacks. Those in both must agree."""
    wanted, documents = set(keys), {key.document for key in keys}
    own_documents = [document for version in versions for document in version.documents]
    if documents.isdisjoint(own_documents):
        raise InputError(
            f"{file.name} has no document of {source_name}, such as {keys[0].document} "
            f"(its own first is {own_documents[0]}); give files of one test set"
        )
    for version in versions:
        texts = version.texts
        name = f"{file.name}#{version.name}" if len(versions) > 1 else file.name
        if extra := [key for key in texts if key.document in documents and key not in wanted]:
            raise InputError(
                f"{name} has {extra[0]}, which {source_name} lacks; number the segments alike"
            )
        missing = [key for key in keys if key.document in version.documents and key not in texts]
        if missing and file.format is not Format.WMT_XML:  # which allows such gaps
            raise InputError(f"{name} lacks {missing[0]}, which {source_name} has; add the segment")
    if unused := set(own_documents) - documents:
        log.info("%s: %d document(s) are not in the source", file.name, len(unused))


def _packed(found: Translations) -> Translations:
    """Where translators share the documents out, fewer references hold all their work."""
    rows = list(found.rows)
    present = [[text for text in row if text is not None] for row in rows]
    width = max(map(len, present), default=0)
    if width in (0, len(found.labels)):
        return found._replace(rows=iter(rows))
    packed: list[Row] = [[*texts, *[None] * (width - len(texts))] for texts in present]
    return found._replace(labels=[""] * width, rows=iter(packed))


def _counted(rows: Iterable[Row], name: str, order: Order) -> Iterator[Row]:
    count = 0
    for row in rows:
        count += 1
        if count <= order.size:
            yield row
    check_same_length((order.source_name, order.size), (name, count))
