"""A method is a row that names its stages. oov/stages.py says what each kind does."""

from collections.abc import Sequence
from dataclasses import dataclass, field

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
    looks_up_words: bool = False
    """Whether a stage asks what the MT system knows, which may start Moses for each batch."""
    uses_processes: bool = False
    """Whether its stages are mostly Python, which threads cannot run side by side."""
