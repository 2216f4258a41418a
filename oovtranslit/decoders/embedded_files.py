"""Finds the file that the embedded decoder reads for a feature."""

from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from pathlib import Path

from oovtranslit.decoders.embedded_settings import NeedsMosesError
from oovtranslit.errors import InputError
from oovtranslit.files.reading import open_bytes
from oovtranslit.smt.compact_tables import PHRASE_ENDING
from oovtranslit.smt.moses_ini import Feature, MosesConfig

_BYTES_TO_SNIFF = 4096


def text_table(config: MosesConfig, feature: Feature) -> Path:
    files = config.model_files(feature)
    if feature.is_table and all(file.suffix == PHRASE_ENDING for file in files):
        raise InputError(
            f"{config.path}: {files[0].name} is a compact table; "
            f"write PhraseDictionaryCompact for {feature.kind} in {feature.name}"
        )
    path = named_file(config, feature)
    if b"\0" in first_bytes(path):
        raise NeedsMosesError(config, f"the binary table of {feature.name} ({path.name})")
    return path


def compact_table(config: MosesConfig, feature: Feature, ending: str) -> Path | None:
    """The feature's path may have the ending or leave it out."""
    name = Path(feature.arguments.get("path", "")).name.removesuffix(ending) + ending
    return next((path for path in config.model_files(feature) if path.name == name), None)


def named_file(config: MosesConfig, feature: Feature) -> Path:
    """The file at the feature's path, perhaps gzipped. Other endings belong to binary tables."""
    name = Path(feature.arguments.get("path", "")).name
    files = config.model_files(feature)
    for path in files:
        if path.name in (name, f"{name}.gz"):
            return path
    if not feature.is_table and feature.kind != "LexicalReordering":
        raise InputError(
            f"{config.path}: {feature.name} needs the file {name}, but there is only "
            f"{files[0].name}; mend its path="
        )
    raise NeedsMosesError(config, f"the binary table of {feature.name} ({files[0].name})")


def first_bytes(path: Path) -> bytes:
    with open_bytes(path) as stream:
        start = stream.read(_BYTES_TO_SNIFF)
    if start.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        raise InputError(f"{path}: a model must be UTF-8 text, and this is UTF-16; convert it")
    return start
