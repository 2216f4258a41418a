"""Gives each Arabic word one spelling throughout a file, so that brothers share their father's.

Each name that has the word votes, with the probabilities of its spellings. The user's own
spellings need no vote: see `_Ballot.winner`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from oovtranslit.jobs.roster.cutting import ALIKE, Stretch
from oovtranslit.jobs.roster.names import Mention, Name, Spelled
from oovtranslit.jobs.roster.words import (
    Shares,
    is_name_word,
    same_words,
    stretches_of,
    words_of,
)
from oovtranslit.progress import log
from oovtranslit.text.arabic import has_arabic
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.transliterator import Candidate

_RECOGNISABLE = 0.45
"""The likeness below which a stretch is a translation or a remark, and no spelling of its word."""
_MOST_NAMED = 5


@dataclass
class _Vote:
    """What one name says of one of its words."""

    chances: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    """They add up to 1. The first is from the name's best spelling."""
    kept: str = ""
    listed: str = ""
    """Its spelling in a glossary entry that holds it."""

    @property
    def best(self) -> str:
        return next(iter(self.chances), "")


@dataclass
class _Ballot:
    votes: list[_Vote]
    entry: str = ""
    """The glossary's spelling of the word itself."""

    def shares(self) -> Shares:
        shares = _tally(self.votes)
        winner = self.winner()
        return {winner: 1.0} | shares if winner else shares

    def winner(self) -> str:
        """The glossary leads, then corrections, longer entries, kept spellings and the model."""
        kept = [vote for vote in self.votes if vote.kept]
        earlier_winner = _elected(kept)
        corrected = [vote.kept for vote in kept if vote.kept not in (vote.best, earlier_winner)]
        listed = [vote.listed for vote in self.votes if vote.listed]
        own = corrected or listed or [vote.kept for vote in kept]
        return self.entry or (Counter(own).most_common(1)[0][0] if own else _elected(self.votes))


def words_in(name: Name) -> list[Name]:
    """What `made_consistent` needs to have spelled."""
    words = words_of(name.text) if has_arabic(name.text) else ()
    return [name._replace(text=word.text) for word in words if not word.fixed]


def made_consistent(
    mentions: Sequence[Mention], spelled: Spelled, glossary: Glossary
) -> list[list[Candidate]]:
    """Each mention's candidates, with the consistent spelling first."""
    ballots: dict[str, _Ballot] = {}
    for mention in mentions:
        for form, vote in _votes(mention, spelled, glossary):
            if form not in ballots:
                ballots[form] = _Ballot([], next(iter(glossary.get(form)), ""))
            ballots[form].votes.append(vote)
    winners = _winners(ballots)
    _warn_of_kept_rivals(ballots, winners)
    return [_respelled(mention, winners, spelled, glossary) for mention in mentions]


def _votes(mention: Mention, spelled: Spelled, glossary: Glossary) -> Iterator[tuple[str, _Vote]]:
    name = mention.name
    if not has_arabic(name.text):
        return
    words = words_of(name.text)
    votes = [_Vote() for _ in words]
    for text, probability in mention.candidates:
        for vote, stretch in zip(votes, stretches_of(name, text, spelled), strict=False):
            if stretch.likeness >= ALIKE:
                vote.chances[stretch.text] += probability
    for vote, stretch in zip(votes, stretches_of(name, mention.kept, spelled), strict=False):
        vote.kept = stretch.text if stretch.likeness >= _RECOGNISABLE else ""
    listed = _listed(name, glossary)
    for at, (word, vote) in enumerate(zip(words, votes, strict=True)):
        total = sum(vote.chances.values()) or 1.0
        vote.chances = {text: chance / total for text, chance in vote.chances.items()}
        vote.listed = vote.best if at in listed else ""
        if is_name_word(word):
            yield word.text, vote


def _listed(name: Name, glossary: Glossary) -> set[int]:
    """The places of the words that a glossary entry spells."""
    words = [word.text for word in words_of(name.text)]
    if glossary.get(name.text):
        return set(range(len(words)))
    return {
        at
        for start in range(len(words))
        for end in range(start + 1, min(start + glossary.most_words, len(words)) + 1)
        if glossary.get(" ".join(words[start:end]))
        for at in range(start, end)
    }


def _tally(votes: Sequence[_Vote]) -> dict[str, float]:
    totals: dict[str, float] = defaultdict(float)
    for vote in votes:
        for text, chance in vote.chances.items():
            totals[text] += chance / len(votes)
    return dict(sorted(totals.items(), key=lambda item: (-round(item[1], 9), item[0])))


def _elected(votes: Sequence[_Vote]) -> str:
    """Where the names agree already, nothing changes."""
    bests = {vote.best for vote in votes if vote.best}
    return bests.pop() if len(bests) == 1 else next(iter(_tally(votes)), "")


def _winners(ballots: Mapping[str, _Ballot]) -> dict[str, str]:
    """By typed form, for the words that recur."""
    forms = sorted(ballots, key=lambda form: (-len(ballots[form].votes), form))
    groups = defaultdict(list)
    for form, first in same_words(forms, lambda form: ballots[form].shares()).items():
        groups[first].append(form)
    winners: dict[str, str] = {}
    for group in groups.values():
        votes = [vote for form in group for vote in ballots[form].votes]
        entry = next(filter(None, (ballots[form].entry for form in group)), "")
        if len(votes) > 1 and (winner := _Ballot(votes, entry).winner()):
            winners |= dict.fromkeys(group, winner)
    return winners


def _warn_of_kept_rivals(ballots: Mapping[str, _Ballot], winners: Mapping[str, str]) -> None:
    rivals = dict.fromkeys(
        f"{vote.kept} for {winner}"
        for form, winner in winners.items()
        for vote in ballots[form].votes
        if vote.kept not in ("", winner)
    )
    if rivals:
        log.warning(
            "The spellings that were there are kept, though they have %s%s; "
            "clear those cells to have them spelled alike",
            ", ".join(list(rivals)[:_MOST_NAMED]),
            " and others" if len(rivals) > _MOST_NAMED else "",
        )


def _respelled(
    mention: Mention, winners: Mapping[str, str], spelled: Spelled, glossary: Glossary
) -> list[Candidate]:
    name, candidates, _ = mention
    words, listed = words_of(name.text), _listed(name, glossary)
    wanted = {
        at: winners[word.text]
        for at, word in enumerate(words)
        if word.text in winners and at not in listed
    }
    if not wanted or not candidates:
        return candidates
    for base in [*(text for text, _ in candidates), _word_by_word(name, spelled)]:
        if stretches := stretches_of(name, base, spelled):
            text = _with_words(base, ((stretches[at], own) for at, own in wanted.items()))
            # A spelling that is not in the list is at most as likely as the last that is.
            probability = dict(candidates).get(text, candidates[-1].probability)
            return [Candidate(text, probability), *(c for c in candidates if c.text != text)]
    return candidates


def _word_by_word(name: Name, spelled: Spelled) -> str:
    """For a name whose every spelling joins two words. Empty if it has more than words."""
    words = words_in(name)
    if " ".join(word.text for word in words) != name.text:
        return ""
    return " ".join(best.text for word in words for best in spelled[word][:1])


def _with_words(spelling: str, changes: Iterable[tuple[Stretch, str]]) -> str:
    for stretch, word in sorted(changes, reverse=True):
        if stretch.likeness >= _RECOGNISABLE:
            spelling = spelling[: stretch.start] + word + spelling[stretch.end :]
    return spelling
