"""Splits a run of words whose spaces were lost, by word frequencies."""

from oovtranslit.transliterators.word_lists import frequency

_SHORTEST_RUN = 5
_SHORTEST_PART, _LONGEST_PART = 2, 12
_ZIPF_OF_CERTAINTY = 9.0
# Short strings are words by accident unless they are very common.
_LEAST_ZIPF = {2: 5.3, 3: 4.2}
_LEAST_ZIPF_OTHERWISE = 2.5


def split_run(word: str) -> list[str]:
    """The likeliest words that make up `word`; empty if it is likelier as one."""
    if len(word) < _SHORTEST_RUN:
        return []
    best: dict[int, tuple[float, list[str]]] = {0: (0.0, [])}
    for start in range(len(word)):
        for end in range(start + _SHORTEST_PART, min(start + _LONGEST_PART, len(word)) + 1):
            zipf = frequency("arabic", word[start:end]) if start in best else 0
            is_whole = end - start == len(word)
            if zipf >= (1e-3 if is_whole else _LEAST_ZIPF.get(end - start, _LEAST_ZIPF_OTHERWISE)):
                score, parts = best[start]
                split = (score + zipf - _ZIPF_OF_CERTAINTY, [*parts, word[start:end]])
                best[end] = max(best.get(end, split), split)
    _, parts = best.get(len(word), (0.0, []))
    return parts if len(parts) > 1 else []
