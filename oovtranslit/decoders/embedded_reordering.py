"""Adds a lexicalised reordering table to the embedded decoder's model."""

import math
from pathlib import Path

from oovtranslit.decoders.embedded_files import compact_table, first_bytes, text_table
from oovtranslit.errors import InputError
from oovtranslit.native.decoder.bindings import (
    CompactReorderingTable,
    CompiledFile,
    TranslationModel,
)
from oovtranslit.progress import log
from oovtranslit.smt.compact_tables import REORDERING_ENDING, open_reordering_table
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
    """As in Moses, a compact table is preferred to a text table beside it."""
    kind = reordering_type(config, feature)
    table: CompiledFile | CompactReorderingTable
    if path := compact_table(config, feature, REORDERING_ENDING):
        table, has_targets = _open_compact(path, feature, kind)
    else:
        table, has_targets = _load_text(text_table(config, feature), feature, kind)
    model.add_reordering(
        table,
        width=kind.column_count,
        has_targets=has_targets,
        backward=[(column, slot + weight) for column, weight in kind.scores("backward")],
        forward=[(column, slot + weight) for column, weight in kind.scores("forward")],
        defaults=_default_scores(config, feature, kind),
        is_hierarchical=kind.is_hierarchical,
    )


def _load_text(path: Path, feature: Feature, kind: ReorderingType) -> tuple[CompiledFile, bool]:
    """The table, and whether target phrases are looked up in it too."""
    # Whatever the type says, Moses matches a table's target phrases if given an output factor.
    lists_targets = first_bytes(path).split(b"\n")[0].count(b"|||") > 1
    has_targets = kind.has_targets or (lists_targets and "output-factor" in feature.arguments)
    return load_reordering(path, kind.column_count, has_targets=has_targets), has_targets


def _open_compact(
    path: Path, feature: Feature, kind: ReorderingType
) -> tuple[CompactReorderingTable, bool]:
    table = open_reordering_table(path)
    if table.width < kind.column_count:
        raise InputError(
            f"{path}: the table has {table.width} score(s), and the type of {feature.name} needs "
            f"{kind.column_count}; mend its type="
        )
    has_targets = kind.has_targets or "output-factor" in feature.arguments
    if has_targets != table.lists_targets:
        log.warning(
            "%s %s target phrases, so %s finds nothing in it, as in Moses; %s",
            *(path, "lacks" if has_targets else "lists", feature.name),
            "give it a type with -f- and no output-factor"
            if has_targets
            else "add output-factor=0",
        )
    return table, has_targets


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
