"""Builds the embedded decoder's model from a `moses.ini`, or says why only Moses can read it."""

from oovtranslit.decoders.embedded_language_models import add_language_model
from oovtranslit.decoders.embedded_phrase_tables import (
    PHRASE_TABLES,
    TEXT_TABLE,
    add_phrase_table,
    has_spare_factors,
)
from oovtranslit.decoders.embedded_reordering import add_reordering, reordering_type
from oovtranslit.decoders.embedded_settings import NeedsMosesError
from oovtranslit.errors import InputError
from oovtranslit.native.decoder.bindings import TranslationModel
from oovtranslit.smt.factors import SEPARATOR
from oovtranslit.smt.moses_ini import Feature, MosesConfig

_SINGLE_FEATURES = (
    "WordPenalty",
    "PhrasePenalty",
    "UnknownWordPenalty",
    "Distortion",
    "InputFeature",
)
_REORDERING = "LexicalReordering"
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
_LARGEST_WEIGHT = 1e6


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
            wanted = str(reordering_type(config, feature).weight_count)
        has_one_score = feature.kind not in (*PHRASE_TABLES, _REORDERING, "InputFeature")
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
        if feature.kind in PHRASE_TABLES:
            add_phrase_table(model, config, feature, slot, width)
        elif feature.kind == _REORDERING:
            add_reordering(model, config, feature, slot)
        elif feature.kind in _LANGUAGE_MODELS:
            add_language_model(model, config, feature, slot)
    return model


def tables_only(config: MosesConfig) -> TranslationModel:
    """A model of the phrase tables alone, to look words up in."""
    tables = [feature for feature in config.features if feature.is_table]
    return build_model(config.with_features(tables).with_flags({"inputtype": ["0"]}))


def _check_supported(config: MosesConfig, feature: Feature) -> None:
    if feature.kind not in (*_SINGLE_FEATURES, *PHRASE_TABLES, _REORDERING, *_LANGUAGE_MODELS):
        raise NeedsMosesError(config, f"the feature {feature.kind}")
    kinds = [other.kind for other in config.features]
    if feature.kind in _SINGLE_FEATURES and kinds.count(feature.kind) > 1:
        raise NeedsMosesError(config, f"more than one {feature.kind}")
    for key, value in feature.arguments.items():
        is_free = key in _FREE_ARGUMENTS or (key == "output-factor" and has_spare_factors(feature))
        if not is_free and value.lower() not in _ALLOWED_VALUES.get(key, ()):
            raise NeedsMosesError(config, f"{key}={value} in {feature.name}")


def _check_mapping(config: MosesConfig) -> None:
    tables = sum(feature.kind in PHRASE_TABLES for feature in config.features)
    if not tables:
        raise InputError(f"{config.path}: no phrase table; add a {TEXT_TABLE} feature")
    if config.steps != [[str(number), "T", str(number)] for number in range(tables)]:
        raise NeedsMosesError(config, "a [mapping] other than one path a table (0 T 0, 1 T 1, …)")
