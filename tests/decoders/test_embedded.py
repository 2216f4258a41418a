import gzip
import itertools
import math
import random
import shutil

import pytest

from oovtranslit.decoders.moses.answers import parse_nbest_line
from tests import conformance
from tests.paths import CONFIGS, lines_of, write

PLAIN = CONFIGS / "plain.ini"


def entries(lines):
    """Each n-best line as its sentence number, words, feature values by name, and score."""
    for number, (words, features, score) in map(parse_nbest_line, lines):
        yield number, words, [value for name in sorted(features) for value in features[name]], score


def assert_same_lists(ours, theirs):
    ours, theirs = list(entries(ours)), list(entries(theirs))
    assert [e[0] for e in ours] == [e[0] for e in theirs]
    assert [e[3] for e in ours] == pytest.approx([e[3] for e in theirs], abs=2e-3)
    last_scores = {number: score for number, _, _, score in theirs}
    for number, words, features, score in theirs:
        # Derivations that tie at the end of a list may fall on either side of the cut.
        if score > last_scores[number] + 2e-3 or sum(e[0] == number for e in theirs) == 1:
            assert (number, words, pytest.approx(features, abs=2e-3)) in [e[:3] for e in ours]


@pytest.mark.parametrize("case", conformance.CASES)
def test_matches_recorded_moses_output(cli, case):
    ours = cli("decode", *conformance.arguments(case)).lines
    theirs = lines_of(conformance.FOLDER / f"{case}.moses")
    if case.endswith("positions"):
        assert ours == theirs
    else:
        assert_same_lists(ours, theirs)


@pytest.mark.parametrize("case", conformance.CASES)
def test_the_recordings_are_what_moses_prints(moses, case):
    recorded = (conformance.FOLDER / f"{case}.moses").read_text(encoding="utf-8")
    assert conformance.moses_output(moses, case) == recorded


@pytest.mark.parametrize("seed", range(8))
def test_search_finds_the_brute_force_best(cli, tmp_path, seed):
    import kenlm

    rng = random.Random(seed)
    english = ["the", "minister", "said", "that", "in", "london", "zzz"]
    table = {
        source: {
            " ".join(rng.sample(english, rng.randint(1, 2))): rng.uniform(0.01, 1) for _ in "12"
        }
        for source in ["a", "b", "c", "d", "a b", "c d", "b c d"]
    }
    write(tmp_path / "table", *(f"{s} ||| {t} ||| {p}" for s in table for t, p in table[s].items()))
    ini = write(
        tmp_path / "moses.ini",
        "[feature]\nWordPenalty\nDistortion",
        "PhraseDictionaryMemory name=T num-features=1 path=table",
        "KENLM name=L path=lm.arpa",
        "[weight]\nWordPenalty0= -2\nDistortion0= 0.1\nT= 0.7\nL= 0.5",
    )
    model = kenlm.Model(shutil.copy(CONFIGS / "toy/lm.arpa", str(tmp_path)))

    def scores(left, end, words, score):
        if not left:
            yield score + 2 * len(words) + 0.5 * math.log(10) * model.score(" ".join(words))
        for start, stop in itertools.combinations(range(5), 2):
            if left >= set(range(start, stop)):
                for target, p in table.get(" ".join("abcd"[start:stop]), {}).items():
                    step = 0.7 * math.log(p) - 0.1 * abs(start - end)
                    yield from scores(
                        left - set(range(start, stop)), stop, words + target.split(), score + step
                    )

    best = sorted(scores(set(range(4)), 0, [], 0), reverse=True)[:10]
    found = cli("decode", "-f", ini, "-n-best-list", "-", 10, "-b", 0, stdin="a b c d\n").lines
    assert [entry[3] for entry in entries(found)] == pytest.approx(best, abs=1e-3)


def test_threads_keep_the_order_and_the_last_line_needs_no_newline(cli):
    text = "\n".join(f"زار الوزير {n} لندن" if n % 5 else "" for n in range(1, 100))
    one, two = (cli("decode", "-f", PLAIN, "-threads", n, stdin=text).lines for n in (1, 2))
    assert one == two
    assert [str(n) in line.split() for n, line in enumerate(one, 1)] == [
        n % 5 > 0 for n in range(1, 100)
    ]


def test_unknown_words_are_listed(cli, tmp_path):
    cli("decode", "-f", PLAIN, "-output-unknowns", tmp_path / "u", stdin="قال هوتون x\nلندن\n")
    assert lines_of(tmp_path / "u") == ["هوتون x ", ""]


@pytest.fixture
def copy(tmp_path, monkeypatch):
    monkeypatch.setenv("OOVTRANSLIT_CACHE", str(tmp_path / "cache"))
    return shutil.copytree(CONFIGS, tmp_path / "copy") / "plain.ini"


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_the_cache_follows_the_content_and_survives_damage(cli, copy, tmp_path):
    def decode():
        return cli("decode", "-f", copy, stdin="لندن\n")

    assert "Compiling" in decode().err
    assert "Compiling" not in decode().err
    for at, path in enumerate(sorted((tmp_path / "cache").iterdir())):
        content = path.read_bytes()
        path.write_bytes([content[:100], b"", content[:500] + b"\xff" * 64 + content[564:]][at])
    assert decode().err.count("Compiling") == 3
    assert "london" in decode().out
    edit(copy.parent / "toy/phrase-table", "london", "lundon")
    assert "lundon" in decode().out


