"""Compiles text tables and ARPA files into the files that the C++ search reads.

They are kept in the cache under their source's content. native/decoder/compiled_file.hpp checks
each page of one when it first reads it, and has the file compiled again if the page is damaged.
"""

import errno
import mmap
import os
from codecs import BOM_UTF8
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryFile
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from oovtranslit.errors import InputError, OovTranslitError
from oovtranslit.files.cache import digest, entry_path, new_entry, writing_to_cache
from oovtranslit.files.cache_digests import Status, changed_error, remembered_digest
from oovtranslit.files.cache_locking import sole_builder
from oovtranslit.files.cache_trimming import mark_open, warn_if_over_limit
from oovtranslit.files.reading import open_bytes
from oovtranslit.files.writing import is_scratch
from oovtranslit.native.decoder.bindings import (
    ArpaCompiler,
    CompiledFile,
    Compiler,
    ReorderingCompiler,
    TableCompiler,
)
from oovtranslit.progress import MEGABYTE, log, meter

Bytes = NDArray[np.uint8]

_CACHE_VERSION = 2
_IN_MEMORY = -1  # in place of a file's descriptor
_LONGEST_LINE = 16 * MEGABYTE
_LARGE_ARPA = 200 * MEGABYTE  # gzipped, that is 20 million n-grams
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# When the disk is full, a larger file is not compiled in memory, lest that run out too.
_LARGEST_FOR_MEMORY = 100 * MEGABYTE


def load_table(path: Path, width: int, *, has_factors: bool = False) -> CompiledFile:
    new_compiler = partial(TableCompiler, width, has_factors=has_factors)
    return _load(path, new_compiler, ("phrases", width, has_factors))


def load_reordering(path: Path, width: int, *, has_targets: bool) -> CompiledFile:
    new_compiler = partial(ReorderingCompiler, width, has_targets=has_targets)
    return _load(path, new_compiler, ("reordering", width, has_targets))


def load_arpa(
    path: Path, *, highest_order: int = 0, missing_log10: float = -100, all_words: int = 0
) -> CompiledFile:
    """native/decoder/arpa_model.hpp explains the settings. The defaults are KenLM's."""

    def new_compiler() -> Compiler:
        if path.stat().st_size > _LARGE_ARPA:
            log.warning(
                "compiling %s needs about 100 bytes of memory for each n-gram; "
                "a model from KenLM's build_binary needs no compiling",
                path.name,
            )
        return ArpaCompiler(
            highest_order=highest_order, missing_log10=missing_log10, all_words=all_words
        )

    return _load(path, new_compiler, ("arpa", highest_order, missing_log10, all_words))


def compile_blocks(compiler: Compiler, blocks: Iterable[bytes], name: str) -> CompiledFile:
    """In memory. Each block holds whole lines."""
    with _naming_the_line(compiler, name):
        for block in blocks:
            compiler.feed(block)
        return CompiledFile(compiler.finish())


def _load(
    path: Path, new_compiler: Callable[[], Compiler], settings: tuple[object, ...]
) -> CompiledFile:
    if is_scratch(path):
        return compile_blocks(new_compiler(), (block for block, _ in _blocks(path)), str(path))
    if not path.stat().st_size:
        log.warning("%s is empty", path)
    cached = _CachedModel(path.absolute(), new_compiler, settings)
    return CompiledFile(cached.with_sound_page(0), cached.seed, cached.with_sound_page)


