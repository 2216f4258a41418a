"""The lemmas that a word may be a form of, each with what the MT system says of its other forms."""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from oovtranslit.memo import Memo
from oovtranslit.oov.analyze.analysis import Analysis, Analyzer, Lemma, Number, Part
from oovtranslit.oov.analyze.derivations import derive
from oovtranslit.oov.analyze.guesses import without_endings, without_prefix
from oovtranslit.oov.analyze.typed_marks import agreement
from oovtranslit.oov.known_words import KnownWords, Translations
from oovtranslit.oov.propose.content_words import gists
from oovtranslit.oov.propose.table_phrases import Phrase, table_phrase
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import prefix_splits
from oovtranslit.text.scheme import Scheme

# A lemma that is this much rarer than the word's likeliest is not looked up.
_LEAST_SHARE = 0.002
# Weaker entries are mostly the better ones again, with a neighbouring word.
_ENTRIES_PER_FORM, _LEAST_SCORE = 4, -4.2
_SHARE_IF_OWN_GLOSS, _SHARE_IF_RIVALS_GLOSS = 0.7, 0.1
_ODDS_OF_AN_INFLECTED_NAME = 0.02
_MOST_WORDS, _MOST_FORMS = 4_000, 40_000


class Evidence(Struct, frozen=True, gc=False):
    """A table's entry for a form of the lemma.

    `weight` is its score, times the share of the form's uses that belong to this lemma. There are
    many of these, and a struct is quicker to make than a named tuple.
    """

    form: str
    phrase: Phrase
    weight: float


class Sense(NamedTuple):
    """The analyses of a word that have one lemma and one gloss, the likeliest first."""

    analyses: Sequence[Analysis]
    evidence: Sequence[Evidence]
    is_guess: bool
    """It comes from a rule, and no dictionary vouches for it."""

    @property
    def best(self) -> Analysis:
        return self.analyses[0]

    @property
    def probability(self) -> float:
        return _total(self.analyses)


class _Form(Struct, frozen=True):
    """A word that the table has."""

    text: str
    strong: Sequence[tuple[Phrase, float]]
    """The translations that count as evidence, with their probabilities."""
    analyses: Sequence[Analysis]


class Lexicon:
    """Joins the analyser with the MT system's phrase table, if there is one."""

    def __init__(self, analyzer: Analyzer, known: KnownWords | None, scheme: Scheme) -> None:
        self._analyzer = analyzer
        self._known = known
        self._scheme = scheme
        self._entries: Memo[str, list[Sense]] = Memo(_MOST_WORDS)
        self._forms: Memo[str, _Form] = Memo(_MOST_FORMS)

    def senses(self, words: Iterable[str]) -> dict[str, list[Sense]]:
        """By word as typed. One look-up in the table serves all."""
        return self._entries.get_all(words, self._new_entries)

    def translations(self, phrases: Iterable[str]) -> dict[str, Translations]:
        """The table's entries for those of the normalised words or phrases that have any."""
        if self._known is None:
            return {}
        if not self._scheme.system_uses_buckwalter:
            return self._known.translations(list(phrases))
        asked = {self._scheme.system_form(phrase): phrase for phrase in phrases}
        return {asked[phrase]: own for phrase, own in self._known.translations(asked).items()}

    def _new_entries(self, words: Collection[str]) -> dict[str, list[Sense]]:
        senses = {word: self._senses(word) for word in words}
        asked = {word: [self._forms_of(sense, word) for sense in senses[word]] for word in words}
        wanted = set[str]().union(*chain(*asked.values()))
        forms = self._forms.get_all(wanted, self._new_forms)
        return {
            word: [
                _with_evidence(sense, filter(None, map(forms.get, its_forms)))
                for sense, its_forms in zip(senses[word], asked[word], strict=True)
            ]
            for word in words
        }

    def _senses(self, word: str) -> list[Sense]:
        plain = normalize(word)
        # Many writers leave the dots off a final ة.
        found = self._analyzer(plain) or self._analyzer(re.sub("ه$", "ة", plain))
        analyses = [_weigh(analysis, word) for analysis in found]
        senses = _group(analyses, is_guess=False)
        least = _LEAST_SHARE * max((sense.probability for sense in senses), default=0)
        likely = [sense for sense in senses if sense.probability >= least]
        # A guess adds nothing to an analysis that takes off the same prefix, or more.
        longest = max((len(sense.best.prefix.written) for sense in likely), default=-1)
        guesses = [guess for guess in without_prefix(plain) if len(guess.prefix.written) > longest]
        if not analyses:
            guesses += [*without_endings(plain), *derive(word, self._analyzer)]
        return likely + _group(guesses, is_guess=True)

    def _forms_of(self, sense: Sense, word: str) -> Collection[str]:
        if self._known is None:
            return ()
        # The word without its prefix may be too rare a form to be among the lemma's.
        own_forms = [] if sense.is_guess else _without_prefixes(word)
        return dict.fromkeys(chain(sense.best.lemma.forms(), own_forms))

    def _new_forms(self, texts: Collection[str]) -> dict[str, _Form]:
        """Only those that the table has."""
        forms = {}
        for text, translations in self.translations(texts).items():
            strong = [
                (table_phrase(english), math.exp(score))
                for english, score in translations[:_ENTRIES_PER_FORM]
                if score > _LEAST_SCORE
            ]
            forms[text] = _Form(text, strong, self._analyzer(text) if strong else ())
        return forms


