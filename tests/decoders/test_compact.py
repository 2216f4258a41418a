"""Compact tables, against what Moses reads from them. See also test_embedded_systems.py."""

import math
import random
import shutil

import pytest

from oovtranslit.errors import InputError
from oovtranslit.oov.known_words import TableWords
from oovtranslit.smt.compact_tables import open_phrase_table, open_reordering_table
from oovtranslit.smt.moses_ini import read_config
from tests import conformance
from tests.decoders import compact_tables, systems
from tests.decoders.compact_tables import FOLDER, questions, recorded_entries, rows_of, sources
from tests.decoders.test_embedded import assert_same_lists
from tests.paths import CONFIGS, lines_of

RECORDED = [name for name in compact_tables.PHRASE_TABLES if name != "factors"]


def numbers(text):
    return pytest.approx([float(word) for word in text.split()], rel=1e-5)


@pytest.mark.parametrize("name", RECORDED)
def test_entries_scores_and_links_are_those_that_moses_reads(name):
    table = open_phrase_table(FOLDER / f"{name}.minphr")
    ours = sorted(
        f"{source} ||| {target} ||| {links} ||| {' '.join(f'{own:.6g}' for own in scores)}"
        for source in questions(name)
        for target, scores, links in table.entries(source)
    )
    theirs = recorded_entries(name).decode().splitlines()
    found = {line.split(" ||| ")[0] for line in ours}
    if name == "prenc-strangers":
        # Moses finds a few more, where the hash leads one past the end of a block's fingerprints.
        assert found > set(sources())
        assert len(theirs) - len(ours) < 10
        theirs = [line for line in theirs if line.split(" ||| ")[0] in found]
    else:
        assert found == set(sources())
    assert ours == theirs


@pytest.mark.parametrize("name", ["prenc", "renc-no-links", "none"])
def test_the_recordings_are_what_moses_prints(moses, name):
    printed = compact_tables.moses_entries(moses, FOLDER / f"{name}.minphr", questions(name))
    assert printed == recorded_entries(name)


@pytest.mark.parametrize("name", ["pairs", "cmph-2.0"])
def test_reordering_scores_are_those_of_the_text_table(name):
    table = open_reordering_table(FOLDER / f"{name}.minlexr")
    for source, target, scores in rows_of("reordering-table"):
        assert [math.exp(own) for own in table.scores(source, target)] == numbers(scores)
        assert not table.scores(source, f"{target} x")


def test_factors_after_the_word_are_skipped_only_if_declared(cli, tmp_path):
    flags = systems.compact(tmp_path, "factors")
    assert "more factors than output-factor" in cli("decode", *flags, status=2).error
    declared = {"compact input-factor=0 output-factor=0": "compact output-factor=0,1"}
    ours = cli("decode", *systems.compact(tmp_path, "factors", changes=declared)).lines
    assert_same_lists(ours, lines_of(systems.RECORDINGS / "compact.moses"))


@pytest.mark.parametrize("case", ["positions", "lattice"])
def test_links_and_lattices_come_out_as_from_text_tables(cli, tmp_path, case):
    config, source, flags = conformance.CASES[case]
    systems.compact(tmp_path)
    ini = tmp_path / "moses.ini"
    if case == "lattice":
        text = config.read_text(encoding="utf-8").replace("Memory", "Compact")
        words = ("path=compact" if word.endswith("-table") else word for word in text.split(" "))
        text = " ".join(words).replace("../../../moses_configs/", "")
        shutil.copy(conformance.FOLDER / "bigram.arpa", tmp_path)
        ini.write_text(text, encoding="utf-8")
    ours = cli("decode", "-f", ini, "-i", conformance.FOLDER / f"{source}.txt", *flags).lines
    theirs = lines_of(conformance.FOLDER / f"{case}.moses")
    if case == "lattice":
        assert_same_lists(ours, theirs)
    else:
        assert [line.split() for line in ours] == [line.split() for line in theirs]


