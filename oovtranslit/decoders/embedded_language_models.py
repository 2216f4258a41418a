"""Adds a language model, ARPA or binary, to the embedded decoder's model."""

from oovtranslit.decoders.embedded_files import first_bytes, named_file
from oovtranslit.decoders.embedded_settings import NeedsMosesError, whole_argument
from oovtranslit.errors import InputError
from oovtranslit.native.decoder.bindings import TranslationModel
from oovtranslit.smt.compiled_models import load_arpa
from oovtranslit.smt.kenlm_file import MAGIC as KENLM_MAGIC
from oovtranslit.smt.kenlm_file import open_kenlm
from oovtranslit.smt.moses_ini import Feature, MosesConfig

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


def add_language_model(
    model: TranslationModel, config: MosesConfig, feature: Feature, slot: int
) -> None:
    """An ARPA file is scored as Moses scores it with the toolkit that the feature names."""
    path = named_file(config, feature)
    start = first_bytes(path)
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
        compiled = load_arpa(path, highest_order=whole_argument(config, feature, "order", 0))
        model.add_language_model(
            compiled, slot, least_logprob=_SRILM_LEAST_LOGPROB, repeats_begin=True
        )
    elif feature.kind == "IRSTLM":
        compiled = load_arpa(
            path,
            highest_order=whole_argument(config, feature, "order", 0),
            missing_log10=_IRSTLM_MISSING_LOG10,
            all_words=whole_argument(config, feature, "dub", 0),
        )
        model.add_language_model(compiled, slot, repeats_begin=True)
    else:
        model.add_language_model(load_arpa(path), slot)
