"""Fits the weights of the unknown words' readings: python -m experiments.train_readings DATA

The examples are the unknown words of the dev set and rare words of the training text,
with their own table entries hidden. A meaning counts as right if the reference has it. Each model
builds on those before it. Train the bundled transliterator and tagger first.
"""

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from experiments.bundled_data import aligned_corpus
from experiments.chances import judge_choices, translate_dev
from experiments.fitting import Rivals, fit, yes_or_no
from experiments.harness import arguments
from experiments.meanings import Label, read_labels
from oovtranslit.evaluation.translation.gold_names import derive_names
from oovtranslit.files.name_list import ListedName, read_gold_names
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_json
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.prepare.mending import mend_typing
from oovtranslit.oov.propose.best_reading import describe_words
from oovtranslit.oov.propose.content_words import base_forms, content_words
from oovtranslit.oov.propose.meaning_ranker import (
    chance_features,
    confirmation_features,
    rank_meanings,
    weigh_meanings,
)
from oovtranslit.oov.propose.meanings import Meaning
from oovtranslit.oov.propose.phrasing import phrasings
from oovtranslit.oov.propose.readings import Reading, Word, cues, may_be_name, read_word
from oovtranslit.oov.propose.weights import WEIGHTS_FILE, bundled_weights
from oovtranslit.oov.select.name_words import SELDOM, uses_as_typed
from oovtranslit.oov.select.tagged import tag
from oovtranslit.oov.select.unknown import unknown_words
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.progress import track
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import read_sentences
from oovtranslit.runs.unknown_words import find_unknown_words
from oovtranslit.smt.phrase_extraction import Aligned
from oovtranslit.text.arabic import tokenize
from oovtranslit.text.latin import fold_accents

# Tagging and spelling are slow, and the meanings need neither.
_TAGGED_SENTENCES, _UNTAGGED_SENTENCES = 3000, 11000
_PASSAGE = 5
_ONE_IN = 2
_COMMON_COUNT = 30
_SHARE_OF_COMMONER_WORDS = 0.1
_SHORTEST_UNLISTED_NAME = 4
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
    tagged = [tag(sentence, context) for sentence in sentences]
    references = list(read_lines(folder / "dev.tok.en"))
    names = read_gold_names(folder / "dev.names.tsv")
    return list(_examples(context, tagged, references, names, read_labels("training")))


def rare_examples(folder: Path, context: Context) -> tuple[list[Example], list[Example]]:
    """Those of tagged sentences, and those of untagged ones."""
    corpus = list(aligned_corpus(folder))
    counts = Counter(word for source, _, _ in corpus for word in source)
    typed = list(read_lines(folder / "train.ar.gz"))
    lines = _lines_without_twins([target for _, target, _ in corpus])
    draws = random.Random(0)
    sample = draws.sample(lines, _TAGGED_SENTENCES + _UNTAGGED_SENTENCES)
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
    tagged = [tag(sentence, context) for sentence in sentences[:_TAGGED_SENTENCES]]
    untagged = sentences[_TAGGED_SENTENCES:]
    return (
        list(_examples(context, tagged, references, names)),
        list(_examples(context, untagged, references, names)),
    )


def _is_drawn(word: str, count: int, draws: random.Random) -> bool:
    """A smaller system lacks commoner words too, and they include most Arab given names."""
    if count == 1 or (count < _COMMON_COUNT and uses_as_typed(word).listed >= SELDOM):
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
    spans = [span for sentence in sentences for span in unknown_words(sentence, context)]
    name_at = {(name.line, name.token): fold_accents(name.name) for name in names}
    label_at = {(label.line, label.position): label for label in labels}
    described = describe_words(spans, replace(context, batch=sentences))
    for span, (word, _) in zip(spans, described, strict=True):
        sentence, line = span.sentence, span.sentence.number
        place = sentence.original_positions(span.start, span.end)
        is_part_of_a_run = sentence.origins.count(place) > 1
        word = word.without_own_entries()
        yield Example(
            word,
            word.meanings(),
            references[line - 1],
            name_at.get((line, sentence.tokens[span.start].text)),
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
        for meaning in meanings[:_MEANINGS_PER_WORD]:
            yield yes_or_no(
                confirmation_features(meaning, meanings), _is_confirmed(meaning, example)
            )


def labelled_choices(examples: Iterable[Example]) -> Iterator[Rivals]:
    for example in examples:
        if label := example.label:
            meanings = weigh_meanings(example.meanings)
            for meaning in meanings[:_MEANINGS_PER_WORD]:
                usual = next(
                    iter(phrasings(meaning.english, meaning.sense, example.word.neighbours))
                )
                yield yes_or_no(chance_features(meaning, meanings), label.accepts(usual))


def name_choices(examples: Iterable[Example]) -> Iterator[Rivals]:
    return (yes_or_no(cues(example.word), example.name is not None) for example in examples)


def reading_choices(examples: Sequence[Example], context: Context) -> Iterator[Rivals]:
    names = context.resources.names
    for example in track(examples, "Spelling", len(examples)):
        word = example.word
        if may_be_name(word, names):
            spellings = names.readings(word.typed, word.document_words)
            readings = read_word(word, spellings, context.tuning.nbest)
            kinds = _right_kinds(readings, example)
            yield [(reading.features, reading.kind in kinds) for reading in readings]


def _right_kinds(readings: Sequence[Reading], example: Example) -> set[str]:
    """The lists lack some names, and loan words spell themselves, so the reference counts too."""
    said = set(example.reference.split())
    best_names = {r.kind: fold_accents(r.options[0].name) for r in readings if r.options}
    spelled = {
        kind
        for kind, name in best_names.items()
        if name == example.name or (len(name) >= _SHORTEST_UNLISTED_NAME and name in said)
    }
    if example.name:
        return spelled or {"name"}
    meanings = rank_meanings(example.meanings)
    is_confirmed = any(_is_confirmed(meaning, example) for meaning in meanings)
    is_analyzed = any(sense.best.glosses for sense in example.word.senses)
    has_meaning = any(reading.kind == "known" for reading in readings)
    if has_meaning and (is_confirmed or (is_analyzed and not spelled)):
        return spelled | {"known"}
    return spelled or {"other"}


def train(model: str, examples: Iterable[Rivals]) -> None:
    """Stores the weights at once, since the next model's features depend on them."""
    write_json(WEIGHTS_FILE, {**bundled_weights(), model: fit(examples)})
    bundled_weights.cache_clear()


def main() -> None:
    folder = arguments(__doc__).data / "mt"
    resources = resources_of(Settings(config=str(folder / "system/moses.ini")))
    context = Context(resources, TABLE["auto"].defaults)
    dev = dev_examples(folder, context)
    tagged, untagged = rare_examples(folder, context)
    rare = [*tagged, *untagged, *map(without_a_table, tagged[::_ONE_IN])]
    train("meaning", meaning_choices(rare))
    train("confirmed", confirmed_choices(rare))
    train("meaning_chance", labelled_choices([*dev, *map(without_a_table, dev[::_ONE_IN])]))
    train("may_be_name", name_choices([*dev, *tagged]))
    train("reading", reading_choices([*dev, *tagged], context))
    choices = judge_choices(translate_dev(folder), folder)
    train("choice", (yes_or_no(choice.features, choice.is_right) for choice in choices))


if __name__ == "__main__":
    main()
