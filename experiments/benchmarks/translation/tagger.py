"""Scores the bundled name tagger.

python -m experiments.benchmarks.translation.tagger DATA
"""

import numpy as np

from experiments.harness import arguments, print_table
from experiments.training.tagger_data.annotated import annotated_sentences
from oovtranslit.files.name_list import read_gold_names
from oovtranslit.files.reading import read_lines
from oovtranslit.oov.select.tagger import OTHER, CrfTagger
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import Token, tokenize


def main() -> None:
    data, tagger = arguments(__doc__).data, CrfTagger()
    sentences = list(annotated_sentences(data / "ner/cleananercorp-test.conll"))
    tagged = np.concatenate(
        [tagger.probabilities(Sentence(0, [Token(w, w) for w in words])) for words, _ in sentences]
    )
    right = np.concatenate([[label != OTHER for label in own.labels] for own in sentences])
    news = [tokenize(line) for line in read_lines(data / "mt/test.ar")]
    probabilities = [tagger.probabilities(Sentence(0, tokens)) for tokens in news]
    gold = np.array(
        [
            max(
                p
                for token, p in zip(news[n.line - 1], probabilities[n.line - 1], strict=True)
                if token.text == n.token
            )
            for n in read_gold_names(data / "mt/test.names.tsv")
        ]
    )
    rows = []
    for threshold in (0.1, 0.3, 0.5):
        found = tagged >= threshold
        precision, recall = 100 * right[found].mean(), 100 * found[right].mean()
        f_score = 2 * precision * recall / (precision + recall)
        rows.append([threshold, precision, recall, f_score, 100 * (gold >= threshold).mean()])
    header = [
        "Threshold",
        "CleanANERCorp precision",
        "Recall",
        "F",
        "Recall of the test set's names",
    ]
    print_table("Tagger", header, rows)


if __name__ == "__main__":
    main()
