"""Each kind of system with the real programs. Moses2 and the binarisers lie beside Moses."""

import json
import os
import shutil
from pathlib import Path

import pytest

from oovtranslit.decoders.selection import open_decoder
from oovtranslit.oov.known_words import MosesWords, TableWords
from oovtranslit.smt.moses_ini import read_config
from tests.decoders.system_kinds import (
    KINDS,
    RECORDED,
    copy_with_binary_tables,
    logging_wrapper,
    own_output,
    source_of,
)
from tests.paths import lines_of, write

RECORDS = json.loads(RECORDED.read_bytes())
METHODS = ("drop", "tagged-table", "replace", "markup", "name-class", "confusion", "auto")


@pytest.fixture(scope="module")
def systems(moses, tmp_path_factory):
    return copy_with_binary_tables(moses, tmp_path_factory.mktemp("kinds") / "a folder")


@pytest.fixture
def find(moses, systems):
    """The program and the configuration of a case."""

    def find_case(name, kind):
        program = {
            "moses": moses,
            "moses2": shutil.which(Path(moses).with_name("moses2")),
            "moses3": os.environ.get("OOVTRANSLIT_MOSES3"),
        }[name]
        if not program:
            pytest.skip("moses2 is not beside Moses, or Moses 3.0 not in OOVTRANSLIT_MOSES3")
        table = read_config(systems / f"{kind}.ini").main_table.arguments.get("path", "toy")
        if not list(systems.glob(f"{table}*")):
            pytest.skip(f"the program that binarises {table} is not beside Moses")
        return program, systems / f"{kind}.ini"

    return find_case


@pytest.mark.parametrize(("name", "kind"), [(name, kind) for name in KINDS for kind in KINDS[name]])
def test_every_method_and_filter_works(cli, run, out, find, systems, name, kind):
    program, config = find(name, kind)
    files_before = sorted(systems.rglob("*"))
    flags = ["--config", config, "--tokenized", "--moses", program]
    source = source_of(kind)
    result = run(source, *flags, *(word for method in METHODS for word in ("--method", method)))

    assert lines_of(out / "baseline.tok") == RECORDS[f"{name} {kind}"]["baseline"]
    has_no_networks = name == "moses2" or kind.startswith(("chart", "operation", "lattice"))
    assert ("confusion is left out" in result.err) == has_no_networks
    for method in set(METHODS) - ({"confusion"} if has_no_networks else set()):
        text = (out / f"{method}.txt").read_text(encoding="utf-8")
        assert text.isascii(), method
        assert text.count("Fleischer") == (0 if method == "drop" else 2), method
        assert "London in 2019." in text, method

    stdin = "\n".join(source)
    assert cli("translate", *flags, stdin=stdin).lines == lines_of(out / "auto.txt")
    marked = cli("markup", *flags, stdin=stdin)
    assert marked.out.count("<name") == 4
    assert sorted(systems.rglob("*")) == files_before
    if "ignores markup" not in marked.err and kind != "side-files":
        decoding = ["-xml-input", "exclusive", "-inputtype", "0"]
        if name == "moses3" and kind in ("target-factor", "generation-step"):
            decoding += ["-output-factors", "0", "1"]
        assert "henderson" in own_output(program, config, marked.lines, *decoding)[1].split()


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        *(("moses", kind) for kind in ("compact", "probing", "on-disk", "chart", "target-factor")),
        *(("moses", "multi-model"), ("moses2", "probing"), ("moses3", "compact")),
    ],
)
def test_moses_reads_what_the_text_table_holds(find, systems, name, kind):
    program, config = find(name, kind)
    asked = MosesWords(open_decoder(read_config(config, {"inputtype": ["0"]}), program))
    read = TableWords(read_config(systems / "plain.ini"))
    phrases = {line.split(" ||| ")[0] for line in lines_of(systems / "toy/phrase-table")}
    phrases |= {"هوتون", "لندن باريس", "قال هوتون"}
    found, wanted = asked.translations(phrases), read.translations(phrases)
    assert found.keys() == wanted.keys()
    for phrase, entries in wanted.items():
        assert dict(found[phrase]) == pytest.approx(dict(entries), abs=0.01), phrase
    sentences = [["قال", "هوتون", "."], [], ["هوتون"], ["لندن"]] * 60
    assert list(asked.unknown_positions(sentences)) == [[1], [], [0], []] * 60


