from oovtranslit.files.truecase_model import read_truecaser
from tests.paths import write


def test_a_large_model_is_cached_under_its_content(tmp_path, monkeypatch):
    monkeypatch.setattr("oovtranslit.files.truecase_model.bundled_truecaser", lambda: None)
    monkeypatch.setenv("OOVTRANSLIT_CACHE", str(tmp_path / "cache"))
    for form in ("NATO", "Nato"):
        path = write(tmp_path / "model", *(f"W{at} (1/1)" for at in range(10_000)), f"{form} (2/3)")
        for _ in range(2):
            assert read_truecaser(path).recase(["w77", "nato"]) == ["W77", form]
    assert len(list((tmp_path / "cache").iterdir())) == 2
