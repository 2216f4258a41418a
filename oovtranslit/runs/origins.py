"""`inputs/origins.json`: what the plain copies in a run's folder do not say of the user's files."""

import json
from collections.abc import Sequence
from pathlib import Path

import msgspec

from oovtranslit.errors import InputError
from oovtranslit.files.testsets.copies import Copy
from oovtranslit.files.testsets.structure import Key, Side
from oovtranslit.files.writing import write_lines

_FILE = "origins.json"


class ReferenceOrigin(msgspec.Struct, frozen=True):
    name: str
    absent: list[int] = []
    side: Side | None = None


class Origins(msgspec.Struct, frozen=True, kw_only=True):
    """`suffix` is that of the translations in SGML or XML, if the run writes any."""

    suffix: str = ""
    segments: list[Key] | None = None
    references: list[ReferenceOrigin]


def write_origins(
    inputs: Path, suffix: str, segments: list[Key] | None, references: Sequence[Copy]
) -> None:
    own = [ReferenceOrigin(copy.name, sorted(copy.absent), copy.side) for copy in references]
    origins = Origins(suffix=suffix, segments=segments, references=own)
    write_lines(inputs / _FILE, [json.dumps(msgspec.to_builtins(origins))])


def read_origins(inputs: Path) -> Origins | None:
    """None for a folder from before test sets were read, where each file was one plain text."""
    try:
        return msgspec.convert(json.loads((inputs / _FILE).read_bytes()), Origins)
    except FileNotFoundError:
        return None
    except (ValueError, msgspec.ValidationError):
        raise InputError(f"{inputs / _FILE} is damaged; repeat the run, which resumes") from None
