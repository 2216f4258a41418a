"""A method is a row that names its stages. oov/stages.py says what each kind does."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from oovtranslit.decoders.base import Decoder
from oovtranslit.oov.needs import check_order
from oovtranslit.oov.stages import (
    Cutter,
    Encoder,
    Fitter,
    Mender,
    Preparer,
    Proposer,
    Renderer,
    Reviser,
    Selector,
    Surveyor,
)
from oovtranslit.oov.tuning import Tuning


@dataclass(frozen=True, kw_only=True)
class Method:
    survey: Surveyor | None = None
    cut: Cutter | None = None
    mend: Sequence[Mender] = ()
    prepare: Sequence[Preparer] = ()
    select: Sequence[Selector] = ()
    propose: Sequence[Proposer] = ()
    encode: Encoder
    render: Sequence[Renderer] = ()
    revise: Sequence[Reviser] = ()
    fit: Fitter | None = None

    defaults: Tuning = field(default_factory=Tuning)
    tunable: Sequence[str] = ()
    """The fields of `Tuning` that change the method's output."""
    uses_processes: bool = False
    """Whether its stages are mostly Python, which threads cannot run side by side."""
    obstacle: Callable[[Decoder], str | None] | None = None
    """Says why the method cannot work with a system, if it cannot."""

    def __post_init__(self) -> None:
        planning = (self.survey, self.cut, *self.mend, *self.prepare, *self.select, *self.propose)
        check_order([*planning, self.encode, *self.render, *self.revise, self.fit])
