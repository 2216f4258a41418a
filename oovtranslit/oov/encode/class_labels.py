"""Lee 2014: the decoder sees the label `$name` for a tagged word, and no spellings."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager

from oovtranslit.decoders.base import Decoder
from oovtranslit.oov.decisions import Decision, Reason, Span
from oovtranslit.oov.encode.second_table import Entry, add_table
from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.progress import log
from oovtranslit.smt.moses_ini import MosesConfig
from oovtranslit.smt.name_class import NAME_CLASS
from oovtranslit.text.arabic import Token

_LABEL_ENTRY = Entry(NAME_CLASS, NAME_CLASS, probability=0.5)
_INPUT_FEATURE = "InputFeature num-features=1 num-input-features=1 real-word-count=0"
_LEAST_PROBABILITY = 1e-3
# Moses lists every path of this length, and each tagged word doubles them.
_LONGEST_PHRASE = 10


class ClassLabels:
    """The paper's `name_t`: the label stands in place of the word."""

    def request(
        self, sentence: Sentence, decisions: Sequence[Decision], context: Context
    ) -> str | None:
        labels = {span.positions: [Token(NAME_CLASS, span.raw)] for span in _tagged(decisions)}
        return sentence.rewrite(labels).text if labels else None

    def decoder(self, context: Context) -> AbstractContextManager[Decoder]:
        return _decoder_of_labels(context.resources.decoder.config, context)


@needs(Fact.TAGS)
class ConfusionNetwork:
    """The decoder chooses between the word and the label, each with the tagger's probability."""

    def request(
        self, sentence: Sentence, decisions: Sequence[Decision], context: Context
    ) -> str | None:
        tagged = _tagged(decisions)
        words = sentence.text.split(" ")
        columns = [f"{word} 1" for word in words]
        for span in tagged:
            word = words[span.start]
            as_name = sentence.tags[span.start].name
            as_word = max(1 - as_name, _LEAST_PROBABILITY)
            columns[span.start] = f"{word} {as_word:.4g} {NAME_CLASS} {as_name:.4g}"
        return "\n".join(columns) if tagged else None

    def decoder(self, context: Context) -> AbstractContextManager[Decoder]:
        """`table_weight` weighs the tagger's scores, unless the system has a weight for them."""
        config = context.resources.decoder.config
        if not any(feature.kind == "InputFeature" for feature in config.features):
            weights = [context.tuning.table_weight]
            config = config.with_feature(_INPUT_FEATURE, "InputFeature0", weights)
        longest = min(int(config.number("max-phrase-length", 20, least=1)), _LONGEST_PHRASE)
        config = config.with_flags({"inputtype": ["1"], "max-phrase-length": [str(longest)]})
        return _decoder_of_labels(config, context)


def _tagged(decisions: Sequence[Decision]) -> list[Span]:
    return [decision.span for decision in decisions if decision.span.reason is Reason.TAGGED]


@contextmanager
def _decoder_of_labels(config: MosesConfig, context: Context) -> Iterator[Decoder]:
    """A system that does not know the label gets it from a second table."""
    decoder, known = context.resources.decoder, context.resources.known
    if known and known.translations([NAME_CLASS]):
        yield decoder.with_config(config)
        return
    log.warning(
        "the system was trained without name classing, so %s comes from a second table and "
        "the language model does not know it; `train-mt --name-class` does better",
        NAME_CLASS,
    )
    with add_table(config, [_LABEL_ENTRY], context.tuning.table_weight) as extended:
        yield decoder.with_config(extended)
