"""Each kind of system against what the real programs printed. These tests need no Moses."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from oovtranslit.decoders.base import Segment
from oovtranslit.decoders.moses.anchoring import find_segments
from oovtranslit.decoders.moses.decoder import MosesDecoder
from oovtranslit.decoders.moses.offers import Offer
from oovtranslit.decoders.moses.program import Program
from oovtranslit.smt.decoder_input import MarkedOption
from oovtranslit.smt.moses_ini import read_config
from tests.decoders.system_kinds import FOLDER, MARKED_UP, RECORDED, source_of, with_factors
from tests.paths import lines_of, write

RECORDS = json.loads(RECORDED.read_bytes())
WITHOUT_MARKUP = ("moses chart-incremental", "moses chart-s2t", "moses2 chart")


@pytest.mark.parametrize("case", RECORDS)
def test_the_program_gets_what_it_accepted_and_its_answer_is_understood(case):
    record, kind = RECORDS[case], case.split()[1]
    program = Program(Path("moses"), frozenset(record["settings"]), frozenset(record["features"]))
    config = read_config(FOLDER / f"{kind}.ini", {"xml-input": ["inclusive"], "inputtype": ["0"]})
    decoder = MosesDecoder(config, program, threads=1, timeout=1)
    question, request = decoder.ask(with_factors(kind, MARKED_UP))
    assert request == record["request"]

    translation = decoder.read(record["answer"], question)
    chosen = ["aaa", "bbb"] if case in WITHOUT_MARKUP else ["the", "minister"]
    assert Segment(1, 2, chosen) in translation.segments
    assert Segment(3, 4, ["كذا"], unknown=True) in translation.segments
    assert {"london", "7", "."} <= set(translation.words)
    assert not {0, 1, 2, 5} & set(translation.unknown_positions)


@pytest.mark.parametrize("kind", ["plain", "old-format", "abbreviated-section", "side-files"])
def test_the_embedded_baseline_is_what_moses_printed(run, out, kind):
    run(source_of(kind), "--config", FOLDER / f"{kind}.ini", "--tokenized", "--method", "baseline")
    assert lines_of(out / "baseline.tok") == RECORDS[f"moses {kind}"]["baseline"]


def test_a_short_section_name_is_ignored_with_a_warning(run):
    result = run(["قال"], "--config", FOLDER / "abbreviated-section.ini", "--method", "baseline")
    assert result.err.count("[dl] is ignored") == 1


def test_the_old_format_gets_the_names_and_weights_that_moses_shows():
    assert read_config(FOLDER / "old-format.ini", {"weight-l": ["0.7"]}).weights == {
        "KENLM0": [0.7],
        "Distortion0": [0.3],
        "LexicalReordering0": [0.3] * 6,
        "WordPenalty0": [-1],
        "UnknownWordPenalty0": [1],
        "PhraseDictionaryMemory0": [0.2] * 5,
    }


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[weight-l]\n0.5", "", "[weight-l] lacks a number"),
        ("8 0 3", "5 0 3", "type 5 under [lmodel-file]"),
        ("8 0 3 toy/lm.arpa", "8 toy/lm.arpa", "write `type factor order path`"),
        ("[weight-w]", "[phrase-pair-feature]\n0 0\n[weight-w]", "[phrase-pair-feature]"),
    ],
)
def test_a_faulty_old_file_is_named(run, tmp_path, old, new, message):
    text = (FOLDER / "old-format.ini").read_text(encoding="utf-8")
    config = write(tmp_path / "old.ini", text.replace(old, new))
    assert message in run(["قال"], "--config", config, status=2).error


@pytest.mark.parametrize("flags", [[], ["--tokenized"]])
def test_a_token_without_its_factors_is_named(cli, flags):
    config = FOLDER / "input-factors.ini"
    text = "\nقال|X الوزير\n"
    error = cli("markup", "--config", config, *flags, stdin=text, status=2).error
    assert "line 2" in error
    assert "word|factor" in error


@pytest.mark.parametrize(
    ("kind", "flags", "wanted"),
    [
        ("input-factors", [], 'قال|X <name translation="henderson" prob="0.1">هندرسون|X</name>'),
        ("plain", ["--syntax", "moses2", "--nbest", 5], 'translation="henderson" prob="0.631">'),
    ],
)
def test_markup_is_written_for_the_system(cli, kind, flags, wanted):
    """Moses2 weighs a probability by 1, where Moses weighs it by 0.2, and 0.1 ** 0.2 is 0.631."""
    common = ["--config", FOLDER / f"{kind}.ini", "--tokenized", "--nbest", 1]
    assert wanted in cli("markup", *common, *flags, stdin=with_factors(kind, "قال هندرسون")).out


@given(
    source=st.lists(st.sampled_from(["س", "ش", "ص", ".", "7"]), min_size=1, max_size=8),
    words=st.lists(st.sampled_from(["a", "b", "the", "س", ".", "7"]), max_size=10),
    marked=st.integers(0, 7),
)
def test_estimated_segments_keep_every_word_in_its_order(source, words, marked):
    options = [MarkedOption(marked, marked + 1, text, 0.0) for text in ("a b", "b")]
    offers = [Offer(marked, marked + 1, options)] if marked < len(source) else []
    segments = find_segments(words, source, offers, {"س"})
    assert [word for segment in segments for word in segment.words] == words
    assert all(0 <= segment.start < segment.end <= len(source) for segment in segments)
    unknown = [segment.start for segment in segments if segment.unknown]
    assert len(unknown) == min(source.count("س"), words.count("س"))
    assert all(source[at] == "س" for at in unknown)
