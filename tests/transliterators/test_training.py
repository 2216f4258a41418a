import math
import zipfile

import numpy as np
import pytest

from oovtranslit.transliterators.joint.parameters import JointParameters
from oovtranslit.transliterators.joint.training import DefaultSettings
from oovtranslit.transliterators.model_file import Stored, read_model, write_model
from oovtranslit.transliterators.training.log_linear import fit_weights
from oovtranslit.transliterators.training.word_pairs import evenly_spaced
from tests.paths import FIXTURES


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_typed_parameters_are_written_as_version_1(tmp_path):
    released = FIXTURES / "formats/model-1/default.model"
    stored = read_model(released)
    settings, parameters = stored.settings(DefaultSettings), stored.parameters(JointParameters)
    write_model(tmp_path / "model", Stored.pack(stored.system, settings, parameters))
    assert members(tmp_path / "model") == members(released)


def test_fitted_weights_give_the_observed_odds():
    features = np.array([[1.0], [0.0]])
    outcomes = [[True, False]] * 3 + [[False, True], [False, False]]
    examples = [(features, np.array(right)) for right in outcomes]
    assert fit_weights(examples, np.zeros(1), stiffness=0) == pytest.approx([math.log(3)], abs=1e-4)
    assert fit_weights(examples, np.zeros(1), stiffness=1e6) == pytest.approx([0], abs=1e-4)


@pytest.mark.parametrize(
    ("items", "most", "wanted"), [("", 3, ""), ("abc", 3, "abc"), ("abcdefg", 3, "adg")]
)
def test_evenly_spaced(items, most, wanted):
    assert evenly_spaced(items, most) == wanted
