"""The embedded phrase-based decoder: Moses' model and configuration, with a search of its own."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple, Self

from oovtranslit.decoders.base import Decoder, NbestEntry, Segment, Translation
from oovtranslit.decoders.embedded_model import build_model, feature_weights
from oovtranslit.decoders.embedded_settings import search_settings
from oovtranslit.native.decoder.bindings import DamagedModelError, TranslationModel
from oovtranslit.parallel import ordered_map
from oovtranslit.smt.decoder_input import split_words
from oovtranslit.smt.factors import Factors, surface
from oovtranslit.smt.kenlm_file import damage_error
from oovtranslit.smt.moses_ini import MosesConfig
from oovtranslit.smt.tuneable import is_tuneable


class Decoded(NamedTuple):
    """A sentence's best derivations, and the words that have no one-word entry."""

    derivations: list[tuple[Translation, NbestEntry]]
    unknown_words: list[str]


class EmbeddedDecoder(Decoder):
    kind = "embedded"

    def __init__(self, config: MosesConfig, threads: int = 1, *, like: Self | None = None) -> None:
        """`like` lends its loaded model, if only the search settings differ."""
        self._settings = search_settings(config)  # first, since it names what only Moses reads
        super().__init__(config, threads)
        self._weights = feature_weights(config)
        self._model: TranslationModel
        if like and like.config.features == config.features and like._weights == self._weights:
            self._model = like._model
        else:
            self._model = build_model(config)
        self._has_factors = Factors.of(config).target_width > 1
        self._unlisted = {f.name for f in config.features if not is_tuneable(config, f)}

    @property
    def description(self) -> str:
        return "the embedded decoder"

    def translate(self, sentences: Iterable[str]) -> Iterator[Translation]:
        for decoded in ordered_map(self.decode, sentences, self.threads):
            best, _ = decoded.derivations[0]
            yield best

    def nbest(self, sentences: Iterable[str], size: int) -> Iterator[list[NbestEntry]]:
        decode = partial(self.decode, size=size, distinct=True)
        for decoded in ordered_map(decode, sentences, self.threads):
            yield [scored for _, scored in decoded.derivations]

    def with_config(self, config: MosesConfig) -> Self:
        return type(self)(config, self.threads, like=self)

    def decode(self, sentence: str, size: int = 1, distinct: bool = False) -> Decoded:
        columns, markup = self.parse(sentence)
        if self.markup_mode == "ignore":
            markup = []
        elif self._has_factors:  # Moses needs them in markup too, but no model here reads them
            markup = [option._replace(text=_surfaces(option.text)) for option in markup]
        try:
            found, unknown_words = self._model.decode(
                self._settings, columns, markup, size, distinct
            )
        except DamagedModelError as error:
            raise damage_error(error) from None
        derivations = []
        for segments, values in found:
            translation = _translation(segments)
            derivations.append((translation, self._nbest_entry(translation.words, values)))
        return Decoded(derivations, unknown_words)

    def _nbest_entry(self, words: list[str], values: list[float]) -> NbestEntry:
        """`values` holds all features' values in a row, in the order of the weights."""
        features = {}
        score, start = 0.0, 0
        for name, weights in self._weights.items():
            own = values[start : start + len(weights)]
            start += len(weights)
            score += sum(weight * value for weight, value in zip(weights, own, strict=True))
            if name not in self._unlisted:
                features[name] = own
        return NbestEntry(words, features, score)


def _surfaces(phrase: str) -> str:
    return " ".join(map(surface, split_words(phrase)))


def _translation(found: list[tuple[int, int, str, bool, str]]) -> Translation:
    """Turns each phrase's own word links into positions in the whole sentence."""
    segments, links = [], []
    written = 0
    for start, end, text, unknown, alignment in found:
        segments.append(Segment(start, end, split_words(text), unknown))
        for source, _, target in (link.partition("-") for link in alignment.split()):
            if source.isdecimal() and target.isdecimal():
                links.append((start + int(source), written + int(target)))
        written += len(segments[-1].words)
    return Translation(segments, links)
