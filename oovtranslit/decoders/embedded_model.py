"""Builds the embedded decoder's model from a `moses.ini`, or says why only Moses can read it."""

import math
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.reading import open_bytes
from oovtranslit.native.decoder.bindings import SearchSettings, TranslationModel
from oovtranslit.smt.compiled_models import load_arpa, load_table
from oovtranslit.smt.moses_ini import TABLE_KINDS, Feature, MosesConfig

_SINGLE_FEATURES = (
    "WordPenalty",
    "PhrasePenalty",
    "UnknownWordPenalty",
    "Distortion",
    "InputFeature",
)
_TABLE, _REORDERING = "PhraseDictionaryMemory", "LexicalReordering"
_LANGUAGE_MODELS = ("KENLM", "SRILM", "IRSTLM")
_REQUIRED_ARGUMENTS = {
    "factor": "0",
    "input-factor": "0",
    "output-factor": "0",
    "real-word-count": "0",
    "oov-feature": "0",
}
_FREE_ARGUMENTS = {
    *("name", "path", "num-features", "num-input-features", "table-limit", "type"),
    *("order", "lazyken", "load", "tuneable"),
}
_SETTINGS = {
    *("feature", "weight", "weight-overwrite", "mapping", "input-factors", "output-factors"),
    *("distortion-limit", "search-algorithm", "cube-pruning-pop-limit", "stack", "beam-threshold"),
    *("max-phrase-length", "inputtype", "xml-input", "drop-unknown", "threads", "verbose"),
    *("config", "input-file", "n-best-list", "output-unknowns", "report-segmentation"),
    *("mark-unknown", "unknown-word-prefix", "unknown-word-suffix", "print-alignment-info"),
    *("cube-pruning-deterministic-search", "decoding-graph-backoff"),
}
_MARKUP_MODES = ("pass-through", "ignore", "exclusive", "inclusive")
_ORIENTATIONS = 3
_ATTEMPTS_PER_STACK_ENTRY = 25
_LARGEST_STACK = 1e6
_LARGEST_WEIGHT = 1e6
_LEAST_BEAM_THRESHOLD = 1e-300  # stands in for 0, which has no logarithm
_MOST_DIGITS = 8
_BYTES_TO_SNIFF = 4096


class NeedsMosesError(InputError):
    def __init__(self, config: MosesConfig, what: str) -> None:
        super().__init__(
            f"{config.path}: the embedded decoder does not support {what}; "
            "use Moses (--moses PATH, or `moses` on PATH)"
        )


def search_settings(config: MosesConfig) -> SearchSettings:
    for name in (*config.sections, *config.flags):
        if name not in _SETTINGS and config.is_on(name):
            raise NeedsMosesError(config, f"the setting {name}")
    for name in ("input-factors", "output-factors", "decoding-graph-backoff"):
        if set(config.values(name) or []) - {"0"}:
            raise NeedsMosesError(config, f"{name} other than 0")
    if (algorithm := config.number("search-algorithm", 0)) > 1:
        raise NeedsMosesError(config, f"chart and syntax models (search-algorithm {algorithm:g})")
    if (mode := config.first_value("xml-input", "pass-through")) not in _MARKUP_MODES:
        raise NeedsMosesError(config, f"xml-input {mode}")
    stack = int(config.number("stack", 200, least=1, most=_LARGEST_STACK))
    pops = int(config.number("cube-pruning-pop-limit", 1000, least=1, most=_LARGEST_STACK))
    return SearchSettings(
        input_type=int(config.number("inputtype", 0, most=2)),
        exclusive_markup=mode == "exclusive",
        drop_unknown=config.is_on("drop-unknown"),
        distortion_limit=int(config.number("distortion-limit", -1, least=-1)),
        longest_phrase=int(config.number("max-phrase-length", 20, least=1)),
        stack_size=stack,
        pop_limit=pops if algorithm else stack * _ATTEMPTS_PER_STACK_ENTRY,
        beam_width=-math.log(
            max(config.number("beam-threshold", 1e-5, most=1), _LEAST_BEAM_THRESHOLD)
        ),
    )


def feature_weights(config: MosesConfig) -> dict[str, list[float]]:
    """Each feature's weights, in the order of the model's weight vector."""
    weights = {}
    for feature in config.features:
        _check_supported(config, feature)
        default = [1.0] if feature.kind == "UnknownWordPenalty" else []
        given = config.weights.get(feature.name, default)
        wanted = feature.arguments.get("num-features", "1")
        has_one_score = feature.kind not in (_TABLE, _REORDERING, "InputFeature")
        if str(len(given)) != wanted or not given or (has_one_score and len(given) != 1):
            raise InputError(
                f"{config.path}: {feature.name} has {len(given)} weight(s) for {wanted} score(s); "
                f"write them under [weight] as `{feature.name}= …`"
            )
        if feature.name in weights or max(map(abs, given)) > _LARGEST_WEIGHT:
            raise InputError(
                f"{config.path}: {feature.name} is named twice or overweighted; mend it"
            )
        weights[feature.name] = given
    return weights


