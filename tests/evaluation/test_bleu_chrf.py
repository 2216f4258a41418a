import numpy as np
import pytest
from sacrebleu.metrics import BLEU, CHRF

from oovtranslit.evaluation.translation.bleu_chrf import split_metric


@pytest.mark.parametrize("metric", [BLEU(), CHRF()], ids=["bleu", "chrf"])
def test_sacrebleus_private_steps_give_its_public_score(metric):
    lines = ["the minister said that it ended", "he met the press in london today"]
    references = [["the minister said that it was over", "he met the press in paris today"]]
    steps = split_metric(metric)
    statistics = steps.line_statistics(lines, references)
    assert len(statistics) == len(lines)
    score = steps.score_of_totals(np.sum(statistics, axis=0).tolist())
    assert 0 < score == metric.corpus_score(lines, references).score
