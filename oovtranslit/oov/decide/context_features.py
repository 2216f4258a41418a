"""What the rest of the sentence says of a span.

An ordinary word is likely a village if it stands in a list of villages, or "north of Hama".
"""

from collections.abc import Iterator, Sequence
from itertools import islice

from oovtranslit.oov.propose.weights import Features
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import Token, has_arabic
from oovtranslit.text.name_cues import locates_a_place

_MOST_ITEMS, _NEAR, _MOST_NAMES_NEAR = 3, 6, 3.0
_CONJUNCTIONS = ("و", "أو", "او")
_BEFORE_A_LOCATION = (",", "،", "(", "في")


def context_features(span: range, sentence: Sentence) -> Features:
    tags = sentence.tags
    near = [*tags[max(span.start - _NEAR, 0) : span.start], *tags[span.stop : span.stop + _NEAR]]
    return {
        "places_near": min(sum(tag.place for tag in near), _MOST_NAMES_NEAR),
        "people_near": min(sum(tag.person for tag in near), _MOST_NAMES_NEAR),
        **_of_items("earlier", _earlier_items(span.start, sentence), sentence),
        **_of_items("later", _later_items(span.stop, sentence), sentence),
        **_of_location(span.stop, sentence),
    }


def _of_items(side: str, positions: Iterator[int], sentence: Sentence) -> Features:
    items = list(islice(positions, _MOST_ITEMS))
    if not items:
        return {}
    tags = [sentence.tags[at] for at in items]
    return {
        f"{side}.items": len(items),
        f"{side}.nearest_name": tags[0].name,
        f"{side}.nearest_place": tags[0].place,
        f"{side}.names": sum(tag.name for tag in tags),
        f"{side}.places": sum(tag.place for tag in tags),
        f"{side}.unknown": sum(at in sentence.unknown for at in items),
    }


def _earlier_items(start: int, sentence: Sentence) -> Iterator[int]:
    """The last word of each earlier item, if what begins at `start` goes on with a list."""
    tokens = sentence.tokens
    while start > 0 and _starts_an_item(start, tokens):
        start -= 2 if _separates(tokens[start - 1].raw) else 1
        if start < 0 or not has_arabic(tokens[start].raw):
            return
        yield start
        while start > 0 and sentence.tags[start].later > 0.5:
            start -= 1


def _later_items(end: int, sentence: Sentence) -> Iterator[int]:
    """The first word of each later item, if a list goes on at `end`."""
    tokens = sentence.tokens
    while end < len(tokens):
        end += _separates(tokens[end].raw)
        if end == len(tokens) or not (has_arabic(tokens[end].raw) and _starts_an_item(end, tokens)):
            return
        yield end
        end += 1
        while end < len(tokens) and sentence.tags[end].later > 0.5:
            end += 1


def _starts_an_item(at: int, tokens: Sequence[Token]) -> bool:
    return tokens[at].raw.startswith("و") or _separates(tokens[at - 1].raw)


def _separates(word: str) -> bool:
    return word in _CONJUNCTIONS or not (word[0].isalnum() or word in '."«»()')


def _of_location(end: int, sentence: Sentence) -> Features:
    """Of words such as "north of Hama" or "in Idlib province" after the span."""
    following = (at for at in range(end, min(end + 3, len(sentence.tokens))))
    at = next((at for at in following if sentence.tokens[at].raw not in _BEFORE_A_LOCATION), None)
    if at is None or not locates_a_place(sentence.tokens[at].raw):
        return {}
    places = [tag.place for tag in sentence.tags[at + 1 : at + 3]]
    return {"located": 1.0, "located_by_a_place": max(places, default=0.0)}