class _CachedModel:
    def __init__(
        self, source: Path, new_compiler: Callable[[], Compiler], settings: tuple[object, ...]
    ) -> None:
        self._source, self._new_compiler = source, new_compiler
        self._content = remembered_digest(source)
        key = digest(_CACHE_VERSION, settings, self._content)
        self._entry = entry_path("model", key).absolute()
        self.seed = int(key[:16], 16)

    def with_sound_page(self, page: int) -> Bytes:
        """The compiled file. It is compiled first if it is missing, or that page is damaged."""
        if (found := self._stored(page)) is not None:
            return found
        with sole_builder(self._entry, self._source.name):
            if (found := self._stored(page)) is not None:
                return found
            if page and remembered_digest(self._source) != self._content:
                raise changed_error(self._source)
            reason = "its copy in the cache is damaged" if page else "this happens once"
            log.info("Compiling %s; %s", self._source.name, reason)
            with writing_to_cache():
                self._compile_to_cache(page)
            if (found := self._stored(page)) is not None:
                return found
        return self._compile(_IN_MEMORY, _IN_MEMORY, _IN_MEMORY)

    def _stored(self, page: int) -> Bytes | None:
        with suppress(OSError), self._entry.open("rb") as stream:
            mark_open(stream)
            return self._mapped(stream, page)
        return None

    def _mapped(self, stream: BinaryIO, page: int) -> Bytes | None:
        if not os.fstat(stream.fileno()).st_size:
            return None
        try:
            file = np.frombuffer(mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ), np.uint8)
        except OSError as error:  # under `ulimit -v`, compiling it again would not help
            raise MemoryError() if error.errno == errno.ENOMEM else error from None
        return file if CompiledFile.is_usable(file, self.seed, page) else None

    def _compile_to_cache(self, page: int) -> None:
        folder = self._entry.parent
        try:
            # The system's folder for temporary files may be in memory.
            with (
                new_entry(self._entry, lambda other: self._mapped(other, page) is not None) as out,
                TemporaryFile(dir=folder) as for_keys,
                TemporaryFile(dir=folder) as for_slots,
            ):
                self._compile(out.fileno(), for_keys.fileno(), for_slots.fileno())
        except OSError as error:
            if error.errno in _NO_ROOM and self._source.stat().st_size > _LARGEST_FOR_MEMORY:
                raise OovTranslitError(
                    f"{folder}: no room to compile {self._source.name} ({error.strerror}); "
                    "free some space, or set OOVTRANSLIT_CACHE to a folder on a larger disk"
                ) from None
            raise
        warn_if_over_limit(self._entry, self._source.name)

    def _compile(self, result: int, for_keys: int, for_slots: int) -> Bytes:
        """Refuses to give the entry any other content than that which it is named after."""
        compiler = self._new_compiler()
        compiler.use_files(result, for_keys, for_slots, seed=self.seed)
        source, status = self._source, Status.of(self._source)
        with _naming_the_line(compiler, str(source)):
            with (
                meter(f"Compiling {source.name}, MB", status.size // MEGABYTE) as show,
                closing(_blocks(source)) as blocks,
            ):
                for block, bytes_read in blocks:
                    compiler.feed(block)
                    show(bytes_read // MEGABYTE)
            if Status.of(source) != status or remembered_digest(source) != self._content:
                raise changed_error(source)
            with meter(f"Indexing {source.name}, %", 100) as show:
                return compiler.finish(lambda share: show(int(100 * share)))


@contextmanager
def _naming_the_line(compiler: Compiler, name: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise InputError(
            f"{name}, line {compiler.line_number}: {error}; mend the file, or its feature line"
        ) from None


def _blocks(path: Path) -> Generator[tuple[bytes, int], None, None]:
    """Whole lines, and how much of the file has been read, compressed as it may be."""
    with open_bytes(path) as stream:
        if stream.peek(len(BOM_UTF8)).startswith(BOM_UTF8):
            stream.read(len(BOM_UTF8))
        rest, ends_in_returns = b"", True  # as old Macs wrote it, until a line feed turns up
        while block := stream.read(MEGABYTE):
            ends_in_returns = ends_in_returns and b"\n" not in block
            text = rest + (block.replace(b"\r", b"\n") if ends_in_returns else block)
            end = text.rfind(b"\n") + 1
            if len(rest := text[end:]) > _LONGEST_LINE:
                raise InputError(f"{path}: a line has no end, so this is no model; mend its path=")
            yield text[:end], os.lseek(stream.fileno(), 0, os.SEEK_CUR)
        yield rest, path.stat().st_size
