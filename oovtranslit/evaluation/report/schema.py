"""The report of a run. The fields, in order, are those of `report.json`; see docs/formats.md."""

from typing import Any, Self

import msgspec

from oovtranslit.evaluation.mistakes.mistake import Mistake

FORMAT, VERSION = "oovtranslit-report", 1
SUBSETS = {
    "all": "all",
    "unknown_words": "with unknown words",
    "unknown_names": "with unknown names",
}
METRICS = {"bleu": "BLEU", "chrf": "chrF"}
BASELINES = ("baseline", "drop")


class Difference(msgspec.Struct, frozen=True):
    """A score minus a baseline's. `p` is None where the two outputs are identical."""

    gain: float
    interval: list[float]
    identical: bool
    p: float | None


class Score(msgspec.Struct, frozen=True):
    """`interval` is the 95% one. `against` has each of `BASELINES` but the method itself."""

    score: float
    interval: list[float]
    against: dict[str, Difference]


class SubsetScores(msgspec.Struct, frozen=True):
    bleu: Score
    chrf: Score

    def by_metric(self) -> dict[str, Score]:
        return {"bleu": self.bleu, "chrf": self.chrf}


class NamesInOutput(msgspec.Struct, frozen=True):
    """How the gold names came out. `missed` counts by cause, and is None for an outside system."""

    exact: float
    up_to_variants: float
    missed: dict[str, int] | None
    normalized_bleu: float
    broken: int


class GainParts(msgspec.Struct, frozen=True):
    """BLEU points on all sentences. They add up to the gain over the baseline."""

    names: float
    meanings: float
    rest: float


class Effect(msgspec.Struct, frozen=True):
    """What some spans' changes did: in BLEU points, and in words and names of the references."""

    spans: int
    gain: float
    words_gained: int
    words_broken: int
    names_broken: int


class Effects(msgspec.Struct, frozen=True):
    """Of mending spans with an unknown token, and of overriding those that the system knew."""

    unknown: Effect
    known: Effect


class MethodReport(msgspec.Struct, frozen=True):
    """`scores` is None for an empty subset. `oracle_share` is in percent of each oracle's gain.

    `gain_from` and `effects` are None for the baseline, and where no decisions were recorded.
    """

    scores: dict[str, SubsetScores | None]
    names: NamesInOutput | None
    oracle_share: dict[str, float | None]
    standard_bleu: float | None = None
    gain_from: GainParts | None = None
    effects: Effects | None = None

    @property
    def bleu(self) -> Score:
        """On all sentences, of which there must be some."""
        scores = self.scores["all"]
        assert scores is not None
        return scores.bleu


class Derivation(msgspec.Struct, frozen=True):
    """How well names derived from the references match the user's own, in percent."""

    precision: float
    recall: float


class GoldNames(msgspec.Struct, frozen=True):
    count: int
    derived: bool
    derivation: Derivation | None


class StandardBleu(msgspec.Struct, frozen=True):
    """How each method's `standard_bleu` was made. It compares with others' on raw references."""

    signature: str
    references_tokenized: bool


class Report(msgspec.Struct, frozen=True, kw_only=True):
    """`sentences` has the size of each of `SUBSETS`. `unscored` lines have no reference."""

    format: str = FORMAT
    version: int = VERSION
    warnings: list[Mistake] = msgspec.field(default_factory=list)
    decoder: str | None
    references: int
    signatures: dict[str, str]
    standard_bleu: StandardBleu | None = None
    names_signature: str | None = None
    sentences: dict[str, int]
    unscored: int = 0
    gold_names: GoldNames
    methods: dict[str, MethodReport]
    verdict: str = ""
    notes: list[str] = msgspec.field(default_factory=list)

    @classmethod
    def from_dict(cls, content: dict[str, Any]) -> Self:
        return msgspec.convert(content, cls)

    def to_dict(self) -> dict[str, Any]:
        content: dict[str, Any] = msgspec.to_builtins(self)
        return content
