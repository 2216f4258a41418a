"""Trains the bundled name tagger.

python -m experiments.training.train_tagger DATA

Its features use the bundled transliterator, so train that first. They also use counts of each
word's uses. A training sentence sees counts that leave out its own fold of the lists and of the
text, so that the tagger meets as many unseen names in training as it will later.
"""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, TypeVar

import pycrfsuite

from experiments.harness import arguments, compute_once
from experiments.training.parallel_text import training_pairs
from experiments.training.tagger_data import people, places
from experiments.training.tagger_data.annotated import (
    annotated_sentences,
    arab_news,
    written_sentences,
)
from experiments.training.tagger_data.labelled import Labelled, Name
from experiments.training.tagger_data.places import Words
from experiments.training.tagger_data.projected import Projector
from experiments.training.tagger_data.substituted import Substitutor, ordinary_uses
from oovtranslit.files.cache import digest, file_digest
from oovtranslit.oov.select.name_sound import sound_of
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
from oovtranslit.progress import log, track
from oovtranslit.text.arabic import flatten, has_arabic
from oovtranslit.text.folding import list_form

Item = TypeVar("Item")

_PARAMETERS = {"c1": 0.25, "c2": 1.0, "max_iterations": 70, "feature.minfreq": 3}
_FOLDS, _BLOCK = 4, 200
# For each fold.
_EXCERPTS_WITH_NAMES, _OTHER_SENTENCES = 2200, 1100
_PEOPLE = {"arab": 2300, "foreign": 400, "respelled": 1100}
_PLACES = {"villages": 1700, "compounds": 700, "towns": 350, "world": 250}
_NAMED_AFTER_PEOPLE_OR_PLACES = 200
_MOST_ORDINARY_USES = 4
_SHORTEST_PROJECTED, _LONGEST_PROJECTED, _CONTEXT = 7, 40, 5
# A textbook's Tom would otherwise be half of all people.
_MOST_MENTIONS = 4
_LEAST_ORDINARY_COUNT = 2
_SHARE_FLATTENED = 0.25


