"""Which features' scores Moses offers for tuning, and in what order."""

from oovtranslit.errors import InputError
from oovtranslit.smt.moses_ini import Feature, MosesConfig

_SCORED_IN_CONTEXT = ("Distortion", "LexicalReordering", "KENLM", "SRILM", "IRSTLM")
_YES, _NO = ("1", "true", "yes", "y"), ("0", "false", "no", "n")


def in_printed_order(config: MosesConfig) -> list[Feature]:
    """Those that depend on the phrases before come first. Covers the embedded decoder's kinds."""
    return sorted(config.features, key=lambda feature: feature.kind not in _SCORED_IN_CONTEXT)


def is_tuneable(config: MosesConfig, feature: Feature) -> bool:
    default = "no" if feature.kind == "UnknownWordPenalty" else "yes"
    (answer,) = _answers(config, feature, "tuneable", default, 1)
    return answer


def tuneable_scores(config: MosesConfig, feature: Feature, count: int) -> list[int]:
    """The positions among the feature's `count` scores."""
    if not is_tuneable(config, feature):
        return []
    answers = _answers(config, feature, "tuneable-components", "yes", count)
    return [at for at, answer in enumerate(answers) if answer]


def _answers(
    config: MosesConfig, feature: Feature, key: str, default: str, count: int
) -> list[bool]:
    text = feature.arguments.get(key, ",".join([default] * count))
    words = text.lower().split(",")
    if len(words) != count or set(words).difference(_YES, _NO):
        raise InputError(
            f"{config.path}: {key}={text} in {feature.name}; write {','.join('1' * count)}, "
            "with 0 for what is not to be tuned"
        )
    return [word in _YES for word in words]
