"""The embedded decoder's search over letters, monotone, for the papers' systems."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from oovtranslit.native.decoder.bindings import (
    ArpaCompiler,
    SearchSettings,
    TableCompiler,
    TranslationModel,
)
from oovtranslit.smt.arpa import arpa_lines, train_language_model, vocabulary_of
from oovtranslit.smt.compiled_models import compile_blocks

DecoderTexts = dict[str, np.ndarray]
"""Text files as UTF-8 bytes: a phrase table as "table", and ARPA models as "lm2", "lm3" etc."""

TRANSLATIONS = 30
"""How many table entries the search tries for one run of source letters."""
PHRASE_TABLE_WIDTH = 4
"""The scores of an extracted table: P(f|e), lex(f|e), P(e|f), lex(e|f)."""

END = "."
"""A last token of its own, since the decoder scores no word end after a silent letter."""

_PLAIN_TEXT = 0  # Moses' -inputtype
_LONGEST_PHRASE = 20
_ATTEMPTS_PER_STACK_ENTRY = 8
_BEAM_WIDTH = 15.0
_UNKNOWN_WEIGHT, _UNUSED_WEIGHT = 1.0, 0.0


class Derivation(NamedTuple):
    """The source and target tokens of each step, and a feature value for each weight."""

    steps: list[tuple[list[str], list[str]]]
    features: list[float]
    score: float

    @property
    def text(self) -> str:
        return "".join(token for _, target in self.steps for token in target)


def weight_vector(
    *, table: Sequence[float], languages: Sequence[float], length: float = 0, steps: float = 0
) -> list[float]:
    """A decoder's weights in order. As in Moses, a negative `length` favours long spellings."""
    return [*table, *languages, length, steps]


def build_texts(
    table: Iterable[str],
    targets: Iterable[Sequence[str]],
    *,
    orders: Sequence[int],
    table_width: int = 1,
    witten_bell: bool = False,
) -> DecoderTexts:
    """The lines of `table`, and a language model of `targets` for each of `orders`."""
    certain = " ".join(["1"] * table_width)
    texts = {"table": _to_bytes([*table, f"{END} ||| {END} ||| {certain}"])}
    sentences = [[*target, END] for target in targets]
    vocabulary = vocabulary_of(sentences)
    for order in orders:
        model = train_language_model(sentences, vocabulary, order, witten_bell=witten_bell)
        texts[f"lm{order}"] = _to_bytes(arpa_lines(model, vocabulary))
    return texts


def conditional(counts: Counter[tuple[str, str]]) -> dict[tuple[str, str], float]:
    """P(first | second) from the counts of (first, second)."""
    totals: Counter[str] = Counter()
    for (_, second), count in counts.items():
        totals[second] += count
    return {(first, second): count / totals[second] for (first, second), count in counts.items()}


def table_lines(probabilities: dict[tuple[str, str], float]) -> Iterator[str]:
    return (f"{source} ||| {target} ||| {p:.6g}" for (source, target), p in probabilities.items())


class LetterDecoder:
    """A stack search without reordering, whose steps native/decoder/stack_search.hpp explains."""

    def __init__(self, name: str, texts: DecoderTexts, weights: Sequence[float]) -> None:
        """`weights` are in the order of `weight_vector`. `name` is for error messages."""
        languages = [key for key in texts if key.startswith("lm")]
        length_slot, steps_slot = len(weights) - 2, len(weights) - 1
        unknown_slot, unused_slot = len(weights), len(weights) + 1
        width = length_slot - len(languages)
        if width < 1:
            raise ValueError("too few weights")
        self._feature_count = len(weights)
        self._weights = [*map(float, weights), _UNKNOWN_WEIGHT, _UNUSED_WEIGHT]
        self._model = TranslationModel(
            self._weights,
            word_slot=length_slot,
            phrase_slot=steps_slot,
            unknown_slot=unknown_slot,
            distortion_slot=unused_slot,
            input_slot=unused_slot,
        )
        compiler = TableCompiler(width)
        table = compile_blocks(compiler, [texts["table"].tobytes()], name)
        self._model.add_table(table, width, slot=0, limit=TRANSLATIONS)
        for slot, key in enumerate(languages, width):
            arrays = compile_blocks(ArpaCompiler(), [texts[key].tobytes()], f"{name}.{key}")
            self._model.add_language_model(arrays, slot)

    def paths(self, tokens: Sequence[str], nbest: int, beam: int = 50) -> list[Derivation]:
        """The best paths with distinct target tokens. A token that no entry covers is silent."""
        settings = SearchSettings(
            input_type=_PLAIN_TEXT,
            exclusive_markup=False,
            drop_unknown=True,
            distortion_limit=0,
            longest_phrase=_LONGEST_PHRASE,
            stack_size=beam,
            pop_limit=_ATTEMPTS_PER_STACK_ENTRY * beam,
            beam_width=_BEAM_WIDTH,
        )
        # Each column has one arc: the token, no input scores, and a length of one.
        columns = [[(token, (), 1)] for token in (*tokens, END)]
        found, _ = self._model.decode(settings, columns, markup=[], nbest=nbest, distinct=True)
        paths = []
        for (*segments, _end), features in found:
            steps = [(list(tokens[start:end]), text.split()) for start, end, text, *_ in segments]
            score = sum(w * value for w, value in zip(self._weights, features, strict=True))
            paths.append(Derivation(steps, features[: self._feature_count], score))
        return [path for path in paths if path.text]


def _to_bytes(lines: Iterable[str]) -> np.ndarray:
    return np.frombuffer("\n".join(lines).encode(), np.uint8)