def test_a_table_may_be_gzipped_behind_its_plain_name(cli, copy):
    table = copy.parent / "toy/phrase-table"
    table.with_suffix(".gz").write_bytes(gzip.compress(table.read_bytes()))
    table.unlink()
    assert "london" in cli("decode", "-f", copy, stdin="لندن\n").out


@pytest.mark.parametrize("name", ["phrase-table", "reordering-table", "lm.arpa"])
def test_a_model_saved_by_an_editor_is_read_or_named(cli, copy, name):
    path, flags = copy.parent / "toy" / name, ["-f", copy, *conformance.NBEST]
    text, expected = path.read_text(encoding="utf-8"), cli("decode", *flags, stdin="زار لندن").out
    for line_end in ("\r\n", "\r"):
        path.write_text(text, encoding="utf-8-sig", newline=line_end)
        assert cli("decode", *flags, stdin="زار لندن").out == expected
    path.write_text(text, encoding="utf-16")
    assert "this is UTF-16" in cli("decode", *flags, status=2).error
    path.write_text("")
    assert f"{name} is empty" in cli("decode", *flags, status=None).err


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("PhraseDictionaryMemory", "PhraseDictionaryOnDisk", "PhraseDictionaryOnDisk"),
        ("output-factor=0", "output-factor=0,1", "output-factor=0,1"),
        ("[search-algorithm]\n1", "[search-algorithm]\n3\n[inputtype]\n3", "chart"),
        ("[feature]", "[inputtype]\n3\n[feature]", "trees"),
        (
            "\n\n[weight]",
            "\nPhraseDictionaryMemory\nPhraseDictionaryMultiModel\n[weight]",
            "MultiModel",
        ),
        ("type=wbe", "sparse-phrase=1 type=wbe", "sparse-phrase=1"),
        ("KENLM name=LM0 factor=0", "KENLM name=LM0 factor=1", "factor=1 in LM0"),
        ("KENLM name=LM0", "KENLM name=LM0 oov-feature=1", "oov-feature=1"),
        ("[feature]", "[minimum-bayes-risk]\ntrue\n[feature]", "minimum-bayes-risk"),
        ("[feature]", "[early-distortion-cost]\ntrue\n[feature]", "early-distortion-cost"),
        ("[feature]", "[factor-delimiter]\n@\n[feature]", "factor-delimiter"),
        ("[feature]", "[monotone-at-punctuation]\ntrue\n[feature]", "monotone-at-punctuation"),
        ("0 T 0", "0 T 0\n0 G 0", "[mapping]"),
    ],
)
def test_what_only_moses_reads_is_named(cli, copy, old, new, named):
    edit(copy, old, new)
    error = cli("decode", "-f", copy, status=2).error
    assert named in error
    assert "use Moses" in error


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("toy/phrase-table", " ||| london ||| ", " ||| london ||| x", "not a number"),
        ("toy/phrase-table", " ||| london ||| ", " ||| london|NN ||| ", "factors"),
        ("toy/lm.arpa", "\\end\\", "", "ends before"),
        ("toy/lm.arpa", "\\data\\", "\0", "neither an ARPA file nor a binary model"),
        ("toy/lm.arpa", "\\data\\", "SRILM_BINARY_NGRAM_002\n\0", "SRILM's binary format"),
        ("toy/lm.arpa", "\\data\\", "Qblmt 3 9 9 9\n\0", "IRSTLM's binary format"),
        ("toy/lm.arpa", "\\data\\", "iARPA\n\n\\data\\", "format iARPA"),
        ("toy/lm.arpa", "\\data\\", "qARPA 3\n\n\\data\\", "format qARPA"),
        ("toy/phrase-table", ". ||| .", "\0", "binary table of TranslationModel0"),
        ("toy/reordering-table", " ||| london ||| ", " ||| london ||| 1 ", "first line's"),
        ("toy/reordering-table", " ||| . ||| 0.8795", " ||| . |||", "too few scores"),
        ("toy/reordering-table", " ||| . ||| ", " ||| ", "source ||| target ||| scores"),
        ("plain.ini", "wbe-msd", "wbe-mds", "no reordering type"),
        ("plain.ini", "wbe-msd", "hier-mslr", "6 weight(s) for 8 score(s)"),
        ("plain.ini", "type=", "default-scores=0.5,0.5 type=", "give 6 probabilities"),
        ("plain.ini", "type=", "tuneable-components=1,0 type=", "write 1,1,1,1,1,1"),
        ("plain.ini", "LM0= 0.5", "", "LM0 has 0 weight"),
        ("plain.ini", "toy/lm.arpa", "toy/missing", "missing"),
    ],
)
def test_a_faulty_model_is_named(cli, copy, name, old, new, message):
    edit(copy.parent / name, old, new)
    assert message in cli("decode", "-f", copy, status=2).error


@pytest.mark.parametrize(
    "line",
    [
        "3 < 5",
        '<n translation="a||">x</n>',
        '<n translation="a" prob="x">x</n>',
        "<n>x",
        "<wall/>",
        "x " * 1001,
    ],
)
def test_faulty_input_is_refused_with_its_line(cli, line):
    result = cli("decode", "-f", CONFIGS / "markup.ini", stdin=f"لندن\n{line}\n", status=2)
    assert "standard input, line 2" in result.error
