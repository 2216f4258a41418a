"""Proposes the English for the spans that were read as names."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from oovtranslit.files.truecase_model import bundled_truecaser
from oovtranslit.oov.decide.surnames import find_surname, surname_of
from oovtranslit.oov.decisions import NAMES, PERSON, Decision, Option, Span
from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.propose.name_candidates import Candidate, name_candidates
from oovtranslit.oov.propose.name_reader import close_options, merge_options
from oovtranslit.oov.propose.prepositions import vary_prepositions
from oovtranslit.oov.propose.table_names import mostly_writes, parts_of, phrases_at
from oovtranslit.oov.propose.weights import score
from oovtranslit.oov.render.capitals import cased_option
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import ARTICLE, Prefix
from oovtranslit.transliterators.mixing import log_sum

_ENGLISH_ARTICLES = ("al", "el")
_MOST_RUNNERS_UP = 5
_SURE_SCORE = -0.5


@needs(Fact.READINGS)
def names(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    """A bare surname is spelled as in the document's first full mention of that person."""
    spans, nbest = [span for span in spans if span.kind in NAMES], context.tuning.nbest
    ranked = [*map(_ranked, name_candidates(spans, nbest, context.resources))]
    full_names: dict[str | int, dict[str, list[Option]]] = defaultdict(dict)
    for span, options in zip(spans, ranked, strict=True):
        if span.kind == PERSON and (surname := surname_of(span.raw.split())):
            full_names[span.sentence.document_key].setdefault(surname, options)
    for span, options in zip(spans, ranked, strict=True):
        people = full_names[span.sentence.document_key]
        if _table_agrees(span, options[0], context):
            span = replace(span, forced=False)
        if not span.forced and _is_settled(span, options[0], context):
            yield Decision(span)
        elif len(span.positions) > 1:
            yield _one_spelling(span, options)
        elif found := find_surname(span.raw, people, respelled=span.start in span.sentence.unknown):
            yield _one_spelling(span, _as_surname(*found))
        else:
            yield Decision(span, vary_prepositions(close_options(options, nbest), span.typed))


def _ranked(candidates: Sequence[Candidate]) -> list[Option]:
    scores = [score("spelling", candidate.features) for candidate in candidates]
    total = log_sum(scores)
    return merge_options(
        [
            _option(own.prefix, own.arabic, own.english, own_score - total)
            for own, own_score in zip(candidates, scores, strict=True)
        ]
    )


def _table_agrees(span: Span, best: Option, context: Context) -> bool:
    """Whether the table writes this name in its longer phrases, or else for the word alone.

    Only then may it compete. A name that is also a word has its meanings there too.
    """
    if len(span.positions) > 1 or span.start in span.sentence.unknown:
        return False
    look_up = context.resources.lexicon.translations
    table = look_up(phrases_at(span)) or look_up([normalize(span.raw)])
    return bool(table) and mostly_writes(best.stem, best.name, table)


def _is_settled(span: Span, best: Option, context: Context) -> bool:
    """The table is sure of the name, and knows its place in the sentence better."""
    word = normalize(span.raw)
    entries = context.resources.lexicon.translations([word]).get(word)
    if not entries or entries[0][1] < _SURE_SCORE:
        return False
    truecaser = bundled_truecaser()
    is_cased_alike = truecaser.form(best.name.lower()) == cased_option(best, truecaser)
    return is_cased_alike and best.text.lower() in parts_of(entries[0][0])


def _option(prefix: Prefix, arabic: str, english: str, logprob: float) -> Option:
    return Option(" ".join([*prefix.english, english]), logprob, "name", english, normalize(arabic))


def _one_spelling(span: Span, options: Sequence[Option]) -> Decision:
    """The decoder gets no other, since its language model would choose the commoner words."""
    best = vary_prepositions(options[:1], span.typed.replace(" - ", "-"))
    return Decision(span, best, runners_up=options[1 : _MOST_RUNNERS_UP + 1])


def _as_surname(prefix: Prefix, arabic: str, full_names: Sequence[Option]) -> list[Option]:
    """The last word of each, with its article if that is written apart."""
    options = []
    for full_name in full_names:
        *others, last = full_name.name.split()
        if arabic.startswith(ARTICLE) and others and others[-1].lower() in _ENGLISH_ARTICLES:
            last = f"{others[-1]} {last}"
        options.append(_option(prefix, arabic, last, full_name.logprob))
    first, *rest = options
    return [first, *merge_options([option for option in rest if option.name != first.name])]
