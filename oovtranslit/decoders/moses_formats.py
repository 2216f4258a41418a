"""Translations, n-best entries and weights, as Moses prints them."""

from collections.abc import Iterator, Mapping

from oovtranslit.decoders.base import NbestEntry, Translation
from oovtranslit.smt.moses_ini import MosesConfig
from oovtranslit.smt.tuneable import in_printed_order, is_tuneable, tuneable_scores


def translation_line(translation: Translation, config: MosesConfig) -> str:
    line = _words(translation, config)
    if config.is_on("print-alignment-info"):
        line += "||| " + "".join(f"{source}-{target} " for source, target in translation.links)
    return line


def weight_lines(config: MosesConfig, weights: Mapping[str, list[float]]) -> Iterator[str]:
    """What `-show-weights` prints. Tuning scripts expect the n-best lists' order."""
    for feature in in_printed_order(config):
        if not is_tuneable(config, feature):
            yield f"{feature.name} UNTUNEABLE"
            continue
        own = weights[feature.name]
        tuned = tuneable_scores(config, feature, len(own))
        shown = (f"{w:.6f}" if at in tuned else "UNTUNEABLECOMPONENT" for at, w in enumerate(own))
        yield f"{feature.name}= {' '.join(shown)}"


class NbestFormat:
    """Only the scores that may be tuned are listed."""

    def __init__(self, config: MosesConfig, weights: Mapping[str, list[float]]) -> None:
        self._config = config
        self._listed = {
            feature.name: tuned
            for feature in in_printed_order(config)
            if (tuned := tuneable_scores(config, feature, len(weights[feature.name])))
        }

    def line(self, number: int, translation: Translation, scored: NbestEntry) -> str:
        features = []
        for name, positions in self._listed.items():
            values = scored.features[name]
            numbers = " ".join(f"{values[at] + 0:g}" for at in positions)  # + 0 turns -0 into 0
            features.append(f"{name}= {numbers}")
        words = _words(translation, self._config)
        return f"{number} ||| {words} ||| {' '.join(features)} ||| {scored.score:g}"


def _words(translation: Translation, config: MosesConfig) -> str:
    """With Moses' space after each word."""
    prefix = suffix = ""
    if config.is_on("mark-unknown"):
        prefix = config.first_value("unknown-word-prefix", "UNK")
        suffix = "".join(config.values("unknown-word-suffix") or [])
    text = ""
    for start, end, words, unknown in translation.segments:
        for word in words:
            text += f"{prefix}{word}{suffix} " if unknown else f"{word} "
        if words and config.is_on("report-segmentation"):
            text += f"|{start}-{end - 1}| "
    return text
