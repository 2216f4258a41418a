"""Kashani's HMMs, whose states are English letter groups that emit Arabic ones."""

from collections import Counter
from collections.abc import Sequence

from oovtranslit.transliterators.base import Scored
from oovtranslit.transliterators.mixing import sum_duplicates
from oovtranslit.transliterators.papers.inventory import mark_edges, strip_marks
from oovtranslit.transliterators.papers.kashani_units import Unit
from oovtranslit.transliterators.papers.letter_decoder import (
    DecoderTexts,
    Derivation,
    LetterDecoder,
    build_texts,
    conditional,
    table_lines,
    weight_vector,
)

# Emissions and bigrams guide the search; the trigram model only rescores (equation 5.2).
_ORDERS = (2, 3)
_SEARCH_WEIGHTS = weight_vector(table=[1], languages=[1, 0])


class OnePass:
    """Writes the letters and the short vowels together."""

    def __init__(self, texts: DecoderTexts, *, beam: int, pool: int) -> None:
        self._decoder = LetterDecoder("first", texts, _SEARCH_WEIGHTS)
        self._beam, self._pool = beam, pool

    def candidates(self, word: str) -> Scored:
        paths = self._decoder.paths(word, self._pool, self._beam)
        return _best_first([(strip_marks(path.text), _trigram_score(path)) for path in paths])


class TwoPasses:
    """Phase one spells the written letters; phase two adds the short vowels to each result."""

    def __init__(
        self,
        first: DecoderTexts,
        second: DecoderTexts,
        *,
        beam: int,
        phase_one: int,
        phase_two: int,
    ) -> None:
        """Phase one keeps `phase_one` paths, and phase two `phase_two` for each of them."""
        self._first = LetterDecoder("first", first, _SEARCH_WEIGHTS)
        self._second = LetterDecoder("second", second, _SEARCH_WEIGHTS)
        self._beam, self._phase_one, self._phase_two = beam, phase_one, phase_two

    def candidates(self, word: str) -> Scored:
        scored = []
        for first in self._first.paths(word, self._phase_one, self._beam):
            tokens = [
                _phase_two_token("".join(arabic), strip_marks("".join(english)))
                for arabic, english in first.steps
            ]
            for second in self._second.paths(tokens, self._phase_two, self._beam):
                score = _trigram_score(first) + _trigram_score(second)
                scored.append((strip_marks(second.text), score))
        return _best_first(scored)


def train_one_pass(words: Sequence[list[Unit]]) -> DecoderTexts:
    return _train_hmm([[(" ".join(u.arabic), u.full) for u in word] for word in words])


def train_two_passes(words: Sequence[list[Unit]]) -> tuple[DecoderTexts, DecoderTexts]:
    first = [[(" ".join(u.arabic), u.written) for u in word] for word in words]
    second = [[(_phase_two_token(u.arabic, u.written), u.full) for u in word] for word in words]
    return _train_hmm(first), _train_hmm(second)


def _train_hmm(words: list[list[tuple[str, str]]]) -> DecoderTexts:
    """Each word is a list of (emission, state). Both are known, so counting is enough."""
    emitted: Counter[tuple[str, str]] = Counter()
    state_sequences = []
    for word in words:
        emissions = [emission for emission, _ in word]
        states = mark_edges([state for _, state in word])
        emitted.update(zip(emissions, states, strict=True))
        state_sequences.append(states)
    table = table_lines(conditional(emitted))
    return build_texts(table, state_sequences, orders=_ORDERS, witten_bell=True)


def _phase_two_token(arabic: str, written: str) -> str:
    """With phase one's letters in the token, phase two can only choose states that start so."""
    return f"{arabic}={written}"


def _trigram_score(path: Derivation) -> float:
    _emissions, bigram, trigram, *_ = path.features
    return path.score - bigram + trigram


def _best_first(scored: Scored) -> Scored:
    return sorted(sum_duplicates(scored).items(), key=lambda entry: -entry[1])
