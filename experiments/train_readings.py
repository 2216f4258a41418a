"""Fits the weights of the unknown words' readings: python -m experiments.train_readings DATA

The examples are the unknown words of the dev set and, since its news has few Arab names, words
that occur once in the training text. Train the bundled transliterator and tagger first.
"""

import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from experiments.harness import arguments
from oovtranslit.evaluation.translation.gold_names import derive_names
from oovtranslit.files.name_list import ListedName, read_gold_names
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_json
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.propose.best_reading import read_spans
from oovtranslit.oov.propose.reading_ranker import WEIGHTS_FILE
from oovtranslit.oov.propose.readings import Reading
from oovtranslit.oov.select.tagged import tag_if_unknown
from oovtranslit.oov.select.unknown import unknown_words
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.progress import track
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import read_sentences
from oovtranslit.runs.unknown_words import find_unknown_words
from oovtranslit.text.arabic import tokenize
from oovtranslit.text.latin import fold_accents
from oovtranslit.transliterators.training.log_linear import fit_weights
from oovtranslit.transliterators.word_lists import frequency

Labelled = tuple[list[Reading], list[bool]]

_FUNCTION_WORD = 5.9
_STEM_LETTERS = 5
_TRAINING_SENTENCES = 4000


def dev_words(folder: Path, context: Context) -> Iterator[Labelled]:
    settings = Settings(source=str(folder / "dev.ar"), docs=str(folder / "dev.docs"))
    sentences = list(find_unknown_words(read_sentences(settings), context.resources))
    references = list(read_lines(folder / "dev.tok.en"))
    return _label(context, sentences, references, read_gold_names(folder / "dev.names.tsv"))


def rare_words(folder: Path, context: Context) -> Iterator[Labelled]:
    counts = Counter(
        word for line in read_lines(folder / "train.tok.ar.gz") for word in line.split()
    )
    pairs = list(
        zip(read_lines(folder / "train.ar.gz"), read_lines(folder / "train.tok.en.gz"), strict=True)
    )
    sources, references = zip(*random.Random(0).sample(pairs, _TRAINING_SENTENCES), strict=True)
    sentences = []
    for number, tokens in enumerate(map(tokenize, sources), 1):
        seen_once = [at for at, token in enumerate(tokens) if counts[token.text] == 1]
        sentences.append(Sentence(number, tokens, unknown=seen_once))
    unknown = [[s.tokens[at].text for at in s.unknown_arabic] for s in sentences]
    return _label(context, sentences, list(references), derive_names(unknown, [references]))


def _label(
    context: Context, sentences: list[Sentence], references: list[str], names: list[ListedName]
) -> Iterator[Labelled]:
    batch = [tag_if_unknown(sentence, context) for sentence in sentences]
    spans = [span for sentence in batch for span in unknown_words(sentence, context)]
    by_place = {(name.line, name.token): name for name in names}
    read = read_spans(spans, replace(context, batch=batch))
    for span, _, readings in track(read, "Labelling", len(spans)):
        line = span.sentence.number
        name = by_place.get((line, span.sentence.tokens[span.start].text))
        # The last reading is the romanisation, which is right only if no other is.
        right = [_is_right(reading, name, references[line - 1]) for reading in readings[:-1]]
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


def fit_reading_weights(words: list[Labelled]) -> dict[str, float]:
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
    resources = resources_of(Settings(config=str(folder / "system/moses.ini")))
    context = Context(resources, TABLE["auto"].defaults)
    write_json(
        WEIGHTS_FILE,
        fit_reading_weights([*dev_words(folder, context), *rare_words(folder, context)]),
    )


if __name__ == "__main__":
    main()
