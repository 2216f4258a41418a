"""Chooses each linked name's spelling: the glossary's, its document's, ours, or the system's."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rapidfuzz.distance import Indel

from oovtranslit.jobs.name_repair.judging import Neighbours, Question
from oovtranslit.jobs.name_repair.linking import Link
from oovtranslit.jobs.name_repair.paraphrases import is_country, is_made_from, is_paraphrase
from oovtranslit.jobs.name_repair.phrases import is_ordinary, letters_of, without_article, zipf
from oovtranslit.text.folding import fold
from oovtranslit.text.sounds import ALIKE, likeness

# By how much our spelling must be likelier than theirs. These are set on dev, where the best
# system is outdone on 3% of its names, and loses by any respelling that is less than sure.
_LEAST_LEAD, _SURE_LEAD = 0.35, 0.9
_RARELY, _OFTEN = 0.03, 0.08
_SURE_TAG = 0.5
_KNOWN_ZIPF, _COMMON_ZIPF = 2.5, 4.0


@dataclass
class TrackRecord:
    """How often we have had a likelier spelling than a system. It starts as a good one's."""

    names: int = 25
    outdone: int = 1
    _seen: set[str] = field(default_factory=set)

    def note(self, spelling: str, lead: float) -> None:
        """Each spelling counts once, or a house style would look like many errors."""
        if spelling not in self._seen:
            self._seen.add(spelling)
            self.names += 1
            self.outdone += lead >= _LEAST_LEAD

    @property
    def lead_needed(self) -> float:
        weakness = (self.outdone / self.names - _RARELY) / (_OFTEN - _RARELY)
        return _SURE_LEAD - (_SURE_LEAD - _LEAST_LEAD) * min(max(weakness, 0), 1)


class Choice(NamedTuple):
    link: Link
    spelling: str
    chances: dict[str, float]
    """The probability of each spelling that was weighed. Empty for the glossary's."""
    neighbours: Neighbours = Neighbours()

    @property
    def is_guess(self) -> bool:
        return bool(self.chances)

    @property
    def probability(self) -> float:
        return self.chance_of(self.spelling) if self.is_guess else 1.0

    def chance_of(self, spelling: str) -> float:
        letters = letters_of(spelling)
        return sum(own for text, own in self.chances.items() if letters_of(text) == letters)


def from_glossary(link: Link) -> Choice | None:
    """Of several entries for one name, the nearest. None for a paraphrase."""
    assert link.mention.entry
    theirs = letters_of(link.phrase.text)
    spelling = max(
        link.mention.entry.spellings,
        key=lambda own: Indel.normalized_similarity(letters_of(own), theirs),
    )
    return None if is_paraphrase(link, spelling) else Choice(link, spelling, {})


def is_open(question: Question) -> bool:
    """Whether spelling is what can be wrong with it."""
    link = question.link
    text = link.phrase.text
    is_loanword = link.mention.tag.name < _SURE_TAG and is_ordinary(text)
    is_offered = letters_of(text) in map(letters_of, link.ours.texts)
    return not (
        link.mention.entry
        or is_loanword
        or (zipf(text) >= _COMMON_ZIPF and not is_offered)
        or link.phrase.has_odd_case
        or is_country(text)
        or is_paraphrase(link, link.ours.texts[0])
    )


def by_chances(question: Question, chances: dict[str, float], record: TrackRecord) -> Choice:
    """It adds the name to `record`."""
    theirs, best = question.link.phrase.text, max(chances, key=chances.__getitem__)
    # Only a known person or place is worth a known word, or may bring in an ordinary one.
    is_garbled = zipf(theirs) < _KNOWN_ZIPF and not is_ordinary(best)
    is_rival = is_garbled or question.neighbours.go_with(letters_of(best))
    lead = chances[best] - chances[theirs]
    if not is_rival or _is_another_word(question.link, best):
        lead = 0.0
    is_respelled = lead >= record.lead_needed
    record.note(theirs, lead)
    return Choice(question.link, best if is_respelled else theirs, chances, question.neighbours)


def with_one_spelling(document: Sequence[list[Choice]]) -> list[list[Choice]]:
    """From each line's choices. A word of a longer glossary entry wins, or else a vote."""
    choices = [choice for line in document for choice in line]
    guesses = defaultdict(list)
    for choice in choices:
        if choice.is_guess:
            guesses[fold(choice.link.name)].append(choice)
    winners = {name: _vote(own) for name, own in guesses.items()}
    entered = dict(part for choice in choices for part in _parts_of_entry(choice))

    def settled(choice: Choice) -> Choice:
        name = fold(choice.link.name)
        if not choice.is_guess or _must_differ(choice, entered.get(name) or winners[name]):
            return choice
        if name in entered:
            return Choice(choice.link, entered[name], {})
        return choice._replace(spelling=winners[name])

    return [list(map(settled, line)) for line in document]


def _vote(mentions: Sequence[Choice]) -> str:
    """Each has a vote for its own spelling, and the spellings' probabilities break ties."""
    votes = Counter(letters_of(choice.spelling) for choice in mentions)

    def merit(spelling: str) -> tuple[int, float, bool]:
        chance = sum(choice.chance_of(spelling) for choice in mentions)
        return votes[letters_of(spelling)], chance, not spelling.isupper()

    return max(dict.fromkeys(choice.spelling for choice in mentions), key=merit)


def _parts_of_entry(choice: Choice) -> Iterator[tuple[str, str]]:
    arabic, english = choice.link.name.split(), choice.spelling.split()
    if not choice.is_guess and len(arabic) == len(english) > 1:
        for word, spelling in zip(arabic, english, strict=True):
            if likeness(word, spelling) >= ALIKE:  # an entry may translate, or turn words round
                yield fold(word), without_article(spelling)


def _must_differ(choice: Choice, spelling: str) -> bool:
    """Michel Platini and Michelle Obama share an Arabic word, but no name."""
    own, other = letters_of(choice.spelling), letters_of(spelling)
    is_someone_else = choice.neighbours.go_with(own) and not choice.neighbours.go_with(other)
    return is_someone_else or _is_another_word(choice.link, spelling)


def _is_another_word(link: Link, spelling: str) -> bool:
    """Unlike the glossary, we may be wrong about which form the sentence needs."""
    text = link.phrase.text
    return (
        is_paraphrase(link, spelling)
        or is_made_from(spelling, text)
        or is_made_from(text, spelling)
    )
