import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from oovtranslit.evaluation.translation.results import decision_record
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.names import METHODS
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.render.text import readable_text
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.unknown_words import find_unknown_words
from oovtranslit.text.arabic import Token, tokenize
from tests.paths import ROOT
from tests.sentences import ENDED, SAID


@pytest.fixture
def translate(config):
    resources = resources_of(Settings(config=str(config), embedded=True))

    def translate_line(method, line):
        sentences = find_unknown_words([Sentence(1, tokenize(line))], resources)
        (outcome,) = Engine(method, Context(resources, method.defaults)).translate(sentences)
        return outcome

    return translate_line


def test_the_table_has_a_row_for_each_name():
    assert tuple(TABLE) == METHODS


def test_the_manuals_new_source_of_candidates_works(translate):
    manual = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    defined = {}
    exec(example, defined)
    line = SAID.format("وفا") + " هندرسون"
    assert "WAFA" not in readable_text(translate(TABLE["auto"], line))
    text = readable_text(translate(defined["with_agencies"], line))
    assert text == ENDED.format("WAFA") + " Henderson"


def test_a_stage_may_rewrite_tokens_and_records_keep_the_places_as_read(translate):
    def split_first_word(sentence, context):
        return sentence.rewrite({range(1): tokenize("قال الوزير")})

    method = replace(TABLE["markup"], prepare=[split_first_word])
    outcome = translate(method, "قالالوزير إن هندرسون")
    assert {"minister", "said", "henderson"} <= set(outcome.translation.words)
    (record,) = map(decision_record, outcome.decisions)
    assert (record["word"], record["start"], record["end"]) == ("هندرسون", 2, 3)


@given(st.lists(st.tuples(st.integers(0, 7), st.integers(1, 3), st.integers(1, 3)), max_size=4))
def test_after_any_rewrites_each_token_knows_where_it_came_from(rewrites):
    sentence = Sentence(1, [Token("x", str(at)) for at in range(8)])
    for start, length, count in rewrites:
        old = range(len(sentence.tokens))[start : start + length]
        if old:
            raw = " ".join(sentence.tokens[at].raw for at in old)
            sentence = sentence.rewrite({old: [Token("y", raw)] * count})
    for at, token in enumerate(sentence.tokens):
        assert set(sentence.original_positions(at, at + 1)) == set(map(int, token.raw.split()))


@pytest.mark.parametrize(
    ("method", "left_out", "remedy"),
    [
        ("tagged-markup", {"prepare": []}, "tagged_words needs the tags; put tag before it"),
        ("tagged-table", {"survey": None}, "put survey_tagged_words before it"),
        ("auto", {"prepare": []}, "put tag before it"),
        ("auto", {"select": TABLE["markup"].select}, "put BestReadings before it"),
        ("auto", {"mend": []}, "put protect_pieces before it"),
        ("auto", {"render": []}, "put note_choices before it"),
    ],
)
def test_a_row_that_lacks_a_needed_stage_fails_at_once(method, left_out, remedy):
    with pytest.raises(ValueError, match=remedy):
        replace(TABLE[method], **left_out)
