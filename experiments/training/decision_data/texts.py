"""Text with known names, which neither the tagger nor a phrase table has been trained on."""

import random
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from experiments.training.decision_data.towns import in_company
from experiments.training.parallel_text import training_pairs
from experiments.training.tagger_data import places
from experiments.training.tagger_data.annotated import arab_news, written_sentences
from experiments.training.tagger_data.labelled import Labelled, Name, plain
from experiments.training.tagger_data.places import Words
from experiments.training.tagger_data.projected import Projector
from experiments.training.tagger_data.substituted import Substitutor, ordinary_uses
from oovtranslit.files.reading import read_lines
from oovtranslit.oov.analyze.buckwalter import buckwalter_analyzer
from oovtranslit.oov.decisions import ORGANISATION, PERSON, PLACE
from oovtranslit.oov.select.name_words import bundled_name_words, uses_of
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.clitics import COMBINING_FORMS
from oovtranslit.text.letter_names import ARABIC_NAMES
from oovtranslit.text.name_cues import cues_of
from oovtranslit.text.romanization import romanize
from oovtranslit.transliterators.word_lists import frequency

_SHORTEST_SENTENCE, _SENTENCES_PER_DOCUMENT = 7, 20
_COMPOUND_PLACES, _NAMESAKES, _SURNAMES, _LONE_WORDS = 400, 200, 600, 2500
_BEFORE_VERBS, _VISITS, _NAMED_BY_A_NOUN, _COMPOUNDS = 300, 300, 500, 400
_DEFINITE_NOUN = re.compile("ال.{3,5}(?<!ي)(?<!ية)(?<!ات)(?<!ين)")
_SURE_CUES = {
    **dict.fromkeys(("قرية", "بلدة", "مدينة", "مخيم", "حي"), PLACE),
    **dict.fromkeys(("صحيفة", "قناة", "نادي"), ORGANISATION),
}
_ALIS, _ADDRESSED, _OF_TWO_NOUNS, _WITH_INITIALS = 400, 200, 300, 300
_COMMON_ZIPF, _COMMONEST_WORDS = 4.8, 200
_ACRONYMS = """bbc cnn nbc cbs abc fbi cia nhs ibm bmw hsbc mtv hbo dvd gps usb nba nfl bp ubs
    itv dhl kfc lbc mbc rt afp ap tnt dna lg hp ups kpmg cnbc nsa pdf sms ft gm"""


class Text(NamedTuple):
    labelled: Labelled
    reference: str = ""
    document: str | None = None
    is_planted: bool = False


def parallel(data: Path, corpus: str, projector: Projector) -> list[Text]:
    texts = (
        Text(projector.label(arabic, english), english, f"{corpus}{at // _SENTENCES_PER_DOCUMENT}")
        for at, (arabic, english) in enumerate(training_pairs(data, corpus, held_out=True))
    )
    return [text for text in texts if len(text.labelled.words) >= _SHORTEST_SENTENCE]


def dev_news(data: Path, projector: Projector) -> list[Text]:
    """The only news with a reference that `mt/system` has not seen, other than the test set."""
    files = (read_lines(data / f"mt/dev.{ending}") for ending in ("ar", "en", "docs"))
    rows = zip(*files, strict=True)
    return [Text(projector.label(arabic, english), english, own) for arabic, english, own in rows]


def annotated_news(data: Path) -> list[Text]:
    sentences = enumerate(arab_news(data, held_out=True))
    return [Text(own, document=f"news{at // _SENTENCES_PER_DOCUMENT}") for at, own in sentences]


def dev_half(data: Path, kind: str) -> dict[Words, str]:
    """Every other name of a dev list, with its English. The benchmarks use the rest."""
    lines = read_lines(data / "whole-names" / kind / "dev.tsv", mend=False)
    english = {row[0]: row[1] for row in (line.split("\t") for line in lines)}
    names = (name for name in sorted(english)[::2] if all(map(has_arabic, name.split())))
    return {tuple(name.split()): english[name] for name in names}