def build_model(config: MosesConfig) -> TranslationModel:
    weights = feature_weights(config)
    _check_mapping(config)
    vector: list[float] = []
    slots = {}
    for feature in config.features:
        slots[feature.name] = len(vector)
        vector += weights[feature.name]
    # What the configuration lacks is scored into spare slots at the end, whose weights are 0.
    unused = len(vector)
    by_kind = {feature.kind: slots[feature.name] for feature in config.features}
    if config.number("inputtype", 0) and "InputFeature" not in by_kind:
        raise InputError(
            f"{config.path}: lattices and confusion networks need an input feature; add "
            "`InputFeature num-features=1 num-input-features=1 real-word-count=0` and its weight"
        )
    model = TranslationModel(
        vector + [0.0] * _ORIENTATIONS,
        word_slot=by_kind.get("WordPenalty", unused),
        phrase_slot=by_kind.get("PhrasePenalty", unused),
        unknown_slot=by_kind.get("UnknownWordPenalty", unused),
        distortion_slot=by_kind.get("Distortion", unused),
        input_slot=by_kind.get("InputFeature", unused),
    )
    for feature in config.features:
        slot, width = slots[feature.name], len(weights[feature.name])
        if feature.kind == _TABLE:
            limit = feature.arguments.get("table-limit", "20")
            if not (limit.isascii() and limit.isdigit() and len(limit) <= _MOST_DIGITS):
                raise InputError(f"{config.path}: table-limit={limit}; give a whole number")
            model.add_table(load_table(_text_file(config, feature), width), width, slot, int(limit))
        elif feature.kind == _REORDERING:
            backward, forward = _directions(config, feature, width)
            model.add_reordering(
                load_table(_text_file(config, feature), width, is_reordering=True),
                width,
                slot if backward else unused,
                slot + width - _ORIENTATIONS if forward else unused,
            )
        elif feature.kind in _LANGUAGE_MODELS:
            model.add_language_model(load_arpa(_text_file(config, feature)), slot)
    return model


def tables_only(config: MosesConfig) -> TranslationModel:
    """A model of the phrase tables alone, to look words up in."""
    tables = [feature for feature in config.features if feature.kind.startswith(TABLE_KINDS)]
    lines = []
    for table in tables:
        arguments = {**table.arguments, "name": table.name}
        lines.append(
            " ".join([table.kind, *(f"{key}={value}" for key, value in arguments.items())])
        )
    sections = {**config.sections, "feature": lines}
    return build_model(MosesConfig(config.path, sections, {**config.flags, "inputtype": ["0"]}))


def _check_supported(config: MosesConfig, feature: Feature) -> None:
    if feature.kind not in (*_SINGLE_FEATURES, _TABLE, _REORDERING, *_LANGUAGE_MODELS):
        raise NeedsMosesError(config, f"the feature {feature.kind}")
    kinds = [other.kind for other in config.features]
    if feature.kind in _SINGLE_FEATURES and kinds.count(feature.kind) > 1:
        raise NeedsMosesError(config, f"more than one {feature.kind}")
    for key, value in feature.arguments.items():
        if key not in _FREE_ARGUMENTS and _REQUIRED_ARGUMENTS.get(key) != value:
            raise NeedsMosesError(config, f"{key}={value} in {feature.name}")


def _check_mapping(config: MosesConfig) -> None:
    tables = sum(feature.kind == _TABLE for feature in config.features)
    if not tables:
        raise InputError(f"{config.path}: no phrase table; add a {_TABLE} feature")
    # A line is "path kind table", or "kind table" for path 0.
    steps = [["0", *line.split()][-3:] for line in config.sections.get("mapping", ["0 T 0"])]
    if steps != [[str(number), "T", str(number)] for number in range(tables)]:
        raise NeedsMosesError(config, "a [mapping] other than one path a table (0 T 0, 1 T 1, …)")


def _directions(config: MosesConfig, feature: Feature, width: int) -> tuple[bool, bool]:
    """Whether the reordering model looks backward, and whether it looks forward."""
    kind = feature.arguments.get("type", "")
    parts = set(kind.split("-"))
    directions = {"backward", "unidirectional", "forward", "bidirectional"}
    both = "bidirectional" in parts
    if parts - directions - {"wbe", "phrase", "allff"} != {"msd", "fe"}:
        raise NeedsMosesError(config, f"type={kind} in {feature.name}")
    if width != (2 * _ORIENTATIONS if both else _ORIENTATIONS):
        raise InputError(
            f"{config.path}: type={kind} does not have {width} scores; mend num-features"
        )
    return "forward" not in parts, both or "forward" in parts


def _text_file(config: MosesConfig, feature: Feature) -> Path:
    name = Path(feature.arguments.get("path", "")).name
    for path in config.model_files(feature):
        if path.name in (name, f"{name}.gz"):
            with open_bytes(path) as stream:
                if b"\0" not in stream.peek(_BYTES_TO_SNIFF):
                    return path
    raise NeedsMosesError(config, f"the binary model of {feature.name}")
