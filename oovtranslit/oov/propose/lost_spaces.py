"""Splits a run of words whose spaces were lost, by word frequencies."""

from oovtranslit.transliterators.word_lists import frequency

_SHORTEST_RUN = 5
_SHORTEST_PART, _LONGEST_PART = 2, 12
# A Zipf frequency less this is a log10 probability.
_ZIPF_OF_CERTAINTY = 9.0
# Short strings are words by accident unless they are very common.
_LEAST_ZIPF_BY_LENGTH = {2: 5.3, 3: 4.2}
_LEAST_ZIPF_OTHERWISE = 2.5


def split_run(word: str) -> list[str]:
    """The likeliest words that make up `word`; empty if it is likelier as one.

    A Viterbi search from left to right: `best[end]` holds the score and the parts of the
    likeliest split of `word[:end]`, under a unigram model.
    """
    if len(word) < _SHORTEST_RUN:
        return []
    best: dict[int, tuple[float, list[str]]] = {0: (0.0, [])}
    for start in range(len(word)):
        if start not in best:
            continue
        score, parts = best[start]
        for end in range(start + _SHORTEST_PART, min(start + _LONGEST_PART, len(word)) + 1):
            part = word[start:end]
            zipf = frequency("arabic", part)
            is_common = zipf >= _LEAST_ZIPF_BY_LENGTH.get(len(part), _LEAST_ZIPF_OTHERWISE)
            if is_common or (part == word and zipf > 0):
                longer = (score + zipf - _ZIPF_OF_CERTAINTY, [*parts, part])
                best[end] = max(best.get(end, longer), longer)
    _, parts = best.get(len(word), (0.0, []))
    return parts if len(parts) > 1 else []
