"""How a method fares on the gold names, which BLEU barely sees."""

from collections.abc import Sequence

from oovtranslit.evaluation.translation.results import Output, decision_for
from oovtranslit.files.name_list import ListedName
from oovtranslit.text.escaping import escape, unescape
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.spelling_variants import are_variants

RIGHT, VARIANT = "right", "spelling_variant"
CAUSES = (VARIANT, "not_detected", "not_among_candidates", "not_chosen")

_SHORTEST_NAME = 3
_PUNCTUATION = ".,;:!?\"'()“”"


def has_name(line: str, name: str) -> bool:
    """Whether `name` is a word of the tokenised line, ignoring case and accents."""
    words = fold_accents(unescape(line))
    rejoined = words.replace(" '", "'")  # the tokeniser splits a name such as O'Neill
    wanted = f" {fold_accents(name)} "
    return wanted in f" {words} " or wanted in f" {rejoined} "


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
    candidates = record["candidates"] if record else []
    spellings = {fold_accents(candidate["name"]) for candidate in candidates} - {""}
    if not spellings:
        return "not_detected"
    return "not_chosen" if fold_accents(name.name) in spellings else "not_among_candidates"


def with_reference_spellings(names: Sequence[ListedName], lines: Sequence[str]) -> list[str]:
    """The lines with each variant of a gold name respelled, for Lee's normalised BLEU."""
    respelled = list(lines)
    for name in names:
        line = respelled[name.line - 1]
        if has_name(line, name.name):
            continue
        words = line.split()
        for at, word in enumerate(words):
            if are_variants(unescape(word), name.name):
                words[at] = escape(name.name.lower())
                respelled[name.line - 1] = " ".join(words)
                break
    return respelled


def count_broken_names(references: Sequence[str], baseline: Output, output: Output) -> int:
    """How many capitalised words inside a reference the baseline has and `output` lacks."""
    broken = 0
    for reference, before, after in zip(references, baseline.tokens, output.tokens, strict=True):
        if before != after:
            names = _capitalised_words(reference)
            broken += sum(has_name(before, name) and not has_name(after, name) for name in names)
    return broken


def _capitalised_words(sentence: str) -> set[str]:
    """Without the first word, whose capital says nothing."""
    words = {word.strip(_PUNCTUATION) for word in sentence.split()[1:]}
    return {word for word in words if len(word) >= _SHORTEST_NAME and word.istitle()} - {"The"}
