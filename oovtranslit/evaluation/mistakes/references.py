"""References that are empty, or that are not written as the outputs are."""

import re
from collections.abc import Iterable
from itertools import islice

from oovtranslit.evaluation.mistakes.mistake import Mistake
from oovtranslit.files.testsets.copies import Copy
from oovtranslit.files.testsets.translations import Order

_PLACEHOLDERS = ("", "no translation available", "#n/a")
_MOST_LINES_TO_LIST = 5
_LINES_TO_JUDGE_BY = 2000
_DETACHED = re.compile(r" [.,!?](?: |$)|&apos;|&quot;")
_ATTACHED = re.compile(r"\w[.,!?](?: |$)")
_ESCAPE = re.compile(r"&(?:apos|quot|amp|lt|gt|#\d+);")
_MARKS_OF_TOKENIZERS = {
    "subword marks (@@ or ▁)": re.compile(r"@@(?: |$)|▁"),
    "split hyphens (@-@)": re.compile("@-@"),
    "Treebank tokens (-LRB-, n't)": re.compile(r"(?i)-[lr]rb-| n(?:'|&apos;)t\b|``"),
    "factors (word|tag)": re.compile(r"\w\|\w\S* \S+\|\w"),
}
_LEAST_SHARE_OF_LINES, _FEWEST_LINES = 0.02, 2


def empty_lines(reference: Copy, source: Copy, order: Order) -> Mistake | None:
    rows = enumerate(zip(source, reference.with_gaps(), strict=True), 1)
    empty = [
        number
        for number, (sentence, text) in rows
        if text is not None
        and text.strip().lower() in _PLACEHOLDERS
        and any(map(str.isalpha, sentence))
    ]
    if not empty:
        return None
    first, *others = empty
    where = order.place(first)
    if others:
        listed = ", ".join(map(str, others[:_MOST_LINES_TO_LIST]))
        more = ", …" if len(others) > _MOST_LINES_TO_LIST else ""
        where += f" and on {len(others)} more ({listed}{more})"
    text = (
        f"the reference {reference.name} is empty on {where}, where the source has a sentence; "
        "fill it in, or remove the line from all files"
    )
    return Mistake("empty_reference", reference.name, text, first)


def look_tokenized(lines: Iterable[str]) -> bool:
    """Whether punctuation stands apart from its word, or is escaped, more often than not."""
    return sum(len(_DETACHED.findall(line)) - len(_ATTACHED.findall(line)) for line in lines) > 0


def not_as_written(reference: Copy, *, tokenized: bool) -> Mistake | None:
    """`tokenized` says that the user announced tokens."""
    lines = _sample(reference)
    with_escapes = [line for line in lines if _ESCAPE.search(line)]
    if with_escapes and not look_tokenized(_ESCAPE.sub("", line) for line in lines):
        if not _are_many(with_escapes, lines):
            return None
        example = _ESCAPE.findall(with_escapes[0])[0]
        problem = f"has escapes such as {example}, which are scored as words; unescape it"
    elif not tokenized and look_tokenized(lines):
        problem = (
            "is tokenised, which lowers the standard BLEU; "
            "give it as it was written, or all the files as tokens with --tokenized"
        )
    else:
        return None
    return Mistake("tokenization", reference.name, f"the reference {reference.name} {problem}")


def tokenized_apart(reference: Copy, output: Copy, output_name: str) -> Mistake | None:
    """A tokeniser's marks that one of the two has, and the other never."""
    names = f"the reference {reference.name}", output_name
    samples = _sample(reference), _sample(output)
    for mark, pattern in _MARKS_OF_TOKENIZERS.items():
        marked = [[*filter(pattern.search, lines)] for lines in samples]
        for one, other in ((0, 1), (1, 0)):
            if _are_many(marked[one], samples[one]) and not marked[other]:
                text = (
                    f"{names[one]} has {mark} and {names[other]} has none, so such words never "
                    "match; tokenise both alike"
                )
                return Mistake("tokenization", (reference, output)[one].name, text)
    return None


def _sample(text: Copy) -> list[str]:
    return list(islice(text.without_gaps(), _LINES_TO_JUDGE_BY))


def _are_many(some: list[str], lines: list[str]) -> bool:
    return len(some) >= max(_LEAST_SHARE_OF_LINES * len(lines), _FEWEST_LINES)