def planted(data: Path, real: Sequence[Text], chance: random.Random) -> Iterator[Text]:
    """Listed names in the place of other words, and ordinary words that look like names."""
    sentences, words = [text.labelled for text in real], bundled_name_words()
    put = Substitutor(sentences, words, chance)
    listed = dev_half(data, "arab-people"), dev_half(data, "arab-places")
    people, villages = map(list, listed)
    towns = [*places.compound_places(villages, _COMPOUND_PLACES, chance), *dev_half(data, "places")]
    made = [put.person(*person) for person in [*listed[0].items()] * 2]
    made += [put.place(*village) for village in [*listed[1].items()] * 3]
    made += map(put.place, towns)
    # Text that is typed with ي for ى has this name mostly as a preposition.
    made += [put.person(("علي", *rest)) for _, *rest in chance.sample(people, _ALIS) if rest]
    made += _visits(real, put, chance)
    made += in_company(data, villages, sentences, put, chance)
    made += _addressed(sentences, put, chance)
    made += _organisations_with_english(put)
    made += _of_two_nouns(sentences, put, chance)
    made += _with_initials(people, put, chance)
    made += _of_ordinary_words(sentences, put, chance)
    groups = places.organisation_groups()
    for group in groups:
        made += [put.organisation(name, group) for name in group.spelled]
        made += [put.description(description, group) for description in group.translated]
    introduced = [group for group in groups if group.spelled and group.cues[0]]
    acronyms = [[ARABIC_NAMES[letter] for letter in own] for own in _ACRONYMS.split()]
    for name in (*chance.sample(villages + towns, _NAMESAKES), *acronyms * 2):
        made.append(put.organisation(" ".join(name), chance.choice(introduced)))
    made += _acronyms_beside_words(acronyms, put, chance)
    made += _before_verbs(people, sentences, put, chance)
    yield from map(Text, made + written_sentences())
    look_alikes = [use for sentence in sentences for use in ordinary_uses(sentence, words)]
    yield from _surnames(people, look_alikes, put, chance)


def _organisations_with_english(put: Substitutor) -> Iterator[Labelled]:
    for line in list(read_lines(Path(__file__).with_name("organisations.tsv")))[1:]:
        cue, arabic, english = line.split("\t")
        name = Labelled(arabic.split(), [Name(0, len(arabic.split()), ORGANISATION, english)])
        yield put.introduced(plain(cue).then(name))


def _of_two_nouns(
    sentences: Sequence[Labelled], put: Substitutor, chance: random.Random
) -> Iterator[Labelled]:
    """Papers and armed groups often have names such as "the voice of the people"."""
    nouns = _definite_nouns(sentences)
    for _ in range(_OF_TWO_NOUNS):
        name = [chance.choice(nouns).removeprefix("ال"), chance.choice(nouns)]
        cue = plain(chance.choice(["صحيفة", "صحيفة", "جريدة", "مجلة", "قناة", "كتائب"]))
        yield put.introduced(cue.then(Labelled(name, [Name(0, 2, ORGANISATION)])))


def _with_initials(
    people: Sequence[Words], put: Substitutor, chance: random.Random
) -> Iterator[Labelled]:
    for *_, surname in chance.sample(people, _WITH_INITIALS):
        letters = chance.choices("جكمرفستبهأ", k=chance.choice([1, 2, 2]))
        name = [*(own for letter in letters for own in (letter, ".")), surname]
        yield put.in_place_of_a_person(Labelled(name, [Name(0, len(name), PERSON)]))


def _addressed(
    sentences: Sequence[Labelled], put: Substitutor, chance: random.Random
) -> Iterator[Labelled]:
    """A family name that is an ordinary word too, alone after "Mr." or "Dr."."""
    words = sorted({word for own in sentences for word in own.words if not cues_of(word)})
    surnames = [word for word in words if uses_of(word).family > 1 and uses_of(word).ordinary]
    for surname in chance.choices(surnames, k=_ADDRESSED):
        title = plain(chance.choice(["السيد", "السيد", "السيدة", "الدكتور", "الشيخ"]))
        yield put.in_place_of_a_person(title.then(Labelled([surname], [Name(0, 1, PERSON)])))


def _acronyms_beside_words(
    acronyms: Sequence[list[str]], put: Substitutor, chance: random.Random
) -> Iterator[Labelled]:
    """The words في, إن and أو are also the names of letters, and لبي is a verb."""
    for first, *rest in [*acronyms] * 5:
        prefix = chance.choice(["", "", "ل", "و"])
        name = Labelled([prefix + first, *rest], [Name(0, 1 + len(rest), ORGANISATION, "", prefix)])
        before = plain("" if prefix else chance.choice(["في", "إن", "على"]))
        yield put.introduced(before.then(name).then(plain(chance.choice(["", "إن", "أن", "في"]))))


def _before_verbs(
    people: Sequence[Words], sentences: Sequence[Labelled], put: Substitutor, chance: random.Random
) -> Iterator[Labelled]:
    """A given name alone, and then a word that no list has as a family name."""
    analyze = buckwalter_analyzer()
    words = sorted({word for own in sentences for word in own.words if not uses_of(word).listed})
    verbs = [w for w in words if (own := analyze(normalize(w))) and all(a.tense for a in own)]
    given = [name for name, *_ in people if uses_of(name).given > uses_of(name).ordinary + 1]
    for verb in chance.sample(verbs, _BEFORE_VERBS):
        name = Labelled([chance.choice(given)], [Name(0, 1, PERSON)])
        yield put.in_place_of_a_person(name.then(plain(verb)))


