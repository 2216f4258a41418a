"""Proposes one spelling for a whole name, and the same for its bare surname.

The decoder gets no other spelling, since its language model would choose the commoner words.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from oovtranslit.oov.decisions import Decision, Option, Reason, Span
from oovtranslit.oov.known_words import Translations
from oovtranslit.oov.propose.established import established_form, rank_with_usual_surname
from oovtranslit.oov.propose.name_prefix import detach_prefix
from oovtranslit.oov.propose.prepositions import vary_prepositions
from oovtranslit.oov.select.glossary import glossary_names
from oovtranslit.oov.select.name_words import list_form
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import normalize, tokenize
from oovtranslit.text.clitics import ARTICLE, Prefix, name_splits
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import respelled
from oovtranslit.transliterators.staging import map_in_stages

_REASONS = (Reason.WHOLE_NAME, Reason.SURNAME, Reason.ACRONYM)
_ENGLISH_ARTICLES = ("al", "el")
_MOST_RUNNERS_UP = 5


class _Name(NamedTuple):
    prefix: Prefix
    arabic: str
    english: str
    logprob: float = 0.0
    is_from_table: bool = False
    others: Spellings = Spellings([], [])

    def decision(self, span: Span) -> Decision:
        best = self._option(self.english, self.logprob)
        others = map(self._option, self.others.texts, self.others.logprobs)
        runners_up = [option for option in others if option.name != best.name]
        options = vary_prepositions([best], self.prefix.written + best.stem)
        return Decision(span, options, runners_up=runners_up[:_MOST_RUNNERS_UP])

    def _option(self, english: str, logprob: float) -> Option:
        text = " ".join([*self.prefix.english, english])
        return Option(text, logprob, "name", english, normalize(self.arabic))


def whole_name_spellings(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    spans = [span for span in spans if span.reason in _REASONS]
    names = _spell([span.full_mention or span for span in spans], context)
    for span, name in zip(spans, names, strict=True):
        if span.full_mention:
            yield _surname(span, span.full_mention, name).decision(span)
        elif name.is_from_table and len(span.positions) == 1 and not name.prefix.written:
            # Left alone, the word can still be translated in a phrase with its neighbours.
            yield Decision(span)
        else:
            yield name.decision(span)


def _spell(spans: Sequence[Span], context: Context) -> Iterator[_Name]:
    reader = context.resources.names
    reader.announce([span.typed for span in spans])
    splits = [detach_prefix(span, reader, context.resources.places) for span in spans]
    names = [arabic for _, arabic in splits]
    entries = _table_entries([*names, *(name.split()[-1] for name in names)], context)
    spelled = map_in_stages(reader.spell, names)
    for span, (prefix, arabic), spellings in zip(spans, splits, spelled, strict=True):
        established = established_form(arabic, entries[arabic], spellings)
        if established and not _has_glossary_entry(span, context):
            yield _Name(prefix, arabic, established, is_from_table=True)
        else:
            surname = arabic.split()[-1]
            rank = rank_with_usual_surname(surname, entries[surname], spellings)
            english, logprob = spellings.texts[rank], spellings.logprobs[rank]
            yield _Name(prefix, arabic, english, logprob, others=spellings)


def _table_entries(names: Sequence[str], context: Context) -> dict[str, Translations]:
    """One look-up serves all."""
    known, scheme = context.resources.known, context.resources.scheme
    phrases = {
        name: " ".join(scheme.system_form(token.text) for token in tokenize(name)) for name in names
    }
    found = known.translations(set(phrases.values())) if known else {}
    return {name: found.get(phrase, []) for name, phrase in phrases.items()}


def _has_glossary_entry(span: Span, context: Context) -> bool:
    return any(entry.start in span.positions for entry in glossary_names(span.sentence, context))


def _surname(span: Span, full_mention: Span, full_name: _Name) -> _Name:
    """The full name's last word, with its article if that is written apart."""
    surname = list_form(full_mention.sentence.tokens[full_mention.end - 1].raw)
    splits = name_splits(span.raw)
    prefix, arabic = next((split for split in splits if list_form(split[1]) == surname), splits[0])

    def last_word(english: str) -> str:
        words = english.split()
        has_article = surname.startswith(ARTICLE) and len(words) > 1
        length = 2 if has_article and words[-2].lower() in _ENGLISH_ARTICLES else 1
        return " ".join(words[-length:])

    others = respelled(full_name.others, last_word)
    return _Name(prefix, arabic, last_word(full_name.english), full_name.logprob, others=others)
