"""The systems `default` and `fast`. The fast one has no network, and narrower beams."""

from functools import partial

from oovtranslit.transliterators.joint.model import JointModel
from oovtranslit.transliterators.joint.ranking import FAST
from oovtranslit.transliterators.joint.training import (
    DefaultSettings,
    JointSettings,
    fit_default,
    fit_joint,
)
from oovtranslit.transliterators.system import System

DEFAULT_SYSTEM = System(settings=DefaultSettings, fit=fit_default, load=JointModel)
FAST_SYSTEM = System(settings=JointSettings, fit=fit_joint, load=partial(JointModel, effort=FAST))
