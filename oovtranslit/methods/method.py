"""A method is a row that names its stages. oov/stages.py says what each kind does."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from oovtranslit.decoders.base import Decoder
from oovtranslit.oov.stages import (
    Encoder,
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
    mend: Sequence[Mender] = ()
    prepare: Sequence[Preparer] = ()
    select: Sequence[Selector] = ()
    propose: Sequence[Proposer] = ()
    encode: Encoder
    render: Sequence[Renderer] = ()
    revise: Sequence[Reviser] = ()

    defaults: Tuning = field(default_factory=Tuning)
    tunable: Sequence[str] = ()
    """The fields of `Tuning` that change the method's output."""
    uses_processes: bool = False
    """Whether its stages are mostly Python, which threads cannot run side by side."""
    obstacle: Callable[[Decoder], str | None] | None = None
    """Says why the method cannot work with a system, if it cannot."""
