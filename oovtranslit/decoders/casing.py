"""Tells whether an MT system writes English with capitals."""

import re
from collections.abc import Callable, Iterable
from itertools import islice

from oovtranslit.files.reading import open_bytes
from oovtranslit.smt.moses_ini import MosesConfig
from oovtranslit.text.scheme import Scheme

_TEXT_KINDS = ("PhraseDictionaryMemory", "PhraseDictionaryScope3", "RuleTable")
_LINES_TO_SAMPLE = 20_000
_BYTES_TO_SNIFF = 4096
# A few capitals in a lower-cased table are junk. Names alone give a cased one far more.
_LEAST_SHARE_WITH_CAPITALS = 0.01
# A first factor of letters alone, unlike the labels -LRB-, [X] and @NUM@.
_WORD = re.compile(r"(?<!\S)[^\W\d_]{2,}(?![^\s|])")
_NAMES_THAT_SYSTEMS_KNOW = ("لندن", "مصر", "العراق", "واشنطن", "فرنسا", "الصين", "محمد")


def is_cased(
    config: MosesConfig, look_up: Callable[[list[str]], Iterable[str]], scheme: Scheme
) -> bool:
    """From the start of the first table. In a binary table, `look_up` translates some names."""
    targets = _first_targets(config)
    if targets is None:
        targets = list(look_up([scheme.system_form(name) for name in _NAMES_THAT_SYSTEMS_KNOW]))
    return _share_with_capitals(targets) > _LEAST_SHARE_WITH_CAPITALS


def _first_targets(config: MosesConfig) -> list[str] | None:
    """None if the table is binary."""
    tables = [own for own in config.features if own.is_table and "path" in own.arguments]
    if not tables:
        return []
    if not tables[0].kind.startswith(_TEXT_KINDS):
        return None
    for path in config.model_files(tables[0]):
        with open_bytes(path) as stream:
            head = stream.peek(_BYTES_TO_SNIFF)
            if b"\0" not in head and (b"|||" in head or not head):
                rows = (line.split(b"|||") for line in islice(stream, _LINES_TO_SAMPLE))
                return [row[1].decode(errors="replace") for row in rows if len(row) > 1]
    return None


def _share_with_capitals(targets: list[str]) -> float:
    if "".join(targets).islower():  # as most tables are
        return 0.0
    phrases = [words for target in targets if (words := _WORD.findall(target))]
    # A word in capitals alone may be a label, such as NUM.
    cased = [words for words in phrases if any(word.istitle() for word in words)]
    return len(cased) / max(len(phrases), 1)
