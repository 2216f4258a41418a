"""Chooses between Moses and the embedded decoder."""

import shutil
from pathlib import Path

from oovtranslit.decoders.base import Decoder
from oovtranslit.decoders.embedded import EmbeddedDecoder
from oovtranslit.decoders.moses import MosesDecoder
from oovtranslit.errors import InputError
from oovtranslit.smt.moses_ini import MosesConfig


def open_decoder(
    config: MosesConfig,
    moses: Path | None = None,
    *,
    embedded: bool = False,
    threads: int = 1,
    timeout: float = 3600,
) -> Decoder:
    """Moses if it is given or on PATH, unless `embedded` is set; otherwise the embedded decoder."""
    if embedded and moses:
        raise InputError("--moses and --embedded exclude each other; give one")
    program = None if embedded else shutil.which(moses or "moses")
    if moses and not program and Path(moses).is_file():
        program = shutil.which(Path(moses).absolute())
    if moses and not program:
        raise InputError(f"{moses}: not a program; give --moses the path of Moses' bin/moses")
    if program:
        return MosesDecoder(config, Path(program), threads, timeout)
    return EmbeddedDecoder(config, threads)
