"""Reordering types, the old format and tuning flags, against what Moses prints."""

import math
import re

import pytest

from oovtranslit.decoders.moses.answers import parse_nbest_line
from tests.decoders import systems
from tests.decoders.test_embedded import assert_same_lists, entries
from tests.paths import lines_of, write


def recording(case):
    return lines_of(systems.RECORDINGS / f"{case}.moses")


def labels(line):
    return re.findall(r"\S+=", line)


@pytest.mark.parametrize("case", systems.NBEST_CASES)
def test_nbest_lists_match_recorded_moses_output(cli, tmp_path, case):
    ours = cli("decode", *systems.CASES[case](tmp_path)).lines
    assert_same_lists(ours, recording(case))
    assert labels(ours[0]) == labels(recording(case)[0])


@pytest.mark.parametrize("case", systems.WEIGHT_CASES)
def test_weights_are_shown_as_moses_shows_them(cli, tmp_path, case):
    assert cli("decode", *systems.CASES[case](tmp_path)).lines == recording(case)


@pytest.mark.parametrize("case", systems.CASES)
def test_the_recordings_are_what_moses_prints(moses, tmp_path, case):
    printed = systems.moses_output(moses, systems.CASES[case](tmp_path), tmp_path)
    assert printed.splitlines() == recording(case)


def test_every_order_of_six_words_gets_the_scores_that_moses_prints(cli, moses, tmp_path):
    types = systems.reordering_types(["wbe", "hier"], systems.CLASSES)
    ini = systems.reordering_system(tmp_path, types, sources=())
    source = write(tmp_path / "input", "f b c d e a")
    flags = ["-f", ini, "-i", source, "-n-best-list", "-", "1000", *systems.EXHAUSTIVE]
    ours, theirs = (
        {tuple(words): [*features, score] for _, words, features, score in entries(lines)}
        for lines in (
            cli("decode", *flags).lines,
            systems.moses_output(moses, flags, tmp_path).splitlines(),
        )
    )
    assert len(ours) == len(theirs) == math.factorial(6)
    assert (
        max(abs(a - b) for own in ours for a, b in zip(ours[own], theirs[own], strict=True)) < 1e-3
    )


@pytest.mark.parametrize(("toolkit", "name"), [(0, "SRILM0"), (1, "IRSTLM0")])
def test_other_toolkits_score_a_whole_arpa_file_like_kenlm(cli, tmp_path, toolkit, name):
    ours = cli("decode", *systems.old_format(tmp_path, toolkit=toolkit)).lines
    assert_same_lists(ours, [line.replace("KENLM0", name) for line in recording("old-format")])


ARPA = """
\\data\\
ngram  1=     {unigrams}
ngram  2=     3
ngram  3=     2

\\1-grams:
-99\t<s>\t-0.5
-1\t</s>
-0.7\ta\t-0.25
-0.9\tb
{unknown}
\\2-grams:
-0.1\t<s> <s>\t-0.05
-0.3\t<s> a\t-0.125
-0.4\ta b\t-0.0625

\\3-grams:
-0.02\t<s> <s> a
-0.2\t<s> a b
\\end\\
"""


@pytest.mark.parametrize(
    ("feature", "unknown", "sentence", "log10"),
    [
        ("KENLM order=2", "", "a b", -0.3 - 0.2 - 0.0625 - 1),
        ("SRILM order=3", "", "a b", -0.02 - 0.2 - 0.0625 - 1),
        ("SRILM order=2", "", "a b", -0.3 - 0.4 - 1),
        ("IRSTLM order=1", "", "a b", -0.7 - 0.9 - 1),
        ("KENLM", "", "b x", -0.5 - 0.9 - 100 - 1),
        ("SRILM order=2", "", "a x", -0.3 - 100 / math.log(10) - 1),
        ("IRSTLM order=2", "", "a x", -0.3 - 0.25 - 7 - 1),
        ("SRILM order=2", "-3\t<unk>", "a x", -0.3 - 0.25 - 3 - 1),
        ("IRSTLM order=2 dub=1005", "-3\t<unk>", "a x", -0.3 - 0.25 - 3 - 3 - 1),
    ],
)
def test_each_toolkit_keeps_its_habits(cli, tmp_path, feature, unknown, sentence, log10):
    """The sums are worked out by hand, since Moses is rarely built with these toolkits."""
    write(tmp_path / "lm", ARPA.format(unigrams=5 if unknown else 4, unknown=unknown))
    write(tmp_path / "table", "z ||| z ||| 1")
    ini = write(
        tmp_path / "moses.ini",
        "[feature]\nPhraseDictionaryMemory name=T num-features=1 path=table",
        f"{feature} name=L path=lm\n[weight]\nT= 1\nL= 1",
    )
    (line,) = cli("decode", "-f", ini, "-dl", 0, "-n-best-list", "-", 1, stdin=sentence).lines
    assert parse_nbest_line(line)[1].features["L"] == pytest.approx([log10 * math.log(10)], 1e-5)


def test_output_that_only_moses_writes_is_refused_as_a_flag_but_not_as_a_section(cli, tmp_path):
    sections = "[translation-details]\ndetails.txt\n[use-persistent-cache]\ntrue\n[feature]"
    arguments = systems.toy(tmp_path, {"[feature]": sections}, flags=[])
    result = cli("decode", *arguments)
    assert result.lines[0] == "minister visited london yesterday . "
    assert "[translation-details] is ignored" in result.err
    error = cli("decode", *arguments, "-lattice-samples", "samples", 10, status=2).error
    assert "lattice-samples" in error


def test_weights_that_a_tuning_script_appends_to_an_old_file_count(cli, tmp_path):
    _, ini, *_ = systems.old_format(tmp_path)
    write(ini, *lines_of(ini), "[weight]", "KENLM0= 0.125")
    assert "KENLM0= 0.125000" in cli("decode", "-f", ini, "-show-weights").lines


@pytest.mark.parametrize("case", ["spare-factors", "old-format", "quantised-trie"])
def test_each_way_to_offer_a_name_works(cli, tmp_path, case):
    _, ini, *_ = systems.CASES[case](tmp_path)
    source, out = (
        write(tmp_path / "source", "قال الرييس هوتون ان المحادثات مستمرة ."),
        tmp_path / "out",
    )
    methods = ["markup", "tagged-table", "confusion"]
    flags = [flag for method in methods for flag in ("--method", method)]
    cli("run", "--config", ini, "--source", source, "--embedded", "--out", out, *flags)
    for method in methods:
        (line,) = lines_of(out / f"{method}.tok")
        assert re.fullmatch(r"[a-z ]+ h[a-z]+ton [a-z ]+\.", line)
