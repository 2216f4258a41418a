"""Spells all the entries of a file: each text once, then the parts together, then words alike."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from oovtranslit.errors import InputError
from oovtranslit.jobs.roster.consistency import made_consistent, words_in
from oovtranslit.jobs.roster.names import Entry, Mention, Name, Spelled
from oovtranslit.jobs.roster.parts import names_in, spell_parts
from oovtranslit.progress import track
from oovtranslit.transliterators.many_names import map_names
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.transliterator import Candidate, Transliterator, speller_for

_CANDIDATES_TO_CUT = 20

Answers = dict[Entry, list[list[Candidate]]]
"""The candidates for each part."""


@dataclass(frozen=True)
class RosterSpeller:
    model_for: Callable[[str | None], Transliterator]
    """Takes the code of a row's country, or None."""
    nbest: int = 1
    threads: int = 1
    is_consistent: bool = False
    joins_parts: bool = True

    @property
    def glossary(self) -> Glossary:
        return speller_for(self.model_for(None)).glossary

    def spell(self, places: Mapping[Entry, str]) -> Answers:
        """`places` says where each entry first stands, for messages."""
        spelled = self._spell_names(places)
        answers = {entry: self._of_parts(entry, spelled) for entry in places}
        if self.is_consistent and answers:
            answers = self._made_consistent(answers, spelled)
        return {entry: [own[: self.nbest] for own in parts] for entry, parts in answers.items()}

    def _joins(self, entry: Entry) -> bool:
        return self.joins_parts and len(entry.parts) > 1

    def _of_parts(self, entry: Entry, spelled: Spelled) -> list[list[Candidate]]:
        if self._joins(entry):
            return spell_parts(entry, spelled)
        return [spelled[entry.name(at)] if part else [] for at, part in enumerate(entry.parts)]

    def _made_consistent(self, answers: Answers, spelled: Spelled) -> Answers:
        mentions = [
            Mention(entry.name(at), candidates, entry.kept[at] if entry.kept else "")
            for entry, parts in answers.items()
            for at, candidates in enumerate(parts)
        ]
        consistent = iter(made_consistent(mentions, spelled, self.glossary))
        return {entry: [next(consistent) for _ in entry.parts] for entry in answers}

    def _names_in(self, entry: Entry) -> Iterable[Name]:
        parts = [entry.name(at) for at, part in enumerate(entry.parts) if part]
        yield from names_in(entry) if self._joins(entry) else parts
        if self.is_consistent:
            yield from (word for part in parts for word in words_in(part))

    def _spell_names(self, places: Mapping[Entry, str]) -> Spelled:
        """Each name once, and all those of a country in one call."""
        by_country: dict[str | None, dict[Name, str]] = defaultdict(dict)
        for entry, place in places.items():
            for name in self._names_in(entry):
                by_country[name.country].setdefault(name, place)
        is_cut = self.is_consistent or any(map(self._joins, places))
        nbest = max(self.nbest, _CANDIDATES_TO_CUT) if is_cut else self.nbest
        spelled = {}
        for country, names in by_country.items():
            found = iter(self._candidates(self.model_for(country), names, nbest))
            for name in track(names, "Names", len(names)):
                try:
                    spelled[name] = next(found)
                except InputError as error:
                    raise InputError(f"{names[name]}: {error}") from None
        return spelled

    def _candidates(
        self, model: Transliterator, names: Iterable[Name], nbest: int
    ) -> Iterable[list[Candidate]]:
        texts = [name.text for name in names]
        return map_names(
            lambda _, text: model.transliterate(text, nbest), model, texts, self.threads
        )
