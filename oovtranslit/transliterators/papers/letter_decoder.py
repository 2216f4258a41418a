"""The embedded decoder's search over letters, monotone, for the papers' systems."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from oovtranslit.native.decoder.bindings import (
    ArpaCompiler,
    SearchSettings,
    TableCompiler,
    TranslationModel,
)
from oovtranslit.smt.arpa import arpa_lines, train_language_model, vocabulary_of
from oovtranslit.smt.compiled_models import compile_blocks
from oovtranslit.transliterators.base import Stored

# A last token of its own, since the decoder scores no word end after a silent letter.
_END = "."
_TRANSLATIONS = 30
_BEAM_WIDTH = 15.0


class Derivation(NamedTuple):
    """Source and target tokens of each step. Features: table, language models, length, steps."""

    steps: list[tuple[list[str], list[str]]]
    features: list[float]
    score: float

    @property
    def text(self) -> str:
        return "".join(token for _, target in self.steps for token in target)


def put_table(stored: Stored, name: str, lines: Iterable[str], width: int = 1) -> None:
    stored.put_text(f"{name}.table", [*lines, f"{_END} ||| {_END} ||| {' '.join('1' * width)}"])


def put_language_model(
    stored: Stored,
    name: str,
    words: Iterable[Sequence[str]],
    order: int,
    *,
    witten_bell: bool = False,
) -> None:
    """A decoder's language models count in the order in which they were put."""
    text = [[*word, _END] for word in words]
    vocabulary = vocabulary_of(text)
    model = train_language_model(text, vocabulary, order, witten_bell=witten_bell)
    stored.put_text(f"{name}.lm{order}", arpa_lines(model, vocabulary))


def conditional(counts: Counter[tuple[str, str]]) -> dict[tuple[str, str], float]:
    """P(first | second) from the counts of (first, second)."""
    totals: Counter[str] = Counter()
    for (_, given), count in counts.items():
        totals[given] += count
    return {pair: count / totals[pair[1]] for pair, count in counts.items()}


def table_lines(probabilities: dict[tuple[str, str], float]) -> Iterator[str]:
    return (f"{source} ||| {target} ||| {p:.6g}" for (source, target), p in probabilities.items())


class LetterDecoder:
    def __init__(self, stored: Stored, name: str, weights: Sequence[float]) -> None:
        """`weights`: one for each table score and language model, then for length and steps."""
        languages = [key for key in stored.arrays if key.startswith(f"{name}.lm")]
        self._weights = list(map(float, weights))
        size, width = len(weights), len(weights) - len(languages) - 2
        if width < 1:
            raise ValueError("too few weights")
        self._model = TranslationModel(
            [*weights, 1, 0],
            word_slot=size - 2,
            phrase_slot=size - 1,
            unknown_slot=size,
            distortion_slot=size + 1,
            input_slot=size + 1,
        )
        table = [stored.arrays[f"{name}.table"].tobytes()]
        self._model.add_table(
            compile_blocks(TableCompiler(width, False), table, name), width, 0, _TRANSLATIONS
        )
        for slot, key in enumerate(languages, width):
            arrays = compile_blocks(ArpaCompiler(), [stored.arrays[key].tobytes()], key)
            self._model.add_language_model(arrays, slot)

    def paths(self, tokens: Sequence[str], nbest: int, beam: int = 50) -> list[Derivation]:
        """The best paths with distinct target tokens. A token that no entry covers is silent."""
        settings = SearchSettings(
            input_type=0,
            exclusive_markup=False,
            drop_unknown=True,
            distortion_limit=0,
            longest_phrase=20,
            stack_size=beam,
            pop_limit=8 * beam,
            beam_width=_BEAM_WIDTH,
        )
        columns = [[(token, (), 1)] for token in (*tokens, _END)]
        paths = []
        for segments, features in self._model.decode(settings, columns, [], nbest, True)[0]:
            steps = [
                (list(tokens[start:end]), text.split()) for start, end, text, _, _ in segments[:-1]
            ]
            score = sum(w * x for w, x in zip([*self._weights, 1], features, strict=False))
            paths.append(Derivation(steps, features[: len(self._weights)], score))
        return [path for path in paths if path.text]
