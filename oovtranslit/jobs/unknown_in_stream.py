"""Notes the unknown words of the sentences that `translate` and `markup` read, as they come."""

from collections.abc import Iterable, Iterator
from functools import partial

from oovtranslit.bursts import in_bursts
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Sentence
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.token_check import with_token_check
from oovtranslit.runs.unknown_words import find_unknown_words


def with_unknown_words(
    sentences: Iterable[Sentence], settings: Settings, resources: Resources, *, is_live: bool
) -> Iterator[Sentence]:
    """Moses is asked about many sentences at once, and the check spans all the bursts."""
    look_up = partial(find_unknown_words, resources=resources)
    return with_token_check(in_bursts(look_up, sentences, is_live=is_live), settings, resources)
