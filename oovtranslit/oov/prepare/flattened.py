"""Tells the commonest prepositions from names in text that is typed with ي for ى.

Much of Egypt types so, and most Moses systems tokenise so. It turns على, "on", into the name Ali.
"""

from dataclasses import replace

from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.particles import NAMES_OR_PREPOSITIONS


@needs(Fact.TAGS)
def restore_prepositions(sentence: Sentence, context: Context) -> Sentence:
    """Only the raw forms change, so the decoder sees the same tokens."""
    if not context.resources.scheme.tokenized or any("ى" in token.raw for token in sentence.tokens):
        return sentence
    tokens = [
        token._replace(raw=NAMES_OR_PREPOSITIONS.get(token.raw, token.raw))
        if tag.name < 0.5
        else token
        for token, tag in zip(sentence.tokens, sentence.tags, strict=True)
    ]
    return replace(sentence, tokens=tokens)
