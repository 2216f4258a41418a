"""English questions against XQuAD's Arabic paragraphs: python -m experiments.retrieval DATA

Needs Debian's dict-freedict-eng-ara, or its .index file named in FREEDICT. The transliterator is
trained on name lists alone, since the bundled one has seen pairs mined from XQuAD.
"""

import json
import os
from pathlib import Path
from statistics import fmean
from typing import Any

import tantivy

from experiments.harness import arguments, print_table
from oovtranslit import Transliterator, train
from oovtranslit.cli.expand_query import STRATEGIES
from oovtranslit.evaluation.names.accuracy import sign_test_p
from oovtranslit.files.reading import open_bytes
from oovtranslit.jobs.queries.dictionary import read_dictionary
from oovtranslit.jobs.queries.expansion import Expander, lucene
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import prefix_splits

_DICTIONARY = Path(os.environ.get("FREEDICT", "/usr/share/dictd/freedict-eng-ara.index"))
_SUFFIXES = ("ها", "ان", "ات", "ون", "ين", "ية", "ه", "ة")


def paragraphs(path: Path) -> list[dict[str, Any]]:
    with open_bytes(path) as stream:
        return [
            paragraph
            for article in json.load(stream)["data"]
            for paragraph in article["paragraphs"]
        ]


def stemmed(text: str) -> str:
    """Light stemming, as in the paper: the article with what precedes it, and one suffix."""
    words = []
    for word in "".join(c if c.isalnum() else " " for c in normalize(text)).split():
        stem = [word, *(stem for prefix, stem in prefix_splits(word) if prefix.article)][-1]
        words.append(
            next(
                (stem[: -len(s)] for s in _SUFFIXES if stem.endswith(s) and stem[len(s) + 2 :]),
                stem,
            )
        )
    return " ".join(words)


def precisions(index: Any, expander: Expander, questions: list[tuple[int, str]]) -> list[float]:
    """With one relevant paragraph, average precision is the reciprocal of its rank."""
    searcher, found = index.searcher(), []
    for wanted, question in questions:
        groups = [
            [*dict.fromkeys(filter(None, map(stemmed, g)))] for g in expander.groups(question)
        ]
        # The best of a group counts, so that twenty spellings weigh as much as one word.
        options = (
            [index.parse_query(lucene([[term]]), ["text"]) for term in g] for g in groups if g
        )
        clauses = [
            (tantivy.Occur.Should, tantivy.Query.disjunction_max_query(own)) for own in options
        ]
        hits = searcher.search(tantivy.Query.boolean_query(clauses), searcher.num_docs).hits
        ranked = [searcher.doc(address)["number"][0] for _, address in hits]
        found.append(1 / (ranked.index(wanted) + 1) if wanted in ranked else 0.0)
    return found


def main() -> None:
    options = arguments(__doc__)
    arabic, english = (
        paragraphs(options.data / "retrieval" / f"xquad.{side}.json.gz") for side in ("ar", "en")
    )
    questions = [
        (number, qa["question"])
        for number, paragraph in enumerate(english)
        for qa in paragraph["qas"]
    ]
    schema = tantivy.SchemaBuilder()
    schema.add_text_field("text")
    schema.add_integer_field("number", stored=True)
    index = tantivy.Index(schema.build())
    writer = index.writer(num_threads=1)
    for number, paragraph in enumerate(arabic):
        writer.add_document(tantivy.Document(text=stemmed(paragraph["context"]), number=number))
    writer.commit()
    index.reload()

    model = options.work / "retrieval.model"
    if not model.exists():
        train([options.data / "names/google/train.tsv"], model, system="selected-ngram")
    dictionary, transliterator = read_dictionary(_DICTIONARY), Transliterator(model)
    found = {
        s: precisions(index, Expander(dictionary, transliterator, s), questions) for s in STRATEGIES
    }
    rows = []
    for strategy, own in found.items():
        changes = [ours - before for ours, before in zip(own, found["none"], strict=True)]
        better, worse = sum(c > 0 for c in changes), sum(c < 0 for c in changes)
        rows.append(
            [strategy, f"{fmean(own):.3f}", better, worse, f"{sign_test_p(better, worse):.2g}"]
        )
    header = ["Transliterated", "Average precision", "Better", "Worse", "Sign test, p"]
    print_table(f"{len(questions)} questions, {len(arabic)} paragraphs", header, rows)


if __name__ == "__main__":
    main()
