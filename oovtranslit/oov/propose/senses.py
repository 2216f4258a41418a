"""The lemmas that a word may be a form of, each with what the MT system says of its other forms."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from oovtranslit.oov.analyze.analysis import Analysis, Analyzer, Lemma, Number, Part
from oovtranslit.oov.analyze.derivations import derive
from oovtranslit.oov.analyze.guesses import without_endings, without_prefix
from oovtranslit.oov.analyze.typed_marks import agreement
from oovtranslit.oov.known_words import KnownWords, Translations
from oovtranslit.oov.propose.content_words import content_words, mean_the_same
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import prefix_splits
from oovtranslit.text.escaping import unescape
from oovtranslit.text.inflection import lemmas
from oovtranslit.text.scheme import Scheme

# A lemma that is this much rarer than the word's likeliest is not looked up.
_LEAST_SHARE = 0.002
# Weaker entries are mostly the better ones again, with a neighbouring word.
_ENTRIES_PER_FORM, _LEAST_SCORE = 4, -4.2
_SHARE_IF_OWN_GLOSS, _SHARE_IF_RIVALS_GLOSS = 0.7, 0.1
_ODDS_OF_AN_INFLECTED_NAME = 0.02


class Evidence(NamedTuple):
    """A table's entry for a form of the lemma.

    `weight` is its score, times the share of the form's uses that belong to this lemma.
    """

    form: str
    english: str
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


class Entry(NamedTuple):
    """All that is known of a word. `own` has the table's translations of the word itself."""

    senses: Sequence[Sense]
    own: Translations


class Lexicon:
    """Joins the analyser with the MT system's phrase table, if there is one."""

    def __init__(self, analyzer: Analyzer, known: KnownWords | None, scheme: Scheme) -> None:
        self._analyzer = analyzer
        self._known = known
        self._scheme = scheme

    def entries(self, words: Iterable[str]) -> dict[str, Entry]:
        """By word as typed. One look-up in the table serves all."""
        senses = {word: self._senses(word) for word in set(words)}
        lemmas = {sense.best.lemma for own in senses.values() for sense in own}
        forms = {lemma: lemma.forms() if self._known else () for lemma in lemmas}
        bare = {form for word in senses for form in _without_prefixes(word)}
        table = self.translations(bare.union(*forms.values()))
        return {
            word: Entry(
                [self._with_evidence(sense, word, forms[sense.best.lemma], table) for sense in own],
                table.get(normalize(word), []),
            )
            for word, own in senses.items()
        }

    def translations(self, phrases: Iterable[str]) -> dict[str, Translations]:
        """The table's entries for those of the normalised words or phrases that have any."""
        if self._known is None:
            return {}
        asked = {self._scheme.system_form(phrase): phrase for phrase in phrases}
        return {asked[phrase]: own for phrase, own in self._known.translations(asked).items()}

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
            guesses += [*without_endings(plain), *derive(plain, self._analyzer)]
        return likely + _group(guesses, is_guess=True)

    def _with_evidence(
        self, sense: Sense, word: str, forms: Sequence[str], table: Mapping[str, Translations]
    ) -> Sense:
        # The word without its prefix may be too rare a form to be among the lemma's.
        own_forms = [] if sense.is_guess else _without_prefixes(word)
        evidence = [
            entry
            for form in dict.fromkeys([*forms, *own_forms])
            if form in table
            for entry in self._evidence(sense.best, form, table[form])
        ]
        return sense._replace(evidence=evidence)

    def _evidence(self, own: Analysis, form: str, entries: Translations) -> Iterator[Evidence]:
        """A form may also be another word, and then so may each of its translations."""
        entries = [entry for entry in entries[:_ENTRIES_PER_FORM] if entry[1] > _LEAST_SCORE]
        analyses = self._analyzer(form) if entries and own.glosses else ()
        rivals = [analysis for analysis in analyses if analysis.lemma != own.lemma]
        if rivals and len(rivals) == len(analyses):
            return
        usual_share = 1 - _total(rivals) / _total(analyses) if rivals else 1.0
        rival_glosses = {gloss for rival in rivals for gloss in rival.glosses}
        for text, score in entries:
            english, share = unescape(text), usual_share
            if own.glosses and own.part is not Part.NAME and _has_a_name(english, own):
                continue
            if rivals and any(mean_the_same(english, gloss) for gloss in own.glosses):
                share = max(share, _SHARE_IF_OWN_GLOSS)
            elif any(mean_the_same(english, gloss) for gloss in rival_glosses):
                share *= _SHARE_IF_RIVALS_GLOSS
            yield Evidence(form, english, share * math.exp(score))


def _has_a_name(english: str, own: Analysis) -> bool:
    """A rare word is often aligned to a name beside it, and the pair then scores high."""
    unlisted = (word for word in content_words(english) if word.isalpha() and not lemmas(word))
    return any(word not in " ".join(own.glosses).lower() for word in unlisted)


def _total(analyses: Iterable[Analysis]) -> float:
    return sum(analysis.probability for analysis in analyses)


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
    return analysis._replace(probability=factor * analysis.probability)
