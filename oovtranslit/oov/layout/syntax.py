"""Keeps a line of data or code well formed once its fields are in English."""

from collections.abc import Sequence

import regex

from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.fields import with_stand_ins
from oovtranslit.text.non_prose import reserved_signs

_INDENTATION = regex.compile(r"(?: [ \t]|\t)[ \t]*")
_STOP = regex.compile(r"""[.,:;!?،؛؟۔…][\s\p{Cf}"'”»)]*+$""")
_ADDED_STOPS = regex.compile(r"(?<!\.\p{Lu})[.,:;]++$")  # but for that of U.S.


@needs(Fact.PARTS)
def fitted_to_syntax(texts: Sequence[str], parts: Sequence[Sentence]) -> list[str]:
    """The English of a line's parts, indented as typed, with no sign that would end a field."""
    typed = ["".join(token.typed for token in part.tokens) for part in parts]
    reserved = reserved_signs("".join(typed)) if len(parts) > 1 else {}
    fitted, start = [], 0
    for text, part, own in zip(texts, parts, typed, strict=True):
        if not part.skipped:
            if (first_sign := start + len(own) - len(own.lstrip())) in reserved:
                text = with_stand_ins(_without_added_stops(text, own), reserved[first_sign])
            if start == 0 and (indentation := _INDENTATION.match(own)):
                text = indentation[0] + text
        fitted.append(text)
        start += len(own)
    return fitted


def _without_added_stops(text: str, source: str) -> str:
    """A system that learnt from sentences ends even one word with a full stop."""
    return text if _STOP.search(source) else _ADDED_STOPS.sub("", text) or text
