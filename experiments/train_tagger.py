"""Trains the bundled name tagger: python -m experiments.train_tagger DATA

Its features use the bundled transliterator, so train that first. They also use counts of each
word's uses. A training sentence sees counts that leave out its own fold of the people and of the
text, so that the tagger meets as many unseen names in training as it will later.
"""

import random
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import pycrfsuite

from experiments.harness import arguments, compute_once
from experiments.tagger_data.annotated import Labelled, annotated_sentences, written_sentences
from experiments.tagger_data.people import (
    Person,
    english_people,
    listed_people,
    name_parts,
    respelled_people,
)
from experiments.tagger_data.projected import Projector
from experiments.tagger_data.substituted import (
    after_titles,
    noun_phrases,
    ordinary_uses,
    substitute,
)
from oovtranslit.oov.select.name_words import (
    UNSEEN,
    WORDS_FILE,
    NameWords,
    Uses,
    level,
    write_name_words,
)
from oovtranslit.oov.select.tagger import MODEL_FILE, OTHER
from oovtranslit.oov.select.tagger_features import Featurizer
from oovtranslit.progress import track
from oovtranslit.text.arabic import has_arabic

_PARAMETERS = {"c1": 0.3, "c2": 1.0, "max_iterations": 80, "feature.minfreq": 3}
_FOLDS = 4
# For each fold.
_SENTENCES_WITH_PEOPLE, _OTHER_SENTENCES = 800, 1700
_SUBSTITUTIONS = {"arab": 2600, "foreign": 500, "respelled": 1400}
# In place of a person, in place of a noun, and after a title.
_SHARES_OF_PLACES = (0.55, 0.3, 0.15)
_MOST_ORDINARY_USES = 10
_SHORTEST_PROJECTED, _LONGEST_PROJECTED = 7, 40
# A textbook's Tom would otherwise be half of all people.
_MOST_MENTIONS = 4
_LEAST_ORDINARY_COUNT = 2


class Material(NamedTuple):
    annotated: list[Labelled]
    projected: list[Labelled]
    people: dict[str, list[Person]]
    parts: list[str]

    def select(self, folds: set[int]) -> "Material":
        def within(at: int) -> bool:
            return at % _FOLDS in folds

        return Material(
            [sentence for at, sentence in enumerate(self.annotated) if within(at)],
            # Neighbouring sentences share their names, so they share a fold.
            [sentence for at, sentence in enumerate(self.projected) if within(at // 200)],
            {k: [p for at, p in enumerate(own) if within(at)] for k, own in self.people.items()},
            [part for at, part in enumerate(self.parts) if within(at)],
        )


def read_material(data: Path, work: Path) -> Material:
    english = english_people(data)
    paths = (data / "ner" / f"{name}.conll" for name in ("aqmar", "wojood-sample"))
    people = {kind: listed_people(data, f"{kind}-people") for kind in ("arab", "foreign")}
    people["respelled"] = respelled_people(data, english)
    projected = compute_once(
        work / "projected-names.json",
        lambda: list(Projector(data / "mt", english, people["arab"]).sentences()),
    )
    for own in people.values():
        random.Random(0).shuffle(own)
    return Material(
        [sentence for path in paths for sentence in annotated_sentences(path)],
        [Labelled(*sentence) for sentence in projected],
        people,
        sorted(name_parts(data)),
    )


def count_uses(material: Material) -> NameWords:
    people = [person for own in material.people.values() for person in own]
    given = Counter(person[0] for person in people)
    family = Counter(word for person in people for word in person[1:])
    named, ordinary = Counter(material.parts), Counter[str]()
    for sentence in material.projected:
        for word, label in zip(*sentence, strict=True):
            (ordinary if label == OTHER else named)[word] += 1
    ordinary = Counter({w: n for w, n in ordinary.items() if n >= _LEAST_ORDINARY_COUNT})
    return {
        word: Uses(*(level(counts[word]) for counts in (given, family, named, ordinary)))
        for word in {*given, *family, *named, *ordinary}
        if has_arabic(word)
    }


def training_sentences(fold: Material, words: NameWords) -> Iterator[Labelled]:
    chance = random.Random(0)
    projected = [sentence for sentence in fold.projected if not _misses_a_name(sentence, words)]
    chance.shuffle(projected)
    usable = [s for s in projected if _SHORTEST_PROJECTED <= len(s.words) <= _LONGEST_PROJECTED]
    with_people = list(_with_fresh_people(usable))
    yield from fold.annotated
    yield from written_sentences()
    yield from with_people[:_SENTENCES_WITH_PEOPLE]
    yield from [s for s in usable if not any(s.people())][:_OTHER_SENTENCES]
    yield from _varied_ordinary_uses(projected, words)
    of_people = [(s, place) for s in (*fold.annotated, *with_people) for place in s.people()]
    of_nouns = [(s, place) for s in usable for place in noun_phrases(s)]
    of_titles = [(s, place) for s in projected for place in after_titles(s)]
    for kind, count in _SUBSTITUTIONS.items():
        for person in fold.people[kind][:count]:
            (places,) = chance.choices([of_people, of_nouns, of_titles], _SHARES_OF_PLACES)
            yield substitute(*chance.choice(places), person, words, chance)


def _misses_a_name(sentence: Labelled, words: NameWords) -> bool:
    """A loose translation leaves a name without its label."""
    unlabelled = (w for w, label in zip(*sentence, strict=True) if label == OTHER)
    uses = (words.get(word, UNSEEN) for word in unlabelled)
    return any(max(own.given, own.named) > own.ordinary + 1 for own in uses)


def _varied_ordinary_uses(sentences: list[Labelled], words: NameWords) -> Iterator[Labelled]:
    seen: Counter[str] = Counter()
    for sentence in sentences:
        for word, excerpt in ordinary_uses(sentence, words):
            seen[word] += 1
            if seen[word] <= _MOST_ORDINARY_USES:
                yield excerpt


def _with_fresh_people(sentences: list[Labelled]) -> Iterator[Labelled]:
    mentions: Counter[str] = Counter()
    for sentence in sentences:
        names = [sentence.words[place[-1]] for place in sentence.people()]
        if any(mentions[name] < _MOST_MENTIONS for name in names):
            mentions.update(names)
            yield sentence


def main() -> None:
    options = arguments(__doc__)
    material = read_material(options.data, options.work)
    trainer = pycrfsuite.Trainer(params=_PARAMETERS, verbose=False)
    for fold in track(range(_FOLDS), "Features", _FOLDS):
        words = count_uses(material.select(set(range(_FOLDS)) - {fold}))
        featurizer = Featurizer(words)
        for sentence in training_sentences(material.select({fold}), words):
            trainer.append(featurizer.of_sentence(sentence.words), sentence.labels)
    trainer.train(str(MODEL_FILE))
    write_name_words(count_uses(material), WORDS_FILE)


if __name__ == "__main__":
    main()
