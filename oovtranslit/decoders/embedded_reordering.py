"""Adds a lexicalised reordering table to the embedded decoder's model."""

import math

from oovtranslit.decoders.embedded_files import first_bytes, text_table
from oovtranslit.errors import InputError
from oovtranslit.native.decoder.bindings import TranslationModel
from oovtranslit.smt.compiled_models import load_reordering
from oovtranslit.smt.moses_ini import Feature, MosesConfig
from oovtranslit.smt.reordering import ReorderingType, parse_reordering_type


def reordering_type(config: MosesConfig, feature: Feature) -> ReorderingType:
    text = feature.arguments.get("type", "")
    if not (kind := parse_reordering_type(text)):
        raise InputError(
            f"{config.path}: type={text} in {feature.name} is no reordering type; "
            "write one like wbe-msd-bidirectional-fe-allff"
        )
    return kind


def add_reordering(
    model: TranslationModel, config: MosesConfig, feature: Feature, slot: int
) -> None:
    kind, path = reordering_type(config, feature), text_table(config, feature)
    # Whatever the type says, Moses matches a table's target phrases if given an output factor.
    lists_targets = first_bytes(path).split(b"\n")[0].count(b"|||") > 1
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
