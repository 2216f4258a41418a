"""`run.json`: what a run was given, and how far it has come."""

from msgspec import Struct

from oovtranslit.oov.tuning import Tuning
from oovtranslit.runs.settings import Settings
from oovtranslit.text.scheme import Scheme

FORMAT, VERSION = "oovtranslit-run", 1


class Header(Struct):
    """The fields that every version has."""

    format: str
    version: int


class DecoderUsed(Struct, frozen=True):
    kind: str
    description: str


class Manifest(Struct, frozen=True, kw_only=True):
    format: str = FORMAT
    version: int = VERSION
    translated: bool = False
    """Whether every method has finished."""
    methods: list[str]
    results: dict[str, str] = {}
    """For each method whose files are in the folder, the fingerprint that they were made under."""
    decoder: DecoderUsed
    settings: Settings
    tuning: dict[str, Tuning]
    versions: dict[str, str]
    sha256: dict[str, str]
    seconds: dict[str, float] = {}
    system_keeps_hamzas: bool = False
    """Whether its phrase table was seen to. A report cannot look."""
    review: str | None = None
    """The hash of the review sheet as it was written, to tell whether the user has changed it."""

    @property
    def scheme(self) -> Scheme:
        """Without the system's factors, since a report must not need its files."""
        return Scheme(self.settings.tokenized, self.settings.buckwalter or None)
