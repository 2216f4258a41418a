"""Says what a share of right names was counted on, and how, as sacrebleu's signature does."""

import zlib
from collections.abc import Iterable
from dataclasses import dataclass

from oovtranslit.text.latin import fold_accents

# Raise it when a change to the matching could change a figure.
_VERSION = 1


@dataclass
class NamesSignature:
    """Two shares can be compared only if their signatures are equal."""

    count: int = 0
    _checksum: int = 0

    def add(self, names: Iterable[tuple[object, str]]) -> None:
        """Each name is its line or its source, and its right spelling. Order does not matter."""
        for place, spelling in names:
            self.count += 1
            self._checksum += zlib.crc32(f"{place}\t{fold_accents(spelling)}".encode())

    def format(self, *, gold: str, match: str) -> str:
        """`gold` says where the names come from, and `match` what counts as right."""
        return (
            f"names:{self.count}|gold:{gold}|list:{self._checksum % 2**32:08x}|match:{match}"
            f"|case:lc|accents:no|version:{_VERSION}"
        )
