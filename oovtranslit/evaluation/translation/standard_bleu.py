"""The score that other people publish: sacrebleu's default BLEU, cased, on untokenised text."""

import re
from collections.abc import Mapping, Sequence

from sacrebleu.metrics.bleu import BLEU

from oovtranslit.progress import track

_DETACHED = re.compile(r" [.,!?](?: |$)|&apos;|&quot;")
_ATTACHED = re.compile(r"\w[.,!?](?: |$)")


def standard_scores(
    texts: Mapping[str, Sequence[str]], references: Sequence[Sequence[str]]
) -> tuple[dict[str, float], str]:
    """Each method's score, and sacrebleu's signature."""
    # `force` changes no score. It silences a warning about tokenised text, which a report words.
    bleu = BLEU(references=references, force=True)
    scores = {
        method: bleu.corpus_score(lines, None).score
        for method, lines in track(texts.items(), "Scoring standard BLEU", len(texts))
    }
    return scores, str(bleu.get_signature())


def look_tokenized(lines: Sequence[str]) -> bool:
    """Whether punctuation stands apart from its word, or is escaped, more often than not."""
    detached = sum(len(_DETACHED.findall(line)) for line in lines)
    attached = sum(len(_ATTACHED.findall(line)) for line in lines)
    return detached > attached
