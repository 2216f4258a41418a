import hashlib
import json
import os
import pickle
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from experiments.download_data import HASHES, RECIPES, hash_of, main, read_hashes
from experiments.sources.derived import DERIVED
from experiments.sources.english_names import pickled_pairs
from experiments.sources.fetching import Sources
from tests.paths import write

NTREX = "MicrosoftTranslator/NTREX/8561f6a"
SERVED = {
    "google/transliteration/b2265a6/ar2en-eval.txt": "علي\tali\n",
    "MohamedHadjAmeur/ANETAC/7984b91/EN-AR Translit/test.ar": "علي\nعمر",
    "MohamedHadjAmeur/ANETAC/7984b91/EN-AR Translit/test.en": "ali\nomar",
    "steveash/NETransliteration-COLING2018/5d5f59e/data/wd_arabic_64": "ali\tع ل ي\t7\n",
    f"{NTREX}/DOCUMENT_IDS.tsv": "a\na\nb\nc\nd\n",
    f"{NTREX}/NTREX-128/newstest2019-src.eng.txt": "1\r\n2\r\n3\r\n4\r\n5\r\n",
}
PREPARED = {
    "names/google/dev.tsv": "علي\tali\n",
    "names/anetac/test.tsv": "علي\tali\nعمر\tomar\n",
    "names/wikidata/train.tsv": "علي\tali\t7\n",
    "mt/dev.en": "1\n2\n5\n",
    "mt/test.docs": "b\nc\n",
}


class Served(Sources):
    """Gives a text for each path that has its key in it, and an empty list for any other."""

    def __init__(self, **texts):
        self.texts = texts

    def content(self, path):
        return next((text for key, text in self.texts.items() if key in path), "[]").encode()


@pytest.fixture
def download(tmp_path, monkeypatch):
    for name, text in SERVED.items():
        (tmp_path / "site" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "site" / name).write_bytes(text.encode())
    sums = (
        f"{hashlib.sha256(text.encode()).hexdigest()}  {name}" for name, text in PREPARED.items()
    )
    flags = ["--hashes", str(write(tmp_path / "sums", *sums))]
    monkeypatch.setenv("no_proxy", "*")
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path / "site")
    ) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        flags += ["--server", f"http://127.0.0.1:{server.server_port}"]

        def download(*names):
            only = (f"--only={name}" for name in names or PREPARED)
            monkeypatch.setattr("sys.argv", ["download", str(tmp_path / "data"), *flags, *only])
            main()

        yield download
        server.shutdown()


def test_files_are_prepared_once(download, tmp_path, capsys):
    download()
    assert {name: (tmp_path / "data" / name).read_bytes().decode() for name in PREPARED} == PREPARED
    assert capsys.readouterr().out.count(": exact") == len(PREPARED)
    download()
    assert capsys.readouterr().out == ""


def test_a_changed_or_missing_source_stops_only_its_own_file(download, tmp_path, capsys):
    served = write(tmp_path / "site" / next(iter(SERVED)), "other")
    for cause in ("the result has another hash", "ar2en-eval.txt: HTTP Error 404"):
        with pytest.raises(SystemExit, match=r"^1 file"):
            download()
        assert cause in capsys.readouterr().err
        assert not (tmp_path / "data/names/google").exists()
        served.unlink(missing_ok=True)
    assert (tmp_path / "data/mt/dev.en").exists()


def test_no_file_is_replaced(download, tmp_path, capsys):
    download("mt/dev.en", "mt/dev.tok.en")
    assert "dev.tok.en: nearest" in capsys.readouterr().out
    own = [write(tmp_path / "data/mt" / name, "mine") for name in ("dev.en", "dev.tok.en")]
    with pytest.raises(SystemExit, match=r"^1 file"):
        download("mt/dev.en", "mt/dev.tok.en")
    assert "mt/dev.en: the file there has another hash" in capsys.readouterr().err
    assert [path.read_text() for path in own] == ["mine\n"] * 2


def test_the_hashes_are_those_of_the_benchmark_data(data):
    for name, wanted in read_hashes(HASHES).items():
        assert name in RECIPES or name in DERIVED
        assert hash_of(data / name) == wanted


def test_lists_of_english_names_lose_brackets_repeats_and_other_scripts():
    text = "name_eng\tname_spa\nAnn Lee (singer)\tx\nAnn Lee\ty\n311\tz\nДима\tw"
    assert RECIPES["english-names/wikipedia-2012.txt.gz"](Served(sronen=text)) == ["Ann Lee"]


def test_a_pickle_is_read_and_never_run(tmp_path):
    people = {"Ann": ["Irish"], "Bo": ["Swedish", "Irish"], "Irish": ["Greek"]}
    pairs = [(name, own) for name, nationalities in people.items() for own in nationalities]
    assert list(pickled_pairs(pickle.dumps(people, protocol=3))) == pairs

    class MakesAFolder:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "made"),)

    list(pickled_pairs(pickle.dumps({"Ann": [MakesAFolder()]}, protocol=3)))
    assert not (tmp_path / "made").exists()


def test_a_scored_person_is_no_training_person():
    def facts(*names):
        return "\n".join(
            json.dumps({"sub_uri": n, "sub_label": own}) for n, own in enumerate(names)
        )

    listed = json.dumps({"ann lee": "ان لي", "bo ek (singer)": "بو إك (مغني)"})
    texts = {"/ar/": facts("آن لي"), "/en/": facts("Ann Lee"), "peoples": listed}
    train, dev, test = (
        RECIPES[f"whole-names/foreign-people/{part}.tsv"](Served(**texts))
        for part in ("train", "dev", "test")
    )
    assert (train, dev + test) == (["بو إك\tbo ek"], ["آن لي\tAnn Lee"])


def test_derived_un_names_are_mostly_the_checked_ones(data):
    derived = set(DERIVED["un/dev.names.tsv"](data))
    checked = set((data / "un/dev.names.tsv").read_text().splitlines())
    assert len(derived & checked) > 0.9 * max(len(derived), len(checked))
