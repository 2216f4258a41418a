import hashlib
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from experiments.download_data import hash_of
from experiments.sources.name_sources import PREPARERS
from tests.paths import ROOT, write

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


@pytest.fixture
def download(tmp_path):
    for name, text in SERVED.items():
        (tmp_path / "site" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "site" / name).write_bytes(text.encode())
    sums = (
        f"{hashlib.sha256(text.encode()).hexdigest()}  {name}" for name, text in PREPARED.items()
    )
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path / "site")
    ) as server:
        threading.Thread(target=server.serve_forever).start()
        command = [sys.executable, "-m", "experiments.download_data", tmp_path / "data"]
        command += [
            "--server",
            f"http://127.0.0.1:{server.server_port}",
            "--hashes",
            write(tmp_path / "sums", *sums),
        ]
        yield partial(
            subprocess.run, command, cwd=ROOT, capture_output=True, text=True, env={"no_proxy": "*"}
        )
        server.shutdown()


def test_files_are_prepared_once(download, tmp_path):
    assert download().returncode == 0
    assert {name: (tmp_path / "data" / name).read_bytes().decode() for name in PREPARED} == PREPARED
    again = download()
    assert (again.returncode, again.stdout) == (0, "")


def test_a_changed_or_missing_file_writes_nothing(download, tmp_path):
    served = write(tmp_path / "site" / next(iter(SERVED)), "other")
    assert "another hash" in download().stderr
    served.unlink()
    assert "404" in download().stderr
    assert not (tmp_path / "data").exists()


def test_the_hashes_are_those_of_the_benchmark_data(data):
    for wanted, name in map(
        str.split, (ROOT / "experiments/sources/data.sha256").read_text().splitlines()
    ):
        assert hash_of(data / name) == wanted


def test_lists_of_english_names_lose_brackets_repeats_and_other_scripts():
    lines = ["name_eng\tname_spa", "Ann Lee (singer)\tx", "Ann Lee\ty", "311\tz", "Дима\tw"]
    assert PREPARERS["wikipedia-2012.txt.gz"](lambda path: lines) == ["Ann Lee"]
