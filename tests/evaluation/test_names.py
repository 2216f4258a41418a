import json

import pytest

from oovtranslit import Transliterator
from oovtranslit.evaluation.names.significance import sign_test_p, wilson_interval
from tests.paths import write

REFERENCES = [
    "محمد\tMohammed",
    "محمد\tMuhammad",
    "علي\tAli",
    "عمر\tOmar",
    "حسن\tHassan",
    "نور\tNour",
]
CANDIDATES = {
    "محمد": "muhammad mohamed mohammed",
    "علي": "aly alee ali",
    "عمر": "umar",
    "حسن": "Hassan hasan",
}


@pytest.fixture
def files(tmp_path):
    rows = (
        f"{s}\t{n}\t{c}\t0.1" for s, own in CANDIDATES.items() for n, c in enumerate(own.split(), 1)
    )
    return write(tmp_path / "test", *REFERENCES), write(tmp_path / "results", *rows)


def scores(cli, *arguments):
    return list(json.loads(cli("evaluate", *arguments, "--format", "json").out)["systems"].values())


def test_news_metrics_match_the_organisers_scorer(cli, files):
    (found,) = scores(cli, files[0], "--results", files[1])
    # What tools/news_evaluation.py of snukky/news-translit-nmt gives for these lists.
    wanted = {"acc": 0.4, "mean_f": 0.683333, "mrr": 0.466667, "map_ref": 0.35, "map_10": 0.174317}
    assert {metric: found[metric] / 100 for metric in wanted} == pytest.approx(wanted, abs=1e-6)


def test_ranks_and_error_rate(cli, files):
    (found,) = scores(cli, files[0], "--results", files[1])
    assert [found[f"top{rank}"] for rank in (1, 2, 5)] == pytest.approx([40, 40, 60])
    assert found["cer"] == pytest.approx(100 * (0 + 1 + 1 + 0 + 4) / (8 + 3 + 4 + 6 + 4))
    assert found["map_sys"] == pytest.approx(100 * ((1 + 1 / 2 + 2 / 3) / 3 + 1 / 9 + 3 / 4) / 5)


def test_news_xml_is_written_and_read_back(cli, files, tmp_path):
    direct = scores(cli, files[0], "--results", files[1], "--write-xml", tmp_path / "xml")
    assert scores(cli, files[0], "--results", tmp_path / "xml") == direct


def test_two_systems_with_seen_names(cli, files, tmp_path):
    seen = write(tmp_path / "train", "عمر\tumar", "نور\tnur")
    _, file = scores(cli, files[0], "--model", "fast", "--results", files[1], "--train", seen)
    assert (file["seen_top1"], file["unseen_top1"]) == pytest.approx((0, 200 / 3))
    assert "MAPref" in cli("evaluate", files[0]).out


def test_the_sign_test_counts_the_names_that_only_one_system_has_right(cli, files, tmp_path):
    right = (line.replace("\t", "\t1\t") for line in REFERENCES[1:])
    perfect = write(tmp_path / "perfect", *right)
    first, second = scores(cli, files[0], "--results", files[1], "--results", perfect)
    assert "sign_test_p" not in first
    assert second["sign_test_p"] == pytest.approx(2 * 0.5**3)


def test_the_calibration_error_is_the_gap_between_probability_and_accuracy(cli, tmp_path):
    """With a single name, the accuracy is all or nothing."""
    ((text, probability),) = Transliterator("fast").transliterate("عمر")
    for right, gap in ((text, 1 - probability), ("Other", probability)):
        (found,) = scores(cli, write(tmp_path / "test", f"عمر\t{right}"), "--model", "fast")
        assert found["calibration_error"] == pytest.approx(100 * gap)


def test_statistics_match_textbook_values():
    assert sign_test_p(8, 2) == pytest.approx(112 / 1024)
    assert sign_test_p(0, 0) == 1
    assert wilson_interval(50, 100) == pytest.approx((40.38, 59.62), abs=0.01)
