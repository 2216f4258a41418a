"""Lee 2014: after decoding, each `$name` and each copied word becomes its best spelling."""

from oovtranslit.decoders.base import Translation
from oovtranslit.oov.decisions import Outcome, in_source_order
from oovtranslit.oov.render.choices import spell_as_name
from oovtranslit.oov.stages import Context
from oovtranslit.smt.name_class import NAME_CLASS
from oovtranslit.text.arabic import has_arabic


def spell_labels(outcome: Outcome, context: Context) -> Outcome:
    sentence, translation = outcome.sentence, outcome.translation
    decisions = {decision.span.start: decision for decision in outcome.decisions}
    source_of = {target: source for source, target in translation.links if source in decisions}
    for at in translation.unknown_positions:
        # It lost the phrase that covered it when its neighbour became a label.
        if at not in decisions and has_arabic(sentence.tokens[at].raw):
            decisions[at] = spell_as_name(sentence, at, context)

    segments = []
    words_before = 0
    for segment in translation.segments:
        unspelled = [at for at in range(segment.start, segment.end) if at in decisions]
        words = []
        for target, word in enumerate(segment.words, words_before):
            if unspelled and (word == NAME_CLASS or segment.unknown):
                # A phrase may reorder its names; without links they keep the source's order.
                source = source_of[target] if source_of.get(target) in unspelled else unspelled[0]
                unspelled.remove(source)
                decisions[source] = decisions[source].choose_first()
                words += decisions[source].options[0].tokens(cased=context.resources.cased)
            elif word != NAME_CLASS or segment.unknown:
                words.append(word)
        words_before += len(segment.words)
        segments.append(segment._replace(words=words))
    return Outcome(sentence, in_source_order(list(decisions.values())), Translation(segments, []))