def _of_ordinary_words(
    sentences: Sequence[Labelled], put: Substitutor, chance: random.Random
) -> Iterator[Labelled]:
    """Any noun can name a village or a paper. And a compound adjective is no name."""
    words, nouns = _ordinary_words(sentences), _definite_nouns(sentences)
    for noun in chance.sample(nouns, _NAMED_BY_A_NOUN):
        cue, kind = chance.choice([*_SURE_CUES.items()])
        spelled = romanize(noun) if kind == PLACE else ""
        yield put.introduced(plain(cue).then(Labelled([noun], [Name(0, 1, kind, spelled)])))
    adjectives = [word for word in words if word.endswith("ية") and not word.startswith("ال")]
    for adjective in chance.choices(adjectives, k=_COMPOUNDS):
        noun = chance.choice(nouns).removeprefix("ال")
        yield put.introduced(plain(f"{noun} {chance.choice([*COMBINING_FORMS])}{adjective}"))


def _ordinary_words(sentences: Sequence[Labelled]) -> list[str]:
    return sorted({word for own in sentences for word in own.words if uses_of(word).ordinary > 1})


def _definite_nouns(sentences: Sequence[Labelled]) -> list[str]:
    return [word for word in _ordinary_words(sentences) if _DEFINITE_NOUN.fullmatch(word)]


def _visits(real: Sequence[Text], put: Substitutor, chance: random.Random) -> Iterator[Labelled]:
    """A verb's subject and object stand side by side, as in "visited Obama Korea"."""
    names = [
        text.labelled.excerpt(name.start, name.end)
        for text in real
        for name in text.labelled.names
        if name.prefix == ""
    ]
    people = [own for own in names if own.names[0].kind == PERSON]
    known_places = [own for own in names if places.is_in_gazetteer(own.words)]
    for person in chance.sample(people, _VISITS):
        yield put.in_place_of_a_person(person.then(chance.choice(known_places)))


def _surnames(
    people: Sequence[Words],
    look_alikes: Sequence[tuple[str, Labelled]],
    put: Substitutor,
    chance: random.Random,
) -> Iterator[Text]:
    """Documents that name a person, and then use the surname for that person or as a word."""
    for at, person in enumerate(chance.sample(people, _SURNAMES)):
        word, use = chance.choice(look_alikes)
        namesake = (person[0], word.rstrip("+"))
        yield Text(put.person(person), document=f"person{at}")
        yield Text(
            put.in_place_of_a_person(Labelled([person[-1]], [Name(0, 1, PERSON)])),
            document=f"person{at}",
        )
        yield Text(put.person(namesake), document=f"namesake{at}")
        yield Text(use, document=f"namesake{at}")


def lone_words(real: Sequence[Text], made: Sequence[Text], chance: random.Random) -> list[Text]:
    """Names and rare words between commas, as `repair` meets them in another system's English."""
    found: dict[str, Text] = {}
    for (words, names), reference, *_ in real:
        named = {at for name in names for at in range(name.start, name.end)}
        excerpts = [Labelled(words, names).excerpt(name.start, name.end) for name in names]
        excerpts += [plain(w) for at, w in enumerate(words) if at not in named and _is_rare(w)]
        found |= {" ".join(own.words): Text(own, reference) for own in excerpts}
    texts = chance.sample([*found.values()], _LONE_WORDS)
    given = {words[n.start] for (words, names), *_ in made for n in names if n.kind == PERSON}
    listed = (word for word in sorted(given) if uses_of(word).given > 1)
    texts += [Text(Labelled([word], [Name(0, 1, PERSON)])) for word in listed]
    texts += _commonest_words(real)
    edges = (plain(chance.choice(["", ","])) for _ in texts)
    return [
        text._replace(labelled=edge.then(text.labelled).then(edge))
        for text, edge in zip(texts, edges, strict=True)
    ]


def _commonest_words(real: Sequence[Text]) -> list[Text]:
    """A phrase that is left in Arabic has such words as في, which a system always knows."""
    counts = Counter(word for text in real for word in text.labelled.words if has_arabic(word))
    commonest = (word for word, _ in counts.most_common(_COMMONEST_WORDS))
    return [Text(plain(word)) for word in commonest if uses_of(word).named < uses_of(word).ordinary]


def _is_rare(word: str) -> bool:
    """A system leaves few common words in Arabic, and a word that is a given name is that."""
    is_rare = has_arabic(word) and frequency("arabic", normalize(word)) < _COMMON_ZIPF
    return is_rare and uses_of(word).given <= 1