@pytest.mark.parametrize(
    ("kind", "have_language_models"), [("compact", [True]), ("probing", [False, True])]
)
def test_moses_is_loaded_once_for_each_role(cli, find, tmp_path, kind, have_language_models):
    program, config = find("moses", kind)
    wrapper = logging_wrapper(program, tmp_path / "log")
    text = "".join(f"قال هندرسون {number}\n" for number in range(2100))
    assert len(cli("translate", "--config", config, "--moses", wrapper, stdin=text).lines) == 2100
    started = [path.read_text(encoding="utf-8") for path in wrapper.parent.glob("*.ini")]
    assert sorted("KENLM" in ini for ini in started) == have_language_models


@pytest.mark.parametrize(
    ("kind", "changed"),
    [
        ("sparse-weights", "sparse.w"),
        ("compact", "toy/compact.minlexr"),
        ("plain", "toy/lm.arpa.x"),
    ],
)
def test_no_result_outlives_a_file_that_moses_reads(run, out, find, tmp_path, kind, changed):
    program, config = find("moses", kind)
    folder = shutil.copytree(config.parent, tmp_path / "system")
    flags = ["--config", folder / config.name, "--moses", program, "--method", "baseline"]
    run(["قال الوزير"], *flags)
    assert "finished already" in run(["قال الوزير"], *flags).err
    with (folder / changed).open("ab") as file:
        file.write(b"twi_said -5\n")
    assert "finished already" not in run(["قال الوزير"], *flags).err


def test_a_side_file_goes_where_its_flag_says(run, find, tmp_path, monkeypatch):
    program, config = find("moses", "plain")
    monkeypatch.chdir(tmp_path)
    flags = ["--moses-flags=-output-unknowns mine.txt", "--method", "baseline"]
    run(["قال هوتون"], "--config", config, "--moses", program, *flags)
    assert (tmp_path / "mine.txt").read_text(encoding="utf-8").split() == ["هوتون"]


def test_what_cannot_work_is_said_before_any_decoding(run, find, tmp_path):
    program, config = find("moses", "operation-sequence")
    wrapper = logging_wrapper(program, tmp_path / "log")
    flags = ["--moses", wrapper, "--method", "confusion"]
    assert "OpSequenceModel" in run(["قال"], "--config", config, *flags, status=2).error
    other = write(tmp_path / "other.ini", "[feature]", "NoSuchFeature")
    assert "NoSuchFeature" in run(["قال"], "--config", other, *flags, status=2).error
    assert not list(wrapper.parent.glob("*.ini"))


def test_kenlm_reads_the_arpa_file_of_a_toolkit_that_moses_lacks(run, out, find):
    program, config = find("moses", "old-format-srilm")
    run(source_of("plain"), "--config", config, "--moses", program, "--method", "baseline")
    assert lines_of(out / "baseline.tok") == RECORDS["moses old-format"]["baseline"]


def test_the_delimiters_of_moses2_stay_text(cli, find):
    program, config = find("moses2", "plain")
    line = "قال a@@@b هندرسون $$$ @@@"
    (text,) = cli("translate", "--config", config, "--moses", program, stdin=line).lines
    assert sorted(text.lower().split()) == ["$$$", "@@@", "a@@@b", "henderson", "said"]


@pytest.mark.parametrize("spelling", ["London", "london"])
def test_a_binary_table_says_whether_it_is_cased(cli, find, tmp_path, spelling):
    program, config = find("moses", "on-disk")
    source = shutil.copytree(config.parent, tmp_path / "source", ignore=lambda *_: ["on-disk"])
    table = source / "toy/phrase-table"
    write(table, *(line.replace("london", spelling) for line in lines_of(table)))
    config = copy_with_binary_tables(program, tmp_path / "system", source) / config.name
    flags = ["--config", config, "--moses", program, "--tokens"]
    (tokens,) = cli("translate", *flags, stdin="قال هندرسون").lines
    assert ("Henderson" in tokens) == spelling.istitle()
