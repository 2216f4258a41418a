"""The encoders that tell the decoder of no options."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

from oovtranslit.decoders.base import Decoder
from oovtranslit.oov.decisions import Decision
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context


class FirstPass:
    """No second pass. A sentence that has had no first pass is decoded as it stands."""

    def request(self, sentence: Sentence, decisions: Sequence[Decision], context: Context) -> None:
        return None

    def decoder(self, context: Context) -> AbstractContextManager[Decoder]:
        return nullcontext(context.resources.decoder)


class DropUnknown:
    """Moses' -drop-unknown, on the sentences that have unknown words."""

    def request(
        self, sentence: Sentence, decisions: Sequence[Decision], context: Context
    ) -> str | None:
        return sentence.text if sentence.unknown else None

    def decoder(self, context: Context) -> AbstractContextManager[Decoder]:
        return nullcontext(context.resources.decoder.with_flags(drop_unknown="true"))
