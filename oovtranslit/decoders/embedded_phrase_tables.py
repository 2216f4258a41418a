"""Adds a phrase table, text or compact, to the embedded decoder's model."""

from oovtranslit.decoders.embedded_files import compact_table, text_table
from oovtranslit.decoders.embedded_settings import whole_argument
from oovtranslit.errors import InputError
from oovtranslit.native.decoder.bindings import TranslationModel
from oovtranslit.smt.compact_tables import PHRASE_ENDING, open_phrase_table
from oovtranslit.smt.compiled_models import load_table
from oovtranslit.smt.moses_ini import Feature, MosesConfig

TEXT_TABLE, COMPACT_TABLE = "PhraseDictionaryMemory", "PhraseDictionaryCompact"
PHRASE_TABLES = (TEXT_TABLE, COMPACT_TABLE)


def add_phrase_table(
    model: TranslationModel, config: MosesConfig, feature: Feature, slot: int, width: int
) -> None:
    has_factors = has_spare_factors(feature)
    limit = whole_argument(config, feature, "table-limit", 20)
    if feature.kind == TEXT_TABLE:
        compiled = load_table(text_table(config, feature), width, has_factors=has_factors)
        model.add_table(compiled, width, slot, limit)
        return
    if not (path := compact_table(config, feature, PHRASE_ENDING)):
        raise InputError(
            f"{config.path}: {feature.name} needs a file that ends in {PHRASE_ENDING}, but there "
            f"is only {config.model_files(feature)[0].name}; mend its path=, or write "
            f"{TEXT_TABLE} for a text table"
        )
    table = open_phrase_table(path, has_factors=has_factors)
    if table.width != width:
        raise InputError(
            f"{path}: the table has {table.width} score(s), and {feature.name} has "
            f"num-features={width}; mend the feature line and its weights"
        )
    model.add_compact_table(table, slot, limit)


def has_spare_factors(feature: Feature) -> bool:
    """Whether a table has target factors after the words. Any feature that reads one is refused."""
    factors = feature.arguments.get("output-factor", "")
    return feature.kind in PHRASE_TABLES and factors.startswith("0,")
