"""The decoders that the speed benchmarks compare, each set up for mt/system on one thread."""

import shutil
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from experiments.harness import OOVTRANSLIT, Usage, measure

EMBEDDED, MOSES, MOSES2 = "embedded", "Moses", "Moses2"


class PlainDecoder(NamedTuple):
    program: Sequence[object]
    config: Path

    def decode(self, source: Path, *flags: object) -> Usage:
        command = [*self.program, "-f", self.config, "-v", 0, "-threads", 1, "-i", source, *flags]
        return measure(command, folder=self.config.parent, quiet=True)


def embedded_decoder(data: Path) -> PlainDecoder:
    return PlainDecoder([*OOVTRANSLIT, "decode"], data.absolute() / "mt/system/moses.ini")


def plain_decoders(options: Namespace) -> dict[str, PlainDecoder]:
    """The embedded one, and those that the flags name."""
    decoders = {EMBEDDED: embedded_decoder(options.data)}
    if options.moses2:
        decoders[MOSES2] = PlainDecoder([_found(options.moses2)], options.moses2_config.absolute())
    if options.moses:
        decoders[MOSES] = PlainDecoder([_found(options.moses)], decoders[EMBEDDED].config)
    return decoders


def _found(program: str) -> Path:
    """A decoder runs in its system's folder."""
    return Path(shutil.which(program) or program).absolute()
