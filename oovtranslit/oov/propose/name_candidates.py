"""The ways to write a name in English, each with the features by which it is weighed.

A way is a split of the first word into a prefix and a name, and then English for the name: the
speller's, the phrase table's or the dictionary's.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from oovtranslit.oov.analyze.analysis import Part
from oovtranslit.oov.decide.acronyms import acronym_features, letter_stem
from oovtranslit.oov.decide.table_features import share_of_capitals
from oovtranslit.oov.decisions import ORGANISATION, PERSON, PLACE, Span
from oovtranslit.oov.known_words import Translations
from oovtranslit.oov.propose.content_words import FUNCTION_WORDS
from oovtranslit.oov.propose.weights import Features
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.select.name_words import uses_of
from oovtranslit.text.arabic import clean, normalize, tokenize
from oovtranslit.text.clitics import ARTICLE, Prefix, name_splits, typed_splits
from oovtranslit.text.escaping import unescape
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.name_cues import KIND_AFTER, cues_of
from oovtranslit.text.sounds import ALIKE, likeness
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.names.kinds import Kind
from oovtranslit.transliterators.staging import map_in_stages
from oovtranslit.transliterators.word_lists import frequency

_SPELLED_AS: dict[str, Kind | None] = {PERSON: "person", PLACE: "place", ORGANISATION: None}
_LOWEST_SCORE, _LOWEST_LOGPROB, _LOWEST_EVIDENCE = -6.0, -12.0, -20.0
_HIGHEST_ZIPF, _SHORT_STEM, _SURE = 4.0, 3, 0.9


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
    phrases = {_phrase(own) for arabic, _ in names for own in (arabic, *arabic.split())}
    table = resources.lexicon.translations(phrases)
    for span, own in zip(spans, splits, strict=True):
        best_evidence = max(spelled[split.arabic, split.kind].evidence for split in own)
        candidates = []
        for split in own:
            found = spelled[split.arabic, split.kind]
            shared = _split_features(split, span, table)
            shared["evidence"] = max(found.evidence - best_evidence, _LOWEST_EVIDENCE)
            candidates += [
                Candidate(split.prefix, split.arabic, english, shared | features)
                for english, features in _english(split, found, table, resources)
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


def _split_features(split: _Split, span: Span, table: dict[str, Translations]) -> Features:
    prefix, stem, whole = split.prefix, split.arabic.split()[0], span.raw.split()[0]
    uses = uses_of(stem)
    fame = max(uses.listed, uses.named, uses.place)
    features: Features = {
        "prefix.usual_odds": prefix.log_odds_on_a_name,
        f"article.{span.kind}": float(prefix.article),
        # Chance puts many short stems in the lists.
        "short_stem.fame" if len(stem) <= _SHORT_STEM else "stem.fame": fame,
        "stem.frequency": frequency("arabic", normalize(stem)),
        "stem.in_table": float(_phrase(stem) in table),
    }
    if prefix.english:
        cues = cues_of(span.sentence.tokens[span.start - 1].raw) if span.start else {}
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


def _english(
    split: _Split, found: Spellings, table: dict[str, Translations], resources: Resources
) -> Iterator[tuple[str, Features]]:
    arabic, words = split.arabic, split.arabic.split()
    logprobs = dict(zip(map(fold_accents, found.texts[::-1]), found.logprobs[::-1], strict=True))
    has_entry = any(_first_entry(words[at:], resources) for at in range(len(words)))
    whole = {} if has_entry else _names_in(table, arabic)
    of_words = [{} if has_entry else _names_in(table, word) for word in words]
    analyses = () if has_entry else resources.analyzer(normalize(arabic))
    glosses = [
        g
        for own in analyses
        if own.part is Part.NAME and not own.prefix.written
        for g in own.glosses
    ]
    strongest = max((_strength(score) for _, score in table.get(_phrase(arabic), [])), default=0)
    texts = [
        *found.texts,
        *glosses,
        *map(_capitalised, whole),
        *_mixed(found.texts[0], words, of_words),
    ]
    for key, english in {fold_accents(text): text for text in reversed(texts)}.items():
        parts = key.split()
        supported = [max(own.get(part, 0.0) for part in parts) for own in of_words]
        zipf = min(frequency("latin", part) for part in key.replace("-", " ").split() or [key])
        features = {
            "spelled": float(key in logprobs),
            "spelled.logprob": max(logprobs.get(key, 0.0), _LOWEST_LOGPROB),
            "spelled.first": float(english == found.texts[0]),
            f"spelled.logprob.{split.kind}": max(
                logprobs.get(key, _LOWEST_LOGPROB), _LOWEST_LOGPROB
            ),
            "unspelled.likeness": 0.0 if key in logprobs else likeness(arabic, english),
            "dictionary": float(key in map(fold_accents, glosses)),
            "english_frequency": min(zipf, _HIGHEST_ZIPF) * (len(words) == 1),
            "table": float(key in whole),
            "table.strength": whole.get(key, 0.0),
            "table.first": float(whole.get(key) == strongest),
            "table.alike": float(key in whole and likeness(arabic, english) >= ALIKE),
            "table.words": sum(supported) * (len(words) > 1),
        }
        yield english, features


def _names_in(table: dict[str, Translations], arabic: str) -> dict[str, float]:
    """The entries that could be names, without "the" and the like, and how strong each is."""
    names: dict[str, float] = {}
    for text, score in table.get(_phrase(arabic), []):
        words = fold_accents(unescape(text)).split()
        kept = [
            at for at, word in enumerate(words) if word not in FUNCTION_WORDS and word[0].isalpha()
        ]
        name = " ".join(words[kept[0] : kept[-1] + 1]) if kept else ""
        is_as_long = len(kept) == len(arabic.split())
        is_credible = likeness(arabic, name) >= ALIKE or (
            is_as_long and share_of_capitals(name) == 1
        )
        if name and score > _LOWEST_SCORE and is_credible:
            names.setdefault(name, _strength(score))
    return names


def _strength(score: float) -> float:
    return 1 - score / _LOWEST_SCORE


def _mixed(spelling: str, words: Sequence[str], of_words: Sequence[dict[str, float]]) -> list[str]:
    """The spelling, with the table's word wherever it has one that sounds right."""
    if len(spelling.split()) != len(words):
        return []
    parts = [
        next((_capitalised(name) for name in names if likeness(word, name) >= ALIKE), part)
        for word, names, part in zip(words, of_words, spelling.split(), strict=True)
    ]
    return [" ".join(parts)]


def _phrase(arabic: str) -> str:
    return " ".join(token.text for token in tokenize(arabic))


def _capitalised(name: str) -> str:
    words = (word if word in FUNCTION_WORDS else word.title() for word in name.split())
    return " ".join(words)