def _with_evidence(sense: Sense, forms: Iterable[_Form]) -> Sense:
    own = sense.best
    evidence = [entry for form in forms if form.strong for entry in _evidence(own, form)]
    if own.glosses and own.part is not Part.NAME:
        glosses = " ".join(own.glosses).lower()
        # A rare word is often aligned to a name beside it, and the pair then scores high.
        evidence = [
            entry
            for entry in evidence
            if not entry.phrase.unlisted or all(word in glosses for word in entry.phrase.unlisted)
        ]
    return Sense(sense.analyses, evidence, sense.is_guess)


def _evidence(own: Analysis, form: _Form) -> list[Evidence]:
    """A form may also be another word, and then so may each of its translations."""
    analyses = form.analyses if own.glosses else ()
    rivals = [analysis for analysis in analyses if analysis.lemma.name != own.lemma.name]
    if not rivals:
        return [Evidence(form.text, phrase, weight) for phrase, weight in form.strong]
    if len(rivals) == len(analyses):
        return []
    usual_share = 1 - _total(rivals) / _total(analyses)
    own_gists = gists(*own.glosses)
    rival_gists = frozenset().union(*[gists(*rival.glosses) for rival in rivals])
    evidence = []
    for phrase, weight in form.strong:
        share = usual_share
        if not own_gists.isdisjoint(phrase.gists):
            share = max(share, _SHARE_IF_OWN_GLOSS)
        elif not rival_gists.isdisjoint(phrase.gists):
            share *= _SHARE_IF_RIVALS_GLOSS
        evidence.append(Evidence(form.text, phrase, share * weight))
    return evidence


def _total(analyses: Iterable[Analysis]) -> float:
    return sum([analysis.probability for analysis in analyses])


def _without_prefixes(word: str) -> list[str]:
    return [stem for _, stem in prefix_splits(normalize(word))]


def _group(analyses: Iterable[Analysis], *, is_guess: bool) -> list[Sense]:
    groups: dict[tuple[Lemma, Part, tuple[str, ...]], list[Analysis]] = defaultdict(list)
    for analysis in sorted(analyses, key=lambda analysis: -analysis.probability):
        groups[analysis.lemma, analysis.part, analysis.glosses].append(analysis)
    return [Sense(group, (), is_guess) for group in groups.values()]


def _weigh(analysis: Analysis, typed: str) -> Analysis:
    factor = agreement(analysis, typed)
    if analysis.part is Part.NAME and (analysis.pronoun or analysis.number is not Number.SINGULAR):
        factor *= _ODDS_OF_AN_INFLECTED_NAME
    return replace(analysis, probability=factor * analysis.probability)
