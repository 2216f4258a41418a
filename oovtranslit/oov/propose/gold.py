"""The oracles' proposers, which know each name's spelling in the reference."""

from collections import Counter
from collections.abc import Iterator, Sequence

from oovtranslit.files.name_list import ListedName
from oovtranslit.oov.decisions import Decision, Option, Span
from oovtranslit.oov.propose.prepositions import vary_prepositions
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import PREFIXES
from oovtranslit.text.latin import fold_accents


def gold_spellings(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    """Each name as the reference spells it."""
    for span, gold in _gold_names_at(spans, context):
        prefix_words = PREFIXES[gold.prefix].english if gold.prefix in PREFIXES else []
        text = " ".join([*prefix_words, gold.name])
        option = Option(
            text, 0.0, "name", name=gold.name, stem=gold.token.removeprefix(gold.prefix)
        )
        yield Decision(span, vary_prepositions([option], span.raw))


def gold_spellings_in_our_list(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    """The right spelling if the transliterator offers it, and otherwise its first."""
    names = context.resources.names
    names.announce([span.raw for span in spans])
    for span, gold in _gold_names_at(spans, context):
        options = names.options(span.raw, context.tuning.nbest)
        right = (o for o in options if fold_accents(o.name) == fold_accents(gold.name))
        yield Decision(span, vary_prepositions([next(right, options[0])], span.raw))


def _gold_names_at(spans: Sequence[Span], context: Context) -> Iterator[tuple[Span, ListedName]]:
    """A word that comes again on its line takes its next listed spelling, or else its last."""
    mentions: Counter[tuple[int, str]] = Counter()
    for span in spans:
        line, word = span.sentence.number, normalize(span.raw)
        if listed := [name for name in context.gold_names.get(line, ()) if name.token == word]:
            yield span, listed[min(mentions[line, word], len(listed) - 1)]
            mentions[line, word] += 1
