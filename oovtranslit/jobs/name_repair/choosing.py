"""Chooses each linked name's spelling: the glossary's, its document's, ours, or the system's."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel

from oovtranslit.jobs.name_repair.judging import Neighbours, Question
from oovtranslit.jobs.name_repair.linking import Link
from oovtranslit.jobs.name_repair.paraphrases import is_made_from, is_paraphrase
from oovtranslit.jobs.name_repair.phrases import letters_of, without_article
from oovtranslit.text.folding import fold
from oovtranslit.text.sounds import ALIKE, likeness

_LEAST_LEAD = 0.45
"""By how much our spelling must be likelier than theirs. Set on dev."""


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

    @property
    def is_whole_entry(self) -> bool:
        entry = self.link.mention.entry
        return entry is not None and self.spelling in entry.spellings

    def chance_of(self, spelling: str) -> float:
        letters = letters_of(spelling)
        return sum(own for text, own in self.chances.items() if letters_of(text) == letters)


def from_glossary(link: Link) -> Choice | None:
    """The nearest of the name's entries, or of their parts. None for a paraphrase."""
    assert link.mention.entry
    theirs = letters_of(link.phrase.text)
    spelling = max(
        (own for whole in link.mention.entry.spellings for own in _with_parts(whole, link)),
        key=lambda own: Indel.normalized_similarity(letters_of(own), theirs),
    )
    return None if is_paraphrase(link, spelling) else Choice(link, spelling, {})


def _with_parts(spelling: str, link: Link) -> list[str]:
    """In "the River Laytani", the name's other word stands elsewhere, and must not be doubled."""
    if likeness(link.name, link.phrase.text) >= ALIKE:  # all of it, if in fewer words
        return [spelling]
    words, size = spelling.split(), len(link.phrase.words)
    return [spelling, *(" ".join(words[at : at + size]) for at in range(len(words) - size + 1))]


def by_chances(question: Question, chances: dict[str, float]) -> Choice:
    link = question.link
    theirs, best = link.phrase.text, max(chances, key=chances.__getitem__)
    wins = chances[best] - chances[theirs] >= _LEAST_LEAD and not _is_another_word(link, best)
    return Choice(link, best if wins else theirs, chances, question.neighbours)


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
