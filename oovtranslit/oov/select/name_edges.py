"""Cuts ordinary words off the ends of a tagged name.

The tagger has learnt that any word can be a family name, so it lets a name run on. A neighbour
that is spelled and not translated is lost to the reader, so the ends get a second look.
"""

from oovtranslit.oov.analyze.analysis import Analysis, Analyzer, Number, Part, Person, Tense
from oovtranslit.oov.analyze.name_letters import probability_as_name
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.select import cues
from oovtranslit.oov.select.name_words import (
    OFTEN,
    SELDOM,
    VERY_OFTEN,
    first_word_splits,
    list_form,
    uses_as_name,
    uses_as_typed,
)
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import ARTICLE
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.places import Places
from oovtranslit.transliterators.word_lists import frequency

# On the Zipf scale. Rarer words of wordfreq's list are as often names.
_COMMON_WORD = 3.7
_SURE = 0.7
# A dictionary can read many a shorter foreign name as some word.
_SHORTEST_ANALYSED = 5
# With these odds, hardly a word of the dev lists of people passes for an inflected one.
_NEARLY_ALL, _ODDS_AGAINST_A_NAME = 0.9, 20
_NUNATION = "\u064b"


def trim(name: range, sentence: Sentence, resources: Resources) -> range:
    """At least one word stays."""
    analyzer = resources.analyzer
    if len(name) > 1 and resources.places and _ends_in_a_place(name, sentence, resources.places):
        name = name[:-1]
    name = _before_grammar(_after_description(name, sentence, analyzer), sentence, analyzer)
    while len(name) > 1 and _is_stray_start(name, sentence, analyzer):
        name = name[1:]
    while len(name) > 1 and _is_stray_end(name, sentence, analyzer):
        name = name[:-1]
    return name


def _ends_in_a_place(name: range, sentence: Sentence, places: Places) -> bool:
    """In "زار أوباما كوريا", Obama visits Korea. After a given name, a place is a surname."""
    before, word = (sentence.tokens[at].raw for at in name[-2:])
    is_a_surname = uses_as_name(before).named > 0 and not _awaits_family_name(before)
    return is_a_surname and uses_as_typed(word).named >= VERY_OFTEN and places.knows([Word(word)])


def _after_description(name: range, sentence: Sentence, analyzer: Analyzer) -> range:
    """باسم الوزارة, "for the ministry", looks like the start of the whole name that follows it."""
    for at in name[1:-2]:
        word, following = sentence.tokens[at].raw, sentence.tokens[at + 1].raw
        if (
            word.startswith(ARTICLE)
            and _is_ordinary(word, analyzer)
            and uses_as_typed(following).given
        ):
            return range(at + 1, name.stop)
    return name


def _before_grammar(name: range, sentence: Sentence, analyzer: Analyzer) -> range:
    """Only a name's first word can have a preposition, and none is a verb or has a pronoun."""
    stops = (at for at in name[1:] if _is_inflected(sentence.tokens[at].raw, analyzer))
    return range(name.start, next(stops, name.stop))


def _is_inflected(word: str, analyzer: Analyzer) -> bool:
    if uses_as_typed(word).listed:
        return False
    plain = normalize(word)
    analyses = analyzer(plain)
    total = sum(analysis.probability for analysis in analyses)
    inflected = sum(analysis.probability for analysis in analyses if _has_grammar(analysis))
    return inflected > max(_NEARLY_ALL * total, _ODDS_AGAINST_A_NAME * probability_as_name(plain))


def _has_grammar(analysis: Analysis) -> bool:
    # The pronoun ه is also how many people type the ة of a name.
    has_pronoun = analysis.pronoun not in (None, Person.HIM)
    is_definite_plural = analysis.prefix.article and analysis.number is not Number.SINGULAR
    is_present = analysis.part is Part.VERB and analysis.tense is not Tense.PAST
    return bool(analysis.prefix.preposition) or has_pronoun or is_definite_plural or is_present


def _is_stray_start(name: range, sentence: Sentence, analyzer: Analyzer) -> bool:
    word, following = (sentence.tokens[at].raw for at in name[:2])
    typed, as_name, next_uses = uses_as_typed(word), uses_as_name(word), uses_as_typed(following)
    if list_form(following) in cues.CLOSING_PARTICLES:
        return False
    is_whole_without = len(name) > 2 and next_uses.given > SELDOM
    if typed.given > SELDOM:  # حياة before a whole name, or وعد before a famous one
        is_famous = next_uses.named >= VERY_OFTEN and not next_uses.given
        return typed.ordinary > typed.given and (is_whole_without or is_famous)
    if as_name.given > SELDOM:  # لدينا is "we have" far more often than "to Dina"
        return typed.ordinary >= OFTEN
    is_place_or_description = typed.named > 0 or word.startswith(ARTICLE)
    return _is_ordinary(word, analyzer) or (
        is_whole_without and is_place_or_description and not as_name.listed
    )


def _is_stray_end(name: range, sentence: Sentence, analyzer: Analyzer) -> bool:
    before, word = (sentence.tokens[at].raw for at in name[-2:])
    if _NUNATION in word:
        return True
    typed, previous = uses_as_typed(word), uses_as_name(before)
    is_very_common = typed.ordinary >= VERY_OFTEN and typed.ordinary > typed.listed
    if _awaits_family_name(before):
        # حسن نية is "good faith", unless a title or a verb of saying announces a man.
        is_set_phrase = len(name) == 2 and previous.ordinary > SELDOM and typed.ordinary > SELDOM
        is_credible = not is_set_phrase or _is_announced(name, sentence)
        is_sure = word.startswith(ARTICLE) or (
            is_credible and sentence.tags[name[-1]].person >= _SURE
        )
        return not is_sure and _is_ordinary(word, analyzer)
    if not typed.listed and _is_well_known_place(word) and previous.named:
        return True
    if is_very_common:
        return typed.ordinary > typed.named + 1
    is_complete = previous.family > previous.given or previous.named > 0
    return (
        is_complete
        and _is_ordinary(word, analyzer)
        and not (word.startswith(ARTICLE) and len(name) > 2)
    )


def _is_announced(name: range, sentence: Sentence) -> bool:
    return name.start > 0 and cues.introduces_a_person(
        list_form(sentence.tokens[name.start - 1].raw)
    )


def _is_well_known_place(word: str) -> bool:
    """Or any other name that the text often has, but no list of people."""
    uses = [uses_as_typed(stem) for _, stem in first_word_splits(list_form(word))]
    return any(own.named >= OFTEN and not own.listed for own in uses)


def _awaits_family_name(word: str) -> bool:
    uses = uses_as_name(word)
    is_particle = list_form(word) in cues.LEADING_PARTICLES | cues.CLOSING_PARTICLES
    return is_particle or (uses.given > SELDOM and uses.given >= uses.family)


def _is_ordinary(word: str, analyzer: Analyzer) -> bool:
    """Whether the word is known, but hardly as a name."""
    uses = uses_as_typed(word)
    if uses.listed > SELDOM:
        return False
    if uses.named or uses.ordinary:
        return uses.ordinary > uses.named
    if uses_as_name(word).listed:
        return False
    if frequency("arabic", normalize(word)) > _COMMON_WORD:
        return True
    analyses = analyzer(normalize(word)) if len(word) >= _SHORTEST_ANALYSED else []
    return bool(analyses) and all(analysis.part is not Part.NAME for analysis in analyses)
