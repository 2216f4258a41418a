"""Builds the embedded decoder's model from a `moses.ini`, or says why only Moses can read it."""

import math
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.reading import open_bytes
from oovtranslit.native.decoder.bindings import TranslationModel
from oovtranslit.smt.compiled_models import load_arpa, load_reordering, load_table
from oovtranslit.smt.factors import SEPARATOR
from oovtranslit.smt.kenlm_file import MAGIC as KENLM_MAGIC
from oovtranslit.smt.kenlm_file import open_kenlm
from oovtranslit.smt.moses_ini import Feature, MosesConfig
from oovtranslit.smt.reordering import ReorderingType, parse_reordering_type

_SINGLE_FEATURES = (
    "WordPenalty",
    "PhrasePenalty",
    "UnknownWordPenalty",
    "Distortion",
    "InputFeature",
)
_TABLE, _REORDERING = "PhraseDictionaryMemory", "LexicalReordering"
_LANGUAGE_MODELS = ("KENLM", "SRILM", "IRSTLM")
_ALLOWED_VALUES = {
    "factor": ("0",),
    "input-factor": ("0",),
    "output-factor": ("0",),
    "real-word-count": ("0",),
    "oov-feature": ("0", "false"),
}
_FREE_ARGUMENTS = {
    *("name", "path", "num-features", "num-input-features", "table-limit", "type"),
    *("order", "dub", "lazyken", "load", "default-scores", "tuneable", "tuneable-components"),
    *("verbosity", "filterable", "cache-size"),
}
# How the language models of other toolkits begin.
_OTHER_FORMATS = {
    (b"SRILM_BINARY",): "SRILM's binary format",
    (b"blmt", b"Qblmt"): "IRSTLM's binary format",
    (b"iARPA",): "IRSTLM's intermediate format iARPA",
    (b"qARPA",): "IRSTLM's quantised format qARPA",
    (b"LMINTERPOLATION", b"LMMACRO", b"LMCLASS"): "IRSTLM's combined models",
}
_SRILM_LEAST_LOGPROB = -100  # Moses' floor, which words without a probability fall to
_IRSTLM_MISSING_LOG10 = -7
_LARGEST_WEIGHT = 1e6
_MOST_DIGITS = 12
_BYTES_TO_SNIFF = 4096


class NeedsMosesError(InputError):
    def __init__(self, config: MosesConfig, what: str) -> None:
        super().__init__(
            f"{config.path}: the embedded decoder does not support {what}; "
            "use Moses (--moses PATH, or `moses` on PATH)"
        )


def feature_weights(config: MosesConfig) -> dict[str, list[float]]:
    """Each feature's weights, in the order of the model's weight vector."""
    for feature in config.features:
        _check_supported(config, feature)
    weights = {}
    for feature in config.features:
        default = [1.0] if feature.kind == "UnknownWordPenalty" else []
        given = config.weights.get(feature.name, default)
        wanted = feature.arguments.get("num-features", "1")
        if feature.kind == _REORDERING:  # as in Moses, the type overrules num-features
            wanted = str(_reordering_type(config, feature).weight_count)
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
    if config.first_value("factor-delimiter", SEPARATOR) != SEPARATOR:
        raise NeedsMosesError(config, f"a factor-delimiter other than {SEPARATOR}")
    vector: list[float] = []
    slots = {}
    for feature in config.features:
        slots[feature.name] = len(vector)
        vector += weights[feature.name]
    # What the configuration lacks is scored into a spare slot at the end, whose weight is 0.
    unused = len(vector)
    by_kind = {feature.kind: slots[feature.name] for feature in config.features}
    if config.number("inputtype", 0) and "InputFeature" not in by_kind:
        raise InputError(
            f"{config.path}: lattices and confusion networks need an input feature; add "
            "`InputFeature num-features=1 num-input-features=1 real-word-count=0` and its weight"
        )
    model = TranslationModel(
        [*vector, 0.0],
        word_slot=by_kind.get("WordPenalty", unused),
        phrase_slot=by_kind.get("PhrasePenalty", unused),
        unknown_slot=by_kind.get("UnknownWordPenalty", unused),
        distortion_slot=by_kind.get("Distortion", unused),
        input_slot=by_kind.get("InputFeature", unused),
    )
    for feature in config.features:
        slot, width = slots[feature.name], len(weights[feature.name])
        if feature.kind == _TABLE:
            has_factors = _has_spare_factors(feature)
            arrays = load_table(_text_file(config, feature), width, has_factors=has_factors)
            model.add_table(arrays, width, slot, _whole_number(config, feature, "table-limit", 20))
        elif feature.kind == _REORDERING:
            _add_reordering(model, config, feature, slot)
        elif feature.kind in _LANGUAGE_MODELS:
            _add_language_model(model, config, feature, slot)
    return model


def tables_only(config: MosesConfig) -> TranslationModel:
    """A model of the phrase tables alone, to look words up in."""
    tables = [feature for feature in config.features if feature.is_table]
    return build_model(config.with_features(tables).with_flags({"inputtype": ["0"]}))


def _check_supported(config: MosesConfig, feature: Feature) -> None:
    if feature.kind not in (*_SINGLE_FEATURES, _TABLE, _REORDERING, *_LANGUAGE_MODELS):
        raise NeedsMosesError(config, f"the feature {feature.kind}")
    kinds = [other.kind for other in config.features]
    if feature.kind in _SINGLE_FEATURES and kinds.count(feature.kind) > 1:
        raise NeedsMosesError(config, f"more than one {feature.kind}")
    for key, value in feature.arguments.items():
        is_free = key in _FREE_ARGUMENTS or (key == "output-factor" and _has_spare_factors(feature))
        if not is_free and value.lower() not in _ALLOWED_VALUES.get(key, ()):
            raise NeedsMosesError(config, f"{key}={value} in {feature.name}")


