"""Fits the weights of the unknown words' readings: python -m experiments.train_readings DATA

The examples are the unknown words of the dev set and, since its news has few Arab names, words
that occur once in the training text. Train the bundled transliterator and tagger first.
"""

import random
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from experiments.harness import arguments
from oovtranslit.evaluation.translation.gold_names import derive_names
from oovtranslit.files.name_list import ListedName, read_gold_names
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_json
from oovtranslit.jobs.filters import with_unknown_words
from oovtranslit.methods.auto import Auto
from oovtranslit.oov.propose.readings import WEIGHTS_FILE, Reading
from oovtranslit.oov.sentence import Sentence
from oovtranslit.progress import track
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import checked_sentences
from oovtranslit.text.arabic import tokenize
from oovtranslit.text.latin import fold_accents
from oovtranslit.transliterators.training.log_linear import fit_weights
from oovtranslit.transliterators.word_lists import frequency

Labelled = tuple[list[Reading], list[bool]]

_FUNCTION_WORD = 5.9
_STEM_LETTERS = 5
_TRAINING_SENTENCES = 4000


def dev_words(folder: Path, method: Auto) -> Iterator[Labelled]:
    settings = Settings(source=str(folder / "dev.ar"), docs=str(folder / "dev.docs"))
    sentences = list(with_unknown_words(checked_sentences(settings), method.resources))
    references = list(read_lines(folder / "dev.tok.en"))
    return _labelled(method, sentences, references, read_gold_names(folder / "dev.names.tsv"))


def rare_words(folder: Path, method: Auto) -> Iterator[Labelled]:
    counts = Counter(
        word for line in read_lines(folder / "train.tok.ar.gz") for word in line.split()
    )
    pairs = list(
        zip(read_lines(folder / "train.ar.gz"), read_lines(folder / "train.tok.en.gz"), strict=True)
    )
    sources, references = zip(*random.Random(0).sample(pairs, _TRAINING_SENTENCES), strict=True)
    sentences = [Sentence(number, tokenize(line)) for number, line in enumerate(sources, 1)]
    for sentence in sentences:
        sentence.unknown = [
            at for at, token in enumerate(sentence.tokens) if counts[token.text] == 1
        ]
    unknown = [[s.tokens[at].text for at in s.unknown_arabic] for s in sentences]
    return _labelled(method, sentences, list(references), derive_names(unknown, [references]))


def _labelled(
    method: Auto, sentences: list[Sentence], references: list[str], names: list[ListedName]
) -> Iterator[Labelled]:
    method.prepare(sentences)
    by_place = {(name.line, name.token): name for name in names}
    for sentence in track(sentences, "Labelling", len(sentences)):
        for at in sentence.unknown_arabic:
            readings = method.readings(sentence, at)
            name = by_place.get((sentence.number, sentence.tokens[at].text))
            right = [_is_right(r, name, references[sentence.number - 1]) for r in readings[:-1]]
            yield readings, [*right, not any(right)]


def _is_right(reading: Reading, name: ListedName | None, reference: str) -> bool:
    """A listed name is a name; another word must translate as in the reference."""
    best = reading.options[0]
    if name:
        return reading.kind == "name" or fold_accents(name.name) in best.text.split()
    if reading.kind == "name":  # the list lacks some names, and loan words spell themselves
        return len(best.name) > 3 and best.name.lower() in reference.split()
    wanted = {word[:_STEM_LETTERS] for word in reference.split()}
    words = [w for option in reading.options[:3] for w in option.text.split() if w.isalpha()]
    return any(
        w[:_STEM_LETTERS] in wanted and frequency("latin", w) < _FUNCTION_WORD for w in words
    )


def fitted(words: list[Labelled]) -> dict[str, float]:
    names = sorted({feature for readings, _ in words for r in readings for feature in r.features})
    examples = [
        (
            np.array([[r.features.get(name, 0.0) for name in names] for r in readings]),
            np.array(right),
        )
        for readings, right in words
    ]
    weights = fit_weights(examples, np.zeros(len(names)), stiffness=1.0)
    return {name: round(float(weight), 4) for name, weight in zip(names, weights, strict=True)}


def main() -> None:
    folder = arguments(__doc__).data / "mt"
    method = Auto(resources_of(Settings(str(folder / "system/moses.ini"))))
    write_json(WEIGHTS_FILE, fitted([*dev_words(folder, method), *rare_words(folder, method)]))


if __name__ == "__main__":
    main()
