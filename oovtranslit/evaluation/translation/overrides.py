"""What a method's changes to unknown words, and to known ones, gained and broke."""

from collections import Counter
from itertools import pairwise

from oovtranslit.evaluation.translation.gain_parts import Steps, Words, words_of
from oovtranslit.evaluation.translation.names_in_output import count_broken_names
from oovtranslit.evaluation.translation.scored_lines import ScoredLine
from oovtranslit.text.escaping import unescape

COLUMNS = 4


def count_effects(line: ScoredLine, method: str, steps: Steps) -> list[list[int]]:
    """For each of `Words`, the spans, the words gained and broken, and the names broken."""
    baseline, output = line.outputs["baseline"], line.outputs[method]
    spans = {
        (record["start"], record["end"], words_of(record, baseline))
        for record in output.decisions or []
        if record["choice"] or record["kind"] == "dropped"
    }
    rows = []
    texts = (baseline.tokens, steps.with_unknown, steps.with_known)
    for words, (before, after) in zip(Words, pairwise(texts), strict=True):
        count = sum(own is words for _, _, own in spans)
        names = count_broken_names(line.first_reference, before, after)
        rows.append([count, *_gained_and_broken(line, before, after), names])
    return rows


def _gained_and_broken(line: ScoredLine, before: str, after: str) -> tuple[int, int]:
    """Words of the references, clipped as BLEU clips them. Punctuation is no word."""
    if before == after:
        return 0, 0
    wanted: Counter[str] = Counter()
    for reference in filter(None, line.reference_tokens):
        wanted |= _words(reference)
    had, has = _words(before) & wanted, _words(after) & wanted
    return (has - had).total(), (had - has).total()


def _words(tokens: str) -> Counter[str]:
    words = unescape(tokens).lower().split()
    return Counter(word for word in words if any(map(str.isalnum, word)))
