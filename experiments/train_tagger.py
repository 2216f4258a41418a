"""Trains the bundled name tagger: python -m experiments.train_tagger DATA

Its features use the bundled transliterator, so train that first.
"""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import pycrfsuite

from experiments.bundled_data import aligned_corpus
from experiments.harness import arguments
from oovtranslit.files.reading import read_lines
from oovtranslit.oov.propose.name_reader import typed_splits
from oovtranslit.oov.select.tagger import MODEL_FILE, NAME, OTHER
from oovtranslit.oov.select.tagger_features import sentence_features
from oovtranslit.progress import track
from oovtranslit.text.arabic import has_arabic
from oovtranslit.text.english import tokenize_english
from oovtranslit.text.spelling_variants import similarity
from oovtranslit.transliterators.transliterator import Transliterator

Labelled = tuple[list[str], list[bool]]

_PARAMETERS = {"c1": 0.6, "c2": 0.3, "max_iterations": 80, "feature.minfreq": 2}
_PROJECTED_SENTENCES = 12_000
_SHORTEST_PROJECTED = 10
_LEAST_SIMILARITY = 0.7


def labelled_sentences(path: Path) -> Iterator[Labelled]:
    """A name is a word of a person or a place, or an organisation of one word."""
    for is_text, lines in groupby(read_lines(path), key=lambda line: bool(line.strip())):
        if is_text:
            words, _, tags = zip(*(line.partition("\t") for line in lines), strict=True)
            yield (
                [*words],
                [
                    any(kind in tag for kind in ("PER", "LOC", "GPE"))
                    or (tag == "B-ORG" and "I-ORG" not in after)
                    for tag, after in zip(tags, [*tags[1:], ""], strict=True)
                ],
            )


def projected_sentences(folder: Path) -> Iterator[Labelled]:
    """A name is linked to a capitalised English word that sounds like it."""
    model = Transliterator("fast")

    def sounds_like(word: str, english: str) -> bool:
        found = (c.text for _, stem in typed_splits(word) for c in model.transliterate(stem, 3))
        return any(similarity(text, english) >= _LEAST_SIMILARITY for text in found)

    corpus = zip(aligned_corpus(folder), read_lines(folder / "train.en.gz"), strict=True)
    usable = [
        (s, raw) for s, raw in corpus if len(s[0]) >= _SHORTEST_PROJECTED and raw != raw.lower()
    ]
    for (source, target, links), raw in usable[:: -(-len(usable) // _PROJECTED_SENTENCES)]:
        if len(cased := tokenize_english(raw, lower=False)) == len(target):
            linked = [
                (i, cased[j]) for i, j in links if cased[j].istitle() and has_arabic(source[i])
            ]
            names = {i for i, english in linked if sounds_like(source[i], english)}
            yield list(source), [at in names for at in range(len(source))]


def main() -> None:
    data = arguments(__doc__).data
    sentences = [
        s
        for name in ("aqmar", "wojood-sample")
        for s in labelled_sentences(data / "ner" / f"{name}.conll")
    ]
    sentences += projected_sentences(data / "mt")
    trainer = pycrfsuite.Trainer(params=_PARAMETERS, verbose=False)
    for words, labels in track(sentences, "Features", len(sentences)):
        trainer.append(sentence_features(words), [NAME if label else OTHER for label in labels])
    trainer.train(str(MODEL_FILE))


if __name__ == "__main__":
    main()
