"""How a method fares on the gold names, which BLEU barely sees."""

from collections import Counter
from collections.abc import Sequence

from oovtranslit.evaluation.translation.results import Output, decision_for
from oovtranslit.files.name_list import ListedName
from oovtranslit.text.escaping import escape, unescape
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.spelling_variants import are_variants

RIGHT, VARIANT = "right", "spelling_variant"
CAUSES = (VARIANT, "not_detected", "not_among_candidates", "not_chosen")


def has_name(line: str, name: str) -> bool:
    """Whether `name` is a word of the tokenised line, ignoring case and accents."""
    words = fold_accents(unescape(line))
    return any(
        f" {fold_accents(name)} " in f" {text} " for text in (words, words.replace(" '", "'"))
    )


def verdict_on(name: ListedName, output: Output) -> str | None:
    """`RIGHT`, or the cause of the miss. None for a miss where no decisions were recorded."""
    line = output.tokens[name.line - 1]
    if has_name(line, name.name):
        return RIGHT
    if any(are_variants(word, name.name) for word in unescape(line).split()):
        return VARIANT
    if output.decisions is None:
        return None
    record = decision_for(name, output)
    spellings = {fold_accents(c["name"]) for c in record["candidates"]} - {""} if record else set()
    if not spellings:
        return "not_detected"
    return "not_chosen" if fold_accents(name.name) in spellings else "not_among_candidates"


def name_measures(names: Sequence[ListedName], output: Output) -> dict[str, object]:
    verdicts = Counter(verdict_on(name, output) for name in names)
    return {
        "exact": 100 * verdicts[RIGHT] / len(names),
        "up_to_variants": 100 * (verdicts[RIGHT] + verdicts[VARIANT]) / len(names),
        "missed": None
        if output.decisions is None
        else {cause: verdicts[cause] for cause in CAUSES},
    }


def with_reference_spellings(names: Sequence[ListedName], lines: Sequence[str]) -> list[str]:
    """The lines with each variant of a gold name respelled, for Lee's normalised BLEU."""
    respelled = list(lines)
    for name in names:
        line = respelled[name.line - 1]
        if not has_name(line, name.name):
            words = line.split()
            same = (at for at, word in enumerate(words) if are_variants(unescape(word), name.name))
            if (at := next(same, None)) is not None:
                words[at] = escape(name.name.lower())
                respelled[name.line - 1] = " ".join(words)
    return respelled


def broken_names(references: Sequence[str], baseline: Output, output: Output) -> int:
    """How many capitalised words inside a reference the baseline has and `output` lacks."""
    broken = 0
    for reference, before, after in zip(references, baseline.tokens, output.tokens, strict=True):
        if before != after:
            words = {word.strip(".,;:!?\"'()“”") for word in reference.split()[1:]}
            names = (word for word in words if len(word) > 2 and word.istitle() and word != "The")
            broken += sum(has_name(before, name) and not has_name(after, name) for name in names)
    return broken