def _has_spare_factors(feature: Feature) -> bool:
    """Whether a table has target factors after the words. Any feature that reads one is refused."""
    return feature.kind == _TABLE and feature.arguments.get("output-factor", "").startswith("0,")


def _check_mapping(config: MosesConfig) -> None:
    tables = sum(feature.kind == _TABLE for feature in config.features)
    if not tables:
        raise InputError(f"{config.path}: no phrase table; add a {_TABLE} feature")
    if config.steps != [[str(number), "T", str(number)] for number in range(tables)]:
        raise NeedsMosesError(config, "a [mapping] other than one path a table (0 T 0, 1 T 1, …)")


def _reordering_type(config: MosesConfig, feature: Feature) -> ReorderingType:
    text = feature.arguments.get("type", "")
    if not (kind := parse_reordering_type(text)):
        raise InputError(
            f"{config.path}: type={text} in {feature.name} is no reordering type; "
            "write one like wbe-msd-bidirectional-fe-allff"
        )
    return kind


def _add_reordering(
    model: TranslationModel, config: MosesConfig, feature: Feature, slot: int
) -> None:
    kind, path = _reordering_type(config, feature), _text_file(config, feature)
    # Whatever the type says, Moses matches a table's target phrases if given an output factor.
    lists_targets = _first_bytes(path).split(b"\n")[0].count(b"|||") > 1
    has_targets = kind.has_targets or (lists_targets and "output-factor" in feature.arguments)
    model.add_reordering(
        load_reordering(path, kind.column_count, has_targets=has_targets),
        width=kind.column_count,
        has_targets=has_targets,
        backward=[(column, slot + weight) for column, weight in kind.scores("backward")],
        forward=[(column, slot + weight) for column, weight in kind.scores("forward")],
        defaults=_default_scores(config, feature, kind),
        is_hierarchical=kind.is_hierarchical,
    )


def _default_scores(config: MosesConfig, feature: Feature, kind: ReorderingType) -> list[float]:
    """The log scores of the phrases that a reordering table lacks, if the feature gives any."""
    if (text := feature.arguments.get("default-scores")) is None:
        return []
    try:
        scores = [math.log(float(word)) for word in text.split(",")]
    except ValueError:
        scores = []
    if len(scores) != kind.column_count or not all(map(math.isfinite, scores)):
        raise InputError(
            f"{config.path}: default-scores={text} in {feature.name}; "
            f"give {kind.column_count} probabilities above 0, with commas between them"
        )
    return scores


def _add_language_model(
    model: TranslationModel, config: MosesConfig, feature: Feature, slot: int
) -> None:
    """An ARPA file is scored as Moses scores it with the toolkit that the feature names."""
    path = _named_file(config, feature)
    start = _first_bytes(path)
    for beginnings, name in _OTHER_FORMATS.items():
        if start.lstrip().startswith(beginnings):
            raise NeedsMosesError(
                config, f"{name} ({path.name}, which its toolkit can write as ARPA)"
            )
    if start.startswith(KENLM_MAGIC):
        model.add_binary_language_model(open_kenlm(path), slot)
    elif b"\0" in start:
        raise InputError(
            f"{path}: neither an ARPA file nor a binary model in KenLM's format; "
            f"copy it again, or mend the path of {feature.name}"
        )
    elif feature.kind == "SRILM":
        arrays = load_arpa(path, highest_order=_whole_number(config, feature, "order", 0))
        model.add_language_model(
            arrays, slot, least_logprob=_SRILM_LEAST_LOGPROB, repeats_begin=True
        )
    elif feature.kind == "IRSTLM":
        arrays = load_arpa(
            path,
            highest_order=_whole_number(config, feature, "order", 0),
            missing_log10=_IRSTLM_MISSING_LOG10,
            all_words=_whole_number(config, feature, "dub", 0),
        )
        model.add_language_model(arrays, slot, repeats_begin=True)
    else:
        model.add_language_model(load_arpa(path), slot)


def _whole_number(config: MosesConfig, feature: Feature, key: str, default: int) -> int:
    text = feature.arguments.get(key, str(default))
    if not (text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS):
        raise InputError(f"{config.path}: {key}={text} in {feature.name}; give a whole number")
    return int(text)


def _text_file(config: MosesConfig, feature: Feature) -> Path:
    path = _named_file(config, feature)
    if b"\0" in _first_bytes(path):
        raise NeedsMosesError(config, f"the binary table of {feature.name} ({path.name})")
    return path


def _named_file(config: MosesConfig, feature: Feature) -> Path:
    """The file at the feature's path, perhaps gzipped. Other endings belong to binary tables."""
    name = Path(feature.arguments.get("path", "")).name
    files = config.model_files(feature)
    for path in files:
        if path.name in (name, f"{name}.gz"):
            return path
    if feature.kind in _LANGUAGE_MODELS:
        raise InputError(
            f"{config.path}: {feature.name} needs the file {name}, but there is only "
            f"{files[0].name}; mend its path="
        )
    raise NeedsMosesError(config, f"the binary table of {feature.name} ({files[0].name})")


def _first_bytes(path: Path) -> bytes:
    with open_bytes(path) as stream:
        start = stream.read(_BYTES_TO_SNIFF)
    if start.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        raise InputError(f"{path}: a model must be UTF-8 text, and this is UTF-16; convert it")
    return start