class Material(NamedTuple):
    annotated: list[Labelled]
    projected: list[Labelled]
    lists: dict[str, list[Words]]
    parts: list[str]

    def select(self, folds: set[int]) -> "Material":
        def within(items: Sequence[Item], block: int = 1) -> list[Item]:
            return [item for at, item in enumerate(items) if at // block % _FOLDS in folds]

        # Neighbouring sentences share their names, so they share a fold.
        return Material(
            within(self.annotated, _BLOCK),
            within(self.projected, _BLOCK),
            {kind: within(own) for kind, own in self.lists.items()},
            within(self.parts),
        )


def read_material(data: Path, work: Path) -> Material:
    def project() -> list[Labelled]:
        projector = Projector(data)
        corpora = (training_pairs(data, corpus, held_out=False) for corpus in ("mt", "un"))
        return [projector.label(*pair) for pairs in corpora for pair in pairs]

    lists = {kind: people.listed_people(data, f"{kind}-people") for kind in ("arab", "foreign")}
    lists["respelled"] = people.respelled_people(data, people.english_people(data))
    lists["villages"] = places.listed_places(data, "arab-places")
    lists["world"], lists["towns"] = places.listed_places(data, "places"), places.arab_towns()
    for own in lists.values():
        random.Random(0).shuffle(own)
    paths = (data / "ner" / f"{name}.conll" for name in ("aqmar", "wojood-sample"))
    annotated = [sentence for path in paths for sentence in annotated_sentences(path)]
    projected = compute_once(work / f"projected-{_labeller_version()}.json", project)
    return Material(
        annotated + arab_news(data, held_out=False),
        [Labelled(words, [Name(*name) for name in names]) for words, names in projected],
        lists,
        sorted(people.name_parts(data)),
    )


def _labeller_version() -> str:
    files = (Path(__file__).parent / "tagger_data" / name for name in ("projected.py", "places.py"))
    return digest(*map(file_digest, files))[:12]


def count_uses(material: Material) -> NameWords:
    everyone = [person for kind in _PEOPLE for person in material.lists[kind]]
    given = Counter(person[0] for person in everyone)
    family = Counter(word for person in everyone for word in person[1:])
    listed = [place for kind in _PLACES for place in material.lists.get(kind, ())]
    listed += [name for name in places.listed_organisations() if len(name) > 1]
    place = Counter(own[0] for own in listed if len(own) == 1)
    place.update("_".join(pair) for own in listed for pair in pairwise(own))
    named, ordinary = Counter(material.parts), Counter[str]()
    for sentence in (*material.projected, *material.annotated):
        for word, label in zip(sentence.words, sentence.labels, strict=True):
            (ordinary if label == OTHER else named)[list_form(word)] += 1
    ordinary = Counter({w: n for w, n in ordinary.items() if n >= _LEAST_ORDINARY_COUNT})
    counters = (given, family, named, ordinary, place)
    return {
        word: Uses(*(level(counts[word]) for counts in counters))
        for word in set().union(*counters)
        if has_arabic(word) and " " not in word
    }


def training_sentences(
    fold: Material, words: NameWords, chance: random.Random
) -> Iterator[Labelled]:
    projected = [sentence for sentence in fold.projected if not _misses_a_name(sentence, words)]
    chance.shuffle(projected)
    with_names = list(_around_fresh_names(projected))
    lengths = range(_SHORTEST_PROJECTED, _LONGEST_PROJECTED)
    others = [s for s in projected if not s.names and len(s.words) in lengths][:_OTHER_SENTENCES]
    yield from (*fold.annotated, *written_sentences(), *with_names[:_EXCERPTS_WITH_NAMES], *others)
    yield from _varied_ordinary_uses(projected, words)
    substitutor = Substitutor([*fold.annotated, *with_names, *others], words, chance)
    yield from listed_names_in_sentences(fold.lists, substitutor, chance)


def listed_names_in_sentences(
    lists: dict[str, list[Words]], substitutor: Substitutor, chance: random.Random
) -> Iterator[Labelled]:
    compounds = places.compound_places(lists["villages"], _PLACES["compounds"], chance)
    for kind, count in _PEOPLE.items():
        yield from map(substitutor.person, lists[kind][:count])
    for kind, count in _PLACES.items():
        yield from map(substitutor.place, lists.get(kind, compounds)[:count])
    groups = places.organisation_groups()
    for group in groups:
        yield from (substitutor.organisation(name, group) for name in group.spelled * 2)
        yield from (substitutor.description(words, group) for words in group.translated * 2)
    introduced = [group for group in groups if group.spelled and group.cues[0]]
    for name in chance.sample(lists["villages"] + lists["world"], _NAMED_AFTER_PEOPLE_OR_PLACES):
        yield substitutor.organisation(" ".join(name), chance.choice(introduced))


def _misses_a_name(sentence: Labelled, words: NameWords) -> bool:
    """A loose translation leaves a name without its label."""
    labelled = zip(sentence.words, sentence.labels, strict=True)
    uses = (words.get(list_form(word), UNSEEN) for word, label in labelled if label == OTHER)
    return any(max(own.given, own.named) > own.ordinary + 1 for own in uses)


def _varied_ordinary_uses(sentences: list[Labelled], words: NameWords) -> Iterator[Labelled]:
    seen: Counter[str] = Counter()
    for sentence in sentences:
        for word, excerpt in ordinary_uses(sentence, words):
            seen[word] += 1
            if seen[word] <= _MOST_ORDINARY_USES:
                yield excerpt


def _around_fresh_names(sentences: list[Labelled]) -> Iterator[Labelled]:
    mentions: Counter[str] = Counter()
    for sentence in sentences:
        done = 0
        for name in sentence.names if len(sentence.words) >= _SHORTEST_PROJECTED else ():
            mentions[name.english] += 1
            if mentions[name.english] <= _MOST_MENTIONS and name.start >= done:
                done = name.end + _CONTEXT
                yield sentence.excerpt(name.start - _CONTEXT, done)


def train(data: Path, work: Path) -> None:
    material = read_material(data, work)
    trainer = pycrfsuite.Trainer(params=_PARAMETERS, verbose=False)
    chance, remembered_sound = random.Random(0), cache(sound_of)
    for fold in track(range(_FOLDS), "Features", _FOLDS):
        words = count_uses(material.select(set(range(_FOLDS)) - {fold}))
        featurizer = Featurizer(words, remembered_sound)
        for sentence in training_sentences(material.select({fold}), words, chance):
            typed = sentence.words
            if chance.random() < _SHARE_FLATTENED:  # without hamzas, and with ي for ى
                typed = [*map(flatten, typed)]
            trainer.append(featurizer.of_sentence(typed), sentence.labels)
    log.info("Training the tagger")
    trainer.train(str(MODEL_FILE))
    write_name_words(count_uses(material), WORDS_FILE)


if __name__ == "__main__":
    options = arguments(__doc__)
    train(options.data, options.work.parent)
