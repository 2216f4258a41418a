"""What the embedded decoder makes of each of Moses' settings: it obeys, ignores or refuses it."""

import math

from oovtranslit.errors import InputError
from oovtranslit.native.decoder.bindings import SearchSettings
from oovtranslit.smt.decoder_input import LATTICE
from oovtranslit.smt.moses_flags import SIDE_FILES
from oovtranslit.smt.moses_ini import Feature, MosesConfig

_OBEYED = {
    *("feature", "weight", "weight-overwrite", "mapping", "input-factors", "output-factors"),
    *("distortion-limit", "search-algorithm", "cube-pruning-pop-limit", "stack", "beam-threshold"),
    *("max-phrase-length", "inputtype", "xml-input", "drop-unknown", "threads", "verbose"),
    *("config", "input-file", "n-best-list", "output-unknowns", "report-segmentation"),
    *("mark-unknown", "unknown-word-prefix", "unknown-word-suffix", "print-alignment-info"),
    *("decoding-graph-backoff", "factor-delimiter", "show-weights"),
}
# None of these changes a derivation's score. They steer Moses' own pruning, caches and loading,
# or belong to a kind of decoding that another setting would have to turn on.
_IGNORED = {
    *("cube-pruning-deterministic-search", "cube-pruning-diversity", "cube-pruning-lazy-scoring"),
    *("stack-diversity", "early-discarding-threshold", "translation-option-threshold"),
    *("max-trans-opt-per-coverage", "max-partial-trans-opt", "disable-discarding"),
    *("n-best-factor", "time-out", "segment-time-out", "description", "text-type"),
    *("no-cache", "use-persistent-cache", "persistent-cache-size", "clean-lm-cache"),
    *("minphr-memory", "minlexr-memory", "use-alignment-info", "labeled-n-best-list"),
    *("ttable-limit", "distortion-file", "link-param-count"),
    *("mbr-size", "mbr-scale", "lmbr-p", "lmbr-r", "lmbr-thetas", "lmbr-map-weight"),
    *("lmbr-pruning-factor", "max-chart-span", "non-terminals", "rule-limit"),
}
# Side files and additions to the output, which the embedded decoder does not write.
_UNWRITTEN = {
    *(SIDE_FILES - _OBEYED),
    *("unpruned-search-graph", "include-lhs-in-search-graph", "print-all-derivations"),
    *("sort-word-alignment", "n-best-trees", "include-segmentation-in-n-best"),
    *("print-alignment-info-in-n-best", "include-alignment-in-n-best", "output-hypo-score"),
    *("report-all-factors", "report-all-factors-in-n-best", "report-segmentation-enriched"),
    *("print-id", "recover-input-path"),
}
_MARKUP_MODES = ("pass-through", "ignore", "exclusive", "inclusive")
_ATTEMPTS_PER_STACK_ENTRY = 25
_LARGEST_STACK = 1e6
_MOST_DIGITS = 12
_LEAST_BEAM_THRESHOLD = 1e-300  # stands in for 0, which has no logarithm


class NeedsMosesError(InputError):
    def __init__(self, config: MosesConfig, what: str) -> None:
        super().__init__(
            f"{config.path}: the embedded decoder does not support {what}; "
            "use Moses (--moses PATH, or `moses` on PATH)"
        )


def search_settings(config: MosesConfig) -> SearchSettings:
    _check_supported(config)
    stack = int(config.number("stack", 200, least=1, most=_LARGEST_STACK))
    pops = int(config.number("cube-pruning-pop-limit", 1000, least=1, most=_LARGEST_STACK))
    is_cube_pruning = config.number("search-algorithm", 0) == 1
    return SearchSettings(
        input_type=int(config.number("inputtype", 0)),
        exclusive_markup=config.first_value("xml-input", "") == "exclusive",
        drop_unknown=config.is_on("drop-unknown"),
        distortion_limit=int(config.number("distortion-limit", -1, least=-1)),
        longest_phrase=int(config.number("max-phrase-length", 20, least=1)),
        stack_size=stack,
        pop_limit=pops if is_cube_pruning else stack * _ATTEMPTS_PER_STACK_ENTRY,
        beam_width=-math.log(
            max(config.number("beam-threshold", 1e-5, most=1), _LEAST_BEAM_THRESHOLD)
        ),
    )


def unwritten_outputs(config: MosesConfig) -> list[str]:
    """The settings that ask for output which only Moses writes."""
    names = [name for name in sorted(_UNWRITTEN) if config.is_on(name)]
    if config.values("labeled-n-best-list") and not config.is_on("labeled-n-best-list"):
        names.append("labeled-n-best-list")
    return names


def whole_argument(config: MosesConfig, feature: Feature, key: str, default: int) -> int:
    text = feature.arguments.get(key, str(default))
    if not (text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS):
        raise InputError(f"{config.path}: {key}={text} in {feature.name}; give a whole number")
    return int(text)


def _check_supported(config: MosesConfig) -> None:
    for name in (*config.sections, *config.flags):
        if name not in _OBEYED | _IGNORED | _UNWRITTEN and config.is_on(name):
            raise NeedsMosesError(config, f"the setting {name}")
    for name in ("input-factors", "output-factors", "decoding-graph-backoff"):
        if set(config.values(name) or []) - {"0"}:
            raise NeedsMosesError(config, f"{name} other than 0")
    if (algorithm := config.number("search-algorithm", 0)) > 1:
        raise NeedsMosesError(config, f"chart and syntax models (search-algorithm {algorithm:g})")
    if config.number("inputtype", 0) > LATTICE:
        raise NeedsMosesError(config, "trees or forests as input (inputtype above 2)")
    if (mode := config.first_value("xml-input", "pass-through")) not in _MARKUP_MODES:
        raise NeedsMosesError(config, f"xml-input {mode}")