def test_a_dense_network_is_not_tried_path_by_path(cli, tmp_path):
    """It has 60 ** 7 paths of a phrase's length. The likeliest is a sentence of the table."""
    longest = max(sources(), key=lambda source: source.count(" ")).split()
    network = "".join(
        f"{word} 1 {' '.join(f'x{at} 0.001' for at in range(59))}\n" for word in longest * 3
    )
    config = systems.compact(tmp_path, name="confusion-network.ini")[:2]
    from_text = cli("decode", "-f", CONFIGS / "confusion-network.ini", stdin=f"{network}\n")
    assert cli("decode", *config, stdin=f"{network}\n").lines == from_text.lines


def test_words_are_looked_up_as_in_the_text_table(tmp_path):
    compact = TableWords(read_config(systems.compact(tmp_path)[1]))
    text = TableWords(read_config(CONFIGS / "plain.ini"))
    phrases = [*sources(), "هوتون", "", " ", "لندن " * 50]
    found, wanted = compact.translations(phrases), text.translations(phrases)
    assert found.keys() == wanted.keys()
    for phrase, entries in wanted.items():
        assert dict(found[phrase]) == pytest.approx(dict(entries), abs=1e-5)
    rng = random.Random(1)
    sentences = [[*" ".join(rng.sample(phrases, 4)).split(), "هوتون"] for _ in range(50)]
    assert list(compact.unknown_positions(sentences)) == list(text.unknown_positions(sentences))


def test_translate_needs_no_moses(cli, tmp_path):
    config = systems.compact(tmp_path)[1]
    done = cli("translate", "--config", config, "--embedded", stdin="زار الوزير روتردام.")
    assert done.lines == ["Minister visited Rotterdam."]


def test_a_path_may_have_its_ending_and_a_compact_table_beats_a_text_one(cli, tmp_path):
    flags = systems.compact(tmp_path, changes={"compact input": "compact.minphr input"})
    (tmp_path / "compact").write_text("no table", encoding="utf-8")
    assert_same_lists(cli("decode", *flags).lines, lines_of(systems.RECORDINGS / "compact.moses"))


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"compact input": "toy/phrase-table input"}, "write PhraseDictionaryMemory"),
        (
            {"Compact name": "Memory name", "compact input": "compact.minphr input"},
            "write PhraseDictionaryCompact",
        ),
        ({"features=4": "features=3", "0.2 0.2 0.2 0.2": "1 1 1"}, "has 4 score(s)"),
        ({"msd": "mslr", "0.3 0.3 0.3 0.3 0.3 0.3": "1 1 1 1 1 1 1 1"}, "needs 8"),
    ],
)
def test_a_feature_line_that_does_not_fit_its_table(cli, tmp_path, changes, said):
    assert said in cli("decode", *systems.compact(tmp_path, changes=changes), status=2).error


def test_a_reordering_table_that_can_match_nothing_is_warned_of(cli, tmp_path):
    assert "finds nothing" in cli("decode", *systems.compact(tmp_path, reordering="sources")).err


@pytest.mark.parametrize(
    ("name", "opener"),
    [("renc.minphr", open_phrase_table), ("pairs.minlexr", open_reordering_table)],
)
def test_a_table_that_is_cut_anywhere_or_of_another_kind_is_refused(tmp_path, name, opener):
    content = (FOLDER / name).read_bytes()
    other = FOLDER / ("pairs.minlexr" if name == "renc.minphr" else "renc.minphr")
    variants = [content[:size] for size in (*range(0, len(content), 41), -1)]
    for variant in (*variants, other.read_bytes(), b"a ||| b ||| 1\n" * 9, bytes(999)):
        (tmp_path / name).write_bytes(variant)
        with pytest.raises(InputError, match=f"{name}: the compact table is (damaged|empty)"):
            opener(tmp_path / name)
