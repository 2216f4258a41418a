"""Lee 2014: the decoder chooses between a tagged word and `$name` in a confusion network."""

from oovtranslit.methods.name_class import NameClass
from oovtranslit.oov.sentence import Decision, Sentence
from oovtranslit.oov.tuning import Tuning
from oovtranslit.smt.moses_ini import MosesConfig
from oovtranslit.smt.name_class import NAME_CLASS

_INPUT_FEATURE = "InputFeature num-features=1 num-input-features=1 real-word-count=0"
_LEAST_PROBABILITY = 1e-3
# Moses lists every path of this length, and each tagged word doubles them.
_LONGEST_PHRASE = 10


class Confusion(NameClass):
    """`table_weight` is also the weight of the tagger's scores, unless the system has its own."""

    defaults = Tuning(name_threshold=0.1, table_weight=0.2)
    tunable = ("name_threshold", "table_weight")

    def request(self, sentence: Sentence, decisions: list[Decision]) -> str | None:
        columns = [f"{token.text} 1" for token in sentence.tokens]
        tagged = self.tagged(sentence)
        for at, name in tagged.items():
            word = max(1 - name, _LEAST_PROBABILITY)
            columns[at] = f"{sentence.tokens[at].text} {word:.4g} {NAME_CLASS} {name:.4g}"
        return "\n".join(columns) if tagged else None

    def configure(self, config: MosesConfig) -> MosesConfig:
        if not any(feature.kind == "InputFeature" for feature in config.features):
            config = config.with_feature(
                _INPUT_FEATURE, "InputFeature0", [self.tuning.table_weight]
            )
        longest = min(int(config.number("max-phrase-length", 20, 1)), _LONGEST_PHRASE)
        return config.with_flags({"inputtype": ["1"], "max-phrase-length": [str(longest)]})
