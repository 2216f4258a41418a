"""Compiles text tables and ARPA files into the arrays that the C++ search reads."""

from codecs import BOM_UTF8
from collections.abc import Iterable, Iterator
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.cache import Arrays, cached_arrays, digest, file_digest
from oovtranslit.files.reading import open_bytes
from oovtranslit.files.writing import is_scratch
from oovtranslit.native.decoder.bindings import ArpaCompiler, ReorderingCompiler, TableCompiler
from oovtranslit.progress import log, track

Compiler = TableCompiler | ReorderingCompiler | ArpaCompiler

_CACHE_VERSION = 1
_BLOCK_BYTES = 1 << 20


def load_table(path: Path, width: int, *, has_factors: bool = False) -> Arrays:
    compiler = TableCompiler(width, has_factors=has_factors)
    return _load(path, compiler, ("phrases", width, has_factors))


def load_reordering(path: Path, width: int, *, has_targets: bool) -> Arrays:
    compiler = ReorderingCompiler(width, has_targets=has_targets)
    return _load(path, compiler, ("reordering", width, has_targets))


def load_arpa(
    path: Path, *, highest_order: int = 0, missing_log10: float = -100, all_words: int = 0
) -> Arrays:
    """native/decoder/arpa_model.hpp explains the settings. The defaults are KenLM's."""
    compiler = ArpaCompiler(
        highest_order=highest_order, missing_log10=missing_log10, all_words=all_words
    )
    return _load(path, compiler, ("arpa", highest_order, missing_log10, all_words))


def compile_blocks(compiler: Compiler, blocks: Iterable[bytes], name: str) -> Arrays:
    """Each block holds whole lines."""
    try:
        for block in blocks:
            compiler.feed(block)
        return compiler.finish()
    except ValueError as error:
        raise InputError(
            f"{name}, line {compiler.line_number}: {error}; mend the file, or its feature line"
        ) from None


def _load(path: Path, compiler: Compiler, settings: tuple[object, ...]) -> Arrays:
    if is_scratch(path):
        return compile_blocks(compiler, _blocks(path), str(path))

    if not path.stat().st_size:
        log.warning("%s is empty", path)

    def build() -> Arrays:
        log.info("Compiling %s; this happens once", path.name)
        return compile_blocks(compiler, track(_blocks(path), f"MB of {path.name}"), str(path))

    return cached_arrays("model", digest(_CACHE_VERSION, settings, file_digest(path)), build)


def _blocks(path: Path) -> Iterator[bytes]:
    with open_bytes(path) as stream:
        if stream.peek(len(BOM_UTF8)).startswith(BOM_UTF8):
            stream.read(len(BOM_UTF8))
        while block := stream.read(_BLOCK_BYTES):
            lines = block + stream.readline()
            yield lines if b"\n" in lines else lines.replace(b"\r", b"\n")
