import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sacrebleu.metrics import BLEU, CHRF

from oovtranslit.evaluation.translation.metrics import standard_bleu, token_metric

PIECES = ["a", "b", "ab", "A", "3", ".", ",", "-", "é", "م", "😀", "\u00a0", "\t", *" " * 6]
TEXT = st.lists(st.sampled_from(PIECES), max_size=24).map("".join)
LINE = st.tuples(st.tuples(TEXT, st.none() | TEXT, st.none() | TEXT), st.tuples(TEXT, TEXT))


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (token_metric("bleu"), BLEU(lowercase=True, tokenize="none")),
        (token_metric("chrf"), CHRF(lowercase=True)),
        (standard_bleu(), BLEU()),
    ],
    ids=["bleu", "chrf", "standard"],
)
@settings(max_examples=60)
@given(lines=st.lists(LINE, min_size=1, max_size=4), reference_count=st.integers(1, 3))
def test_each_lines_statistics_are_sacrebleus(ours, theirs, lines, reference_count):
    references = [own[:reference_count] for own, _ in lines]
    by_file = list(zip(*references, strict=True))
    statistics = ours.statistics(references, [outputs for _, outputs in lines])
    for system in range(2):
        output = [outputs[system] for _, outputs in lines]
        assert statistics[:, system].tolist() == theirs._extract_corpus_statistics(output, by_file)
        score = ours.score(statistics[:, system].sum(axis=0))
        assert score == theirs.corpus_score(output, by_file).score
