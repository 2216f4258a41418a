"""`translate` and `repair` for a Python program, which loads the models once."""

import os
import re
import reprlib
import threading
import weakref
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from dataclasses import replace
from functools import cached_property
from typing import Any, Self, overload

from oovtranslit.errors import InputError
from oovtranslit.files.damage.mender import DamageMender
from oovtranslit.files.exact_text import content_of, with_content
from oovtranslit.files.reading import bare_line
from oovtranslit.files.testsets.source import Source
from oovtranslit.jobs.name_repair.defaults import settings_without_and_with_source
from oovtranslit.jobs.name_repair.judging import TrackRecord
from oovtranslit.jobs.name_repair.mending import NameMender, warn_of_missing
from oovtranslit.jobs.repair import WordMender
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.names import BEST_METHOD
from oovtranslit.oov.layout.paragraphs import split_paragraphs
from oovtranslit.oov.render.text import Style
from oovtranslit.runs.assembly import engine_of, resources_of
from oovtranslit.runs.lines import translate_lines
from oovtranslit.runs.source import source_sentences, with_documents
from oovtranslit.runs.style import style_of
from oovtranslit.runs.unknown_words import find_unknown_words
from oovtranslit.text.terminal import printable

FilePath = str | os.PathLike[str]
Text = str | Iterable[str]
Labels = Iterable[object] | None

_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_TEXT, _SOURCE = "the text", "the source"
_FOR_FILES = ("source", "docs", "out", "reference", "method", "names", "scheduler")


class Translator:
    """Translates or repairs strings, as `oovtranslit translate` and `oovtranslit repair` do.

    `config` is a moses.ini, which only `translate` needs. `glossary` is a file or a mapping.
    `options` are the commands' other flags, with `_` for `-`.

    Each method takes a string and returns one, or takes several and returns a list. `docs` has a
    document's label for each of them. Threads may share the object, and take turns.
    """

    def __init__(
        self,
        config: FilePath | None = None,
        *,
        glossary: FilePath | Mapping[str, str] | None = None,
        **options: Any,
    ) -> None:
        if name := next((name for name in _FOR_FILES if name in options), None):
            raise InputError(f"a Translator has no setting {name!r}; its methods take the text")
        entries, file = (glossary, None) if isinstance(glossary, Mapping) else (None, glossary)
        # More cores mean forking, which a program must ask for.
        given = {"threads": 1, "config": config, "glossary": file, **options}
        self._settings, self._settings_with_source = (
            replace(own, source=_TEXT, docs="") for own in settings_without_and_with_source(given)
        )
        self._resources = resources_of(self._settings, entries)
        self._resources.load_user_files()
        self._lock = threading.Lock()
        self._engine: Engine | None = None
        self._running = ExitStack()
        weakref.finalize(self, self._running.close)

    @overload
    def translate(self, text: str, *, docs: Labels = None) -> str: ...  # type: ignore[overload-overlap]
    @overload
    def translate(self, text: Iterable[str], *, docs: Labels = None) -> list[str]: ...
    def translate(self, text: Text, *, docs: Labels = None) -> str | list[str]:
        """English for readers, from Arabic."""
        if not self._settings.config:
            raise InputError("translating needs an MT system; give Translator its moses.ini")
        lines = _Lines(text, _TEXT)
        source = Source(_TEXT, lines.as_arabic(), labels=lines.labels(docs))
        sentences = split_paragraphs(source_sentences(self._settings, source, paragraphs=True))
        checked = list(sentences)  # so that wrong input leaves the decoder running
        with self._lock:
            try:
                known = find_unknown_words(checked, self._resources)
                found = list(translate_lines(self._running_engine(), known, self._style))
            except BaseException:
                self._stop()  # or its late answers would go to the next call
                raise
        return lines.with_contents(line.text for line in found)

    @overload
    def repair(self, text: str, source: str | None = None, *, docs: Labels = None) -> str: ...  # type: ignore[overload-overlap]
    @overload
    def repair(
        self, text: Iterable[str], source: Iterable[str] | None = None, *, docs: Labels = None
    ) -> list[str]: ...
    def repair(
        self, text: Text, source: Text | None = None, *, docs: Labels = None
    ) -> str | list[str]:
        """Any system's English with its Arabic words mended, and with `source` its names too."""
        lines = _Lines(text, _TEXT)
        sources = None if source is None else _Lines(source, _SOURCE).as_arabic()
        if sources is not None:
            lines.check_count(len(sources), "the source")
        rows = enumerate(with_documents(lines.contents, self._settings, lines.labels(docs)), 1)
        with self._lock:
            if sources is None:
                read = (self._words.read(number, *row) for number, row in rows)
                return lines.with_contents(self._words.mend(read))
            pairs = (self._names.read(number, sources[number - 1], *row) for number, row in rows)
            mended = list(self._names.mend(pairs, TrackRecord()))
        for line in mended:
            warn_of_missing(line, _TEXT)
        return lines.with_contents(line.text for line in mended)

    def close(self) -> None:
        """Stops Moses, if it runs. A later `translate` starts it again."""
        with self._lock:
            self._stop()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @cached_property
    def _words(self) -> WordMender:
        return WordMender(self._settings, self._resources, in_markup=False)

    @cached_property
    def _names(self) -> NameMender:
        return NameMender(self._settings_with_source, self._resources, in_markup=False)

    @cached_property
    def _style(self) -> Style:
        return style_of(self._settings, cased=self._resources.cased)

    def _running_engine(self) -> Engine:
        if self._engine is None:
            engine = engine_of(BEST_METHOD, self._settings, self._resources)
            self._engine = self._running.enter_context(engine.kept_running(threading.Event()))
        return self._engine

    def _stop(self) -> None:
        self._engine = None
        self._running.close()


class _Lines:
    """A string is its lines. Each of several strings is one line, whatever breaks it has."""

    def __init__(self, text: Text, name: str) -> None:
        self._name, self._is_one_string = name, isinstance(text, str)
        if isinstance(text, str):
            self._lines = _LINE.findall(text) or [""]
        elif isinstance(text, Iterable) and not isinstance(text, bytes):
            self._lines = list(text)
        else:
            raise InputError(f"{name} is {reprlib.repr(text)}; give a string, or a list of them")
        for number, line in enumerate(self._lines, 1):
            if not isinstance(line, str):
                raise InputError(
                    f"{name}, line {number}: {reprlib.repr(line)} is not text; "
                    "give a string, or '' for none"
                )
        self.contents = list(map(content_of, self._lines))

    def as_arabic(self) -> list[str]:
        """As they would be read from a file."""
        lines = [bare_line(line).replace("\n", " ") for line in self.contents]
        mender = DamageMender(lambda number: f"{self._name}, line {number}")
        mender.look_ahead(lines)
        return list(map(printable, mender.mend_all(lines)))

    def labels(self, docs: Labels) -> list[str] | None:
        if docs is None:
            return None
        if isinstance(docs, str) or not isinstance(docs, Iterable):
            raise InputError(
                f"docs is {reprlib.repr(docs)}; give a list with a label for each line"
            )
        labels = list(map(str, docs))
        self.check_count(len(labels), "docs")
        return labels

    def check_count(self, count: int, name: str) -> None:
        if count != len(self.contents):
            raise InputError(
                f"{self._name} has {len(self.contents)} lines, but {name} has {count}; "
                "give one for each line"
            )

    def with_contents(self, contents: Iterable[str]) -> str | list[str]:
        lines = [with_content(*own) for own in zip(self._lines, contents, strict=True)]
        return "".join(lines) if self._is_one_string else lines
