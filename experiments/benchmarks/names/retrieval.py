"""English questions against XQuAD's Arabic paragraphs.

python -m experiments.benchmarks.names.retrieval DATA

Needs Debian's dict-freedict-eng-ara, or its .index file named in FREEDICT. The transliterator is
trained on name lists alone, since the bundled one has seen pairs mined from XQuAD.
"""

import json
import os
from pathlib import Path
from statistics import fmean
from typing import Any

import tantivy

from experiments.benchmarks.names.paper_claims.verdicts import format_p
from experiments.harness import arguments, print_table
from oovtranslit import Transliterator, train
from oovtranslit.cli.expand_query import STRATEGIES
from oovtranslit.evaluation.names.significance import sign_test_p
from oovtranslit.files.reading import open_bytes
from oovtranslit.jobs.queries.dictionary import read_dictionary
from oovtranslit.jobs.queries.expansion import Expander
from oovtranslit.jobs.queries.syntax import lucene
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import prefix_splits

_DICTIONARY = Path(os.environ.get("FREEDICT", "/usr/share/dictd/freedict-eng-ara.index"))
_SUFFIXES = ("ها", "ان", "ات", "ون", "ين", "ية", "ه", "ة")
_SHORTEST_STEM = 3
# Each strategy in words, with its average precision in the paper's table 6.
_ROWS = {
    "none": ("None", 0.1494),
    "names": ("All names", 0.1914),
    "unknown-names": ("Names that the dictionary lacks", 0.2034),
    "unknown-words": ("Words that the dictionary lacks", 0.2129),
}


def paragraphs(path: Path) -> list[dict[str, Any]]:
    with open_bytes(path) as stream:
        return [
            paragraph
            for article in json.load(stream)["data"]
            for paragraph in article["paragraphs"]
        ]


def stem_text(text: str) -> str:
    words = "".join(c if c.isalnum() else " " for c in normalize(text)).split()
    return " ".join(map(stem_word, words))


def stem_word(word: str) -> str:
    """Light stemming, as in the paper: the article with what precedes it, and one suffix."""
    after_article = [stem for prefix, stem in prefix_splits(word) if prefix.article]
    stem = after_article[-1] if after_article else word
    for suffix in _SUFFIXES:
        if stem.endswith(suffix) and len(stem) - len(suffix) >= _SHORTEST_STEM:
            return stem.removesuffix(suffix)
    return stem


def precisions(index: Any, expander: Expander, questions: list[tuple[int, str]]) -> list[float]:
    """With one relevant paragraph, average precision is the reciprocal of its rank."""
    searcher, found = index.searcher(), []
    for wanted, question in questions:
        clauses = []
        for group in expander.groups(question):
            stems = [stem for stem in dict.fromkeys(map(stem_text, group)) if stem]
            if stems:
                terms = [index.parse_query(lucene([[stem]]), ["text"]) for stem in stems]
                # The best of a group counts, so that twenty spellings weigh as much as one word.
                clauses.append((tantivy.Occur.Should, tantivy.Query.disjunction_max_query(terms)))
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
        writer.add_document(tantivy.Document(text=stem_text(paragraph["context"]), number=number))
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
        label, in_paper = _ROWS[strategy]
        p = format_p(sign_test_p(better, worse))
        rows.append([label, f"{in_paper:.3f}", f"{fmean(own):.3f}", better, worse, p])
    header = ["Words transliterated", "In the paper", "Mean average precision"]
    print_table("Retrieval", [*header, "Questions better", "Questions worse", "Sign test, p"], rows)


if __name__ == "__main__":
    main()
