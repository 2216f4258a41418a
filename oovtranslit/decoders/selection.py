"""Chooses between Moses and the embedded decoder."""

import shutil
from pathlib import Path

from oovtranslit.decoders.base import Decoder
from oovtranslit.decoders.embedded import EmbeddedDecoder
from oovtranslit.decoders.moses.decoder import MosesDecoder
from oovtranslit.decoders.moses.launch import fit_to_program
from oovtranslit.decoders.moses.offers import takes_offers
from oovtranslit.decoders.moses.program import Program
from oovtranslit.errors import InputError
from oovtranslit.progress import log
from oovtranslit.smt.moses_ini import MosesConfig, warn_of_ignored_sections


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
    program = find_moses(moses) if moses else shutil.which("moses")
    warn_of_ignored_sections(config)
    if program and not embedded:
        asked = Program.ask(Path(program))
        if not takes_offers(config, moses2=asked.is_moses2):
            log.info("This search takes no markup, so a word's first option is always used")
        return MosesDecoder(fit_to_program(config, asked), asked, threads, timeout)
    return EmbeddedDecoder(config, threads)


def find_moses(given: Path) -> Path:
    """A name on PATH, or else a file."""
    if program := shutil.which(given) or shutil.which(given.absolute()):
        return Path(program)
    raise InputError(f"{given}: not a program; give --moses the path of Moses' bin/moses")
