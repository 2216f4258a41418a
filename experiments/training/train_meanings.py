"""Fits the weights of the unknown words' meanings.

python -m experiments.training.train_meanings DATA

The examples are the unknown words of the dev set and rare words of the training text,
with their own table entries hidden. A meaning counts as right if the reference has it. Each model
builds on those before it.
"""

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from experiments.benchmarks.translation.meanings import Label, read_labels
from experiments.harness import arguments
from experiments.training.bundled_data import aligned_corpus
from experiments.training.fitting import Rivals, fit_bundled, yes_or_no
from oovtranslit.evaluation.translation.gold_names import derive_names
from oovtranslit.files.name_list import ListedName, read_gold_names
from oovtranslit.files.reading import read_lines
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.prepare.mending import mend_typing
from oovtranslit.oov.propose.content_words import base_forms, content_words
from oovtranslit.oov.propose.meaning_ranker import (
    chance_features,
    confirmation_features,
    weigh_meanings,
)
from oovtranslit.oov.propose.meanings import Meaning
from oovtranslit.oov.propose.ordinary_words import Word, describe_words
from oovtranslit.oov.propose.phrasing import phrasings
from oovtranslit.oov.select.name_words import uses_of
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import read_sentences
from oovtranslit.runs.unknown_words import find_unknown_words
from oovtranslit.smt.phrase_extraction import Aligned
from oovtranslit.text.arabic import tokenize
from oovtranslit.text.latin import fold_accents

_SENTENCES = 14_000
_PASSAGE = 5
_ONE_RARE_WORD_IN = 9
_COMMON_COUNT = 30
_SHARE_OF_COMMONER_WORDS = 0.1
_MEANINGS_PER_WORD = 6


class Example(NamedTuple):
    word: Word
    meanings: Sequence[Meaning]
    reference: str
    name: str | None
    """The reference's spelling, if the word is a name."""
    label: Label | None = None


def dev_examples(folder: Path, context: Context) -> list[Example]:
    settings = Settings(source=str(folder / "dev.ar"), docs=str(folder / "dev.docs"))
    sentences = list(find_unknown_words(read_sentences(settings), context.resources))
    sentences = mend_typing(sentences, replace(context, batch=sentences))
    references = list(read_lines(folder / "dev.tok.en"))
    names = read_gold_names(folder / "dev.names.tsv")
    return list(_examples(context, sentences, references, names, read_labels("training")))


def rare_examples(folder: Path, context: Context) -> list[Example]:
    corpus = list(aligned_corpus(folder))
    counts = Counter(word for source, _, _ in corpus for word in source)
    typed = list(read_lines(folder / "train.ar.gz"))
    lines = _lines_without_twins([target for _, target, _ in corpus])
    draws = random.Random(0)
    sample = draws.sample(lines, _SENTENCES)
    references = [_unexplained_words(corpus[line], counts) for line in sample]
    sentences = []
    for number, line in enumerate(sample, 1):
        tokens = tokenize(typed[line])
        rare = [
            at for at, token in enumerate(tokens) if _is_drawn(token.raw, counts[token.text], draws)
        ]
        sentences.append(Sentence(number, tokens, unknown=rare))
    unknown = [[s.tokens[at].text for at in s.unknown_arabic] for s in sentences]
    names = derive_names(unknown, [references])
    return list(_examples(context, sentences, references, names))


def _is_drawn(word: str, count: int, draws: random.Random) -> bool:
    """A smaller system lacks commoner words too, and they include most Arab given names."""
    if count == 1 or (count < _COMMON_COUNT and uses_of(word).listed):
        return True
    return count < _COMMON_COUNT and draws.random() < _SHARE_OF_COMMONER_WORDS


def _lines_without_twins(targets: Sequence[Sequence[str]]) -> list[int]:
    """A near copy of a sentence repeats its false alignments, which then look right."""
    passages = [
        {hash(tuple(words[at : at + _PASSAGE])) for at in range(max(len(words) - _PASSAGE, 0) + 1)}
        for words in targets
    ]
    counts = Counter(passage for own in passages for passage in own)
    return [line for line, own in enumerate(passages) if all(counts[each] == 1 for each in own)]


def _unexplained_words(pair: Aligned, counts: Counter[str]) -> str:
    """The reference without the words that are aligned to common source words."""
    source, target, links = pair
    explained = {j for i, j in links if counts[source[i]] >= _COMMON_COUNT}
    return " ".join(word for j, word in enumerate(target) if j not in explained)


def _examples(
    context: Context,
    sentences: Sequence[Sentence],
    references: Sequence[str],
    names: Iterable[ListedName],
    labels: Iterable[Label] = (),
) -> Iterator[Example]:
    name_at = {(name.line, name.token): fold_accents(name.name) for name in names}
    label_at = {(label.line, label.position): label for label in labels}
    described = (
        (sentence, at, word)
        for sentence in sentences
        for at, word in describe_words(sentence, sentence.unknown_arabic, context).items()
    )
    for sentence, at, word in described:
        line = sentence.number
        place = sentence.original_positions(at, at + 1)
        is_part_of_a_run = sentence.origins.count(place) > 1
        word = word.without_own_entries()
        yield Example(
            word,
            word.meanings(),
            references[line - 1],
            name_at.get((line, sentence.tokens[at].text)),
            None if is_part_of_a_run else label_at.get((line, place.start)),
        )


def without_a_table(example: Example) -> Example:
    """As `repair` meets the word when it has no --config."""
    word = example.word._replace(senses=[s._replace(evidence=()) for s in example.word.senses])
    return example._replace(word=word, meanings=word.meanings())


def _is_confirmed(meaning: Meaning, example: Example) -> bool:
    said = {form for word in example.reference.split() for form in base_forms(word)}
    words = content_words(meaning.english)
    return bool(words) and all(base_forms(word) & said for word in words)


def meaning_choices(examples: Iterable[Example]) -> Iterator[Rivals]:
    for example in examples:
        yield [(m.features, _is_confirmed(m, example)) for m in example.meanings]


def confirmed_choices(examples: Iterable[Example]) -> Iterator[Rivals]:
    for example in examples:
        meanings = [] if example.name else weigh_meanings(example.meanings)
        described = zip(meanings, confirmation_features(meanings), strict=True)
        for meaning, features in islice(described, _MEANINGS_PER_WORD):
            yield yes_or_no(features, _is_confirmed(meaning, example))


def labelled_choices(examples: Iterable[Example]) -> Iterator[Rivals]:
    for example in examples:
        if label := example.label:
            meanings = weigh_meanings(example.meanings)
            described = zip(meanings, chance_features(meanings), strict=True)
            for meaning, features in islice(described, _MEANINGS_PER_WORD):
                usual = next(
                    iter(phrasings(meaning.english, meaning.sense, example.word.neighbours))
                )
                yield yes_or_no(features, label.accepts(usual))


def main() -> None:
    folder = arguments(__doc__).data / "mt"
    resources = resources_of(Settings(config=str(folder / "system/moses.ini")))
    context = Context(resources, TABLE["auto"].defaults)
    dev = dev_examples(folder, context)
    rare = rare_examples(folder, context)
    rare += map(without_a_table, rare[::_ONE_RARE_WORD_IN])
    fit_bundled("meaning", meaning_choices(rare))
    fit_bundled("confirmed", confirmed_choices(rare))
    fit_bundled("meaning_chance", labelled_choices([*dev, *map(without_a_table, dev[::2])]))


if __name__ == "__main__":
    main()
