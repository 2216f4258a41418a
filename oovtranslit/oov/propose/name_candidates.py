"""The ways to write a name in English, each with the features by which it is weighed.

A way is a split of the first word into a prefix and a name, and then English for the name: the
speller's, the phrase table's, the dictionary's, or its letters with the dictionary's vowels.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from oovtranslit.oov.analyze.analysis import first_that_knows
from oovtranslit.oov.decide.acronyms import acronym_features, letter_stem
from oovtranslit.oov.decisions import ORGANISATION, PERSON, PLACE, Span
from oovtranslit.oov.propose.dictionary_names import distance, glossed_names, with_dictionary_vowels
from oovtranslit.oov.propose.table_names import (
    Table,
    capitalised,
    names_in,
    parts_of,
    phrase_of,
    phrases_at,
    strength,
    with_table_words,
    words_of_phrases,
)
from oovtranslit.oov.propose.weights import Features
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.select.name_words import uses_of
from oovtranslit.text.arabic import clean, normalize
from oovtranslit.text.clitics import ARTICLE, Prefix, name_splits, typed_splits
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.name_cues import KIND_AFTER, cues_of
from oovtranslit.text.sounds import ALIKE, likeness
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.names.kinds import Kind
from oovtranslit.transliterators.staging import map_in_stages
from oovtranslit.transliterators.word_lists import frequency

_SPELLED_AS: dict[str, Kind | None] = {PERSON: "person", PLACE: "place", ORGANISATION: None}
_LOWEST_LOGPROB, _LOWEST_EVIDENCE = -12.0, -20.0
_FAMOUS_ZIPF, _HIGHEST_ZIPF, _SHORT_STEM, _SURE = 3.5, 4.0, 3, 0.9
_AGAINST_THE_HAMZA = {"أ": ("i",), "آ": ("i", "u"), "إ": ("a", "o", "u")}


class Candidate(NamedTuple):
    prefix: Prefix
    arabic: str
    english: str
    features: Features


class _Split(NamedTuple):
    prefix: Prefix
    arabic: str
    kind: Kind | None


def name_candidates(
    spans: Sequence[Span], nbest: int, resources: Resources
) -> Iterator[list[Candidate]]:
    """For each span. They are all spelled together, which is faster."""
    splits = [_splits(span, resources) for span in spans]
    names = [*dict.fromkeys((split.arabic, split.kind) for own in splits for split in own)]
    resources.names.speller.spell_ahead(arabic for arabic, _ in names)
    spellings = map_in_stages(lambda name: resources.names.spell(name[0], nbest, name[1]), names)
    spelled = dict(zip(names, spellings, strict=True))
    phrases = {phrase_of(own) for name, _ in names for own in (name, _joined(name), *name.split())}
    table = resources.lexicon.translations(phrases.union(*map(phrases_at, spans)))
    for span, own in zip(spans, splits, strict=True):
        best_evidence = max(spelled[split.arabic, split.kind].evidence for split in own)
        candidates = []
        for split in own:
            found = spelled[split.arabic, split.kind]
            shared = _split_features(split, span, table)
            shared["evidence"] = max(found.evidence - best_evidence, _LOWEST_EVIDENCE)
            candidates += [
                Candidate(split.prefix, split.arabic, english, shared | features)
                for english, features in _english(split, span, found, table, resources)
            ]
        yield candidates


def _splits(span: Span, resources: Resources) -> list[_Split]:
    words = span.raw.split()
    first, rest = words[0], span.typed.removeprefix(words[0]).replace(" - ", "-")
    splits = name_splits(first)
    if entry := _first_entry(words, resources):
        splits = [split for split in splits if split[0].english == entry.english]
    elif acronym_features(words):
        splits = [split for split in typed_splits(first) if clean(split[1]) == letter_stem(first)]
    elif not rest:  # English drops the article of الفيسبوك
        splits += [split for split in typed_splits(first) if split[0].article]
    kind = _sure_kind(span)
    return [_Split(prefix, stem + rest, kind) for prefix, stem in splits or name_splits(first)]


def _sure_kind(span: Span) -> Kind | None:
    """A surname that is spelled as a village fares worse than one of no kind."""
    shares = [
        own.probability
        for own in span.readings
        if own.positions == span.positions and own.kind in _SPELLED_AS
    ]
    return _SPELLED_AS[span.kind] if shares[0] > _SURE * sum(shares) else None


def _first_entry(words: Sequence[str], resources: Resources) -> Prefix | None:
    """The prefix of the glossary entry that the words start with, if any."""
    glossary = resources.names.speller.glossary
    entries = (glossary.find(" ".join(words[:end])) for end in range(len(words), 0, -1))
    return next((entry.prefix for entry in entries if entry), None)


def _split_features(split: _Split, span: Span, table: Table) -> Features:
    prefix, stem, whole = split.prefix, split.arabic.split()[0], span.raw.split()[0]
    uses = uses_of(stem)
    fame = max(uses.listed, uses.named, uses.place)
    features: Features = {
        "prefix.usual_odds": prefix.log_odds_on_a_name,
        f"article.{span.kind}": float(prefix.article),
        # Chance puts many short stems in the lists.
        "short_stem.fame" if len(stem) <= _SHORT_STEM else "stem.fame": fame,
        "stem.frequency": frequency("arabic", normalize(stem)),
        "stem.in_table": float(phrase_of(stem) in table),
    }
    if prefix.english:
        cues = _cues_before(span)
        lead = frequency("arabic", normalize(whole)) - features["stem.frequency"]
        features |= {
            f"prefix.{span.kind}": 1.0,
            "prefix.and": float(prefix.english == ["and"]),
            "prefix.after_a_cue": float(not cues.keys().isdisjoint({"title", *KIND_AFTER})),
            "prefix.commoner_than_stem": max(lead, 0),
            "prefix.before_article": float(stem.startswith(ARTICLE)),
            "prefix.before_hamza": float(stem[0] in "أإآ"),
        }
    return features


def _cues_before(span: Span) -> dict[str, str]:
    return cues_of(span.sentence.tokens[span.start - 1].raw) if span.start else {}


def _english(
    split: _Split, span: Span, found: Spellings, table: Table, resources: Resources
) -> Iterator[tuple[str, Features]]:
    arabic, words = split.arabic, split.arabic.split()
    logprobs = dict(zip(map(fold_accents, found.texts[::-1]), found.logprobs[::-1], strict=True))
    analyzer = resources.analyzer
    if any(_first_entry(words[at:], resources) for at in range(len(words))):
        table, analyzer = {}, first_that_knows([])  # nothing competes with the glossary
    whole = names_in(table, _joined(arabic)) | names_in(table, arabic)
    of_words = [names_in(table, word) for word in words]
    in_phrases = words_of_phrases(span, table)
    strongest = max((strength(score) for _, score in table.get(phrase_of(arabic), [])), default=0)
    glosses = glossed_names(arabic, analyzer)
    # The transliterator has learnt people and places, but of organisations only famous ones.
    is_famous = glosses or acronym_features(words) or _rarest_zipf(found.texts[0]) >= _FAMOUS_ZIPF
    needs_vowels = span.kind == ORGANISATION and not is_famous
    vowelled = with_dictionary_vowels(words, found.texts[0], analyzer) if needs_vowels else ""
    is_introduced = not KIND_AFTER.keys().isdisjoint(_cues_before(span))
    texts = [
        *found.texts,
        *filter(None, [vowelled]),
        *glosses,
        *map(capitalised, whole),
        *with_table_words(found.texts[0], words, of_words),
    ]
    for key, english in {fold_accents(text): text for text in reversed(texts)}.items():
        parts = key.split()
        supported = [max(own.get(part, 0.0) for part in parts) for own in of_words]
        logprob = max(logprobs.get(key, _LOWEST_LOGPROB), _LOWEST_LOGPROB)
        is_spelled = key in logprobs or english == vowelled
        features = {
            "spelled": float(key in logprobs),
            "spelled.logprob": logprob if key in logprobs else 0.0,
            "spelled.first": float(english == found.texts[0]),
            f"spelled.logprob.{split.kind}": logprob,
            "unspelled.likeness": 0.0 if is_spelled else likeness(arabic, english),
            "unspelled.after_a_cue": float(not is_spelled and is_introduced),
            "vowelled": float(english == vowelled),
            "vowelled.unspelled": float(english == vowelled and key not in logprobs),
            # The table and the dictionary are looked up without hamzas.
            "against_the_hamza": float(key[:1] in _AGAINST_THE_HAMZA.get(arabic[0], ())),
            "dictionary": float(key in map(fold_accents, glosses)),
            "english_frequency": min(_rarest_zipf(key), _HIGHEST_ZIPF) * (len(words) == 1),
            "table": float(key in whole),
            "table.strength": whole.get(key, 0.0),
            "table.first": float(whole.get(key) == strongest),
            "table.alike": float(key in whole and likeness(arabic, english) >= ALIKE),
            "table.words": sum(supported) * (len(words) > 1),
            "table.in_phrases": len({parts_of(part)[-1] for part in parts} & in_phrases),
        }
        if vowelled and key not in whole:
            features["vowelled.distance"] = distance(key, vowelled)
        yield english, features


def _rarest_zipf(english: str) -> float:
    return min(frequency("latin", part) for part in parts_of(english))


def _joined(arabic: str) -> str:
    return arabic.replace(" ", "")
