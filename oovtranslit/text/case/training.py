"""Learns a truecaser's entries from cased text, and from what else is known of each word."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from oovtranslit.text.case.truecaser import ANY_NAME, LONGEST_PHRASE, Truecaser

_SENTENCE_BREAKS = frozenset('.!?:"')
_SHORTEST_HEADLINE = 4
_SMALL_WORDS = frozenset(
    [
        "a",
        "an",
        "the",
        "and",
        "or",
        "but",
        "of",
        "in",
        "on",
        "at",
        "to",
        "for",
        "from",
        "with",
        "by",
        "about",
        "is",
        "are",
        "was",
        "be",
        "it",
        "he",
        "she",
        "we",
        "you",
        "they",
        "my",
        "our",
        "your",
        "his",
        "her",
        "this",
        "that",
        "who",
        "what",
        "not",
        "no",
    ]
)
# Names that are very common words too. Any neighbour may tell which is meant.
_TOLD_BY_CONTEXT = frozenset(["may", "march", "august", "us", "who"])
# These were set on dev data.
_PRIOR_WEIGHT = 4.0  # how many occurrences a prior counts for
_CONTEXT_WEIGHT = 2.0  # how many occurrences in a context a word's own share counts for
_ODDS_BESIDE_A_NAME = 3.0
_LEAST_SHARE = 0.45
_LEAST_SHARE_BESIDE_A_NAME = 0.7
_LEAST_COUNT_BESIDE_A_NAME = 3
_LEAST_PHRASE_SHARE = 0.7


class Prior(NamedTuple):
    """A word's form with capitals, and the share of its occurrences that have one."""

    form: str
    share: float


class _Counts:
    """How often each word has each form: anywhere, alone, and beside a word with a capital."""

    def __init__(self, stretches: Iterable[Sequence[str]]) -> None:
        self.anywhere: dict[str, Counter[str]] = defaultdict(Counter)
        self.alone: dict[str, Counter[str]] = defaultdict(Counter)
        self.before_name: dict[str, Counter[str]] = defaultdict(Counter)
        self.after_name: dict[str, Counter[str]] = defaultdict(Counter)
        for words in stretches:
            names = [word[0].isupper() and word != "I" for word in words]
            for at, word in enumerate(words):
                if word.lower() == word.upper():
                    continue
                self.anywhere[word.lower()][word] += 1
                is_before, is_after = any(names[at + 1 : at + 2]), at > 0 and names[at - 1]
                if is_before:
                    self.before_name[word.lower()][word] += 1
                if is_after:
                    self.after_name[word.lower()][word] += 1
                if not is_before and not is_after:
                    self.alone[word.lower()][word] += 1


def learn_entries(
    sentences: Iterable[Sequence[str]],
    priors: Mapping[str, Prior] | None = None,
    *,
    least_count: int = 2,
) -> list[str]:
    """From unescaped tokens. Empty if the text has no capitals to learn from.

    A phrase becomes an entry only if it occurs `least_count` times.
    """
    stretches = [stretch for words in sentences for stretch in _telling_stretches(words)]
    counts = _Counts(stretches)
    priors = priors or {}
    entries: list[str] = []
    for word in sorted({*counts.anywhere, *priors}):
        entries += _entries_of(word, counts, priors.get(word))
    if all(entry.islower() for entry in entries):
        return []
    for size in range(2, LONGEST_PHRASE + 1):
        entries += _phrases(stretches, size, Truecaser(entries), least_count)
    return entries


def _telling_stretches(words: Sequence[str]) -> Iterator[Sequence[str]]:
    """Leaves out lower-cased lines, headlines, and the first word of each sentence."""
    long_words = [word for word in words if len(word) >= _SHORTEST_HEADLINE and word.isalpha()]
    is_headline = len(long_words) >= _SHORTEST_HEADLINE and not any(map(str.islower, long_words))
    if is_headline or " ".join(words).islower():
        return
    stretch: list[str] = []
    at_start = True
    for word in words:
        if word in _SENTENCE_BREAKS:
            yield stretch
            stretch, at_start = [], True
        elif not at_start or not (word.istitle() or not word[0].isalnum()):
            stretch.append(word)
        at_start = at_start and not word[0].isalnum()
    yield stretch


def _entries_of(word: str, counts: _Counts, prior: Prior | None) -> Iterator[str]:
    forms = counts.anywhere.get(word, Counter())
    votes: dict[str, float] = {form: count for form, count in forms.items() if form != word}
    if prior:
        votes[prior.form] = votes.get(prior.form, 0) + _PRIOR_WEIGHT
    if not votes:
        yield word
        return
    form = max(sorted(votes), key=votes.__getitem__)
    # "War" mostly has a capital, but only in the names of wars, so its own form is that of the
    # occurrences beside no name.
    alone = counts.alone.get(word, Counter())
    if prior:
        share = _share(word, alone, prior.share, _PRIOR_WEIGHT)
    else:
        share = _share(word, alone, 1 - forms[word] / forms.total(), weight=1.0)
    if share > _LEAST_SHARE:
        yield form
        return
    yield word
    expected = _ODDS_BESIDE_A_NAME * share / (_ODDS_BESIDE_A_NAME * share + 1 - share)
    for seen, entry in (
        (counts.before_name, f"{form} {ANY_NAME}"),
        (counts.after_name, f"{ANY_NAME} {form}"),
    ):
        own = seen.get(word, Counter())
        is_usual = _share(word, own, expected, _CONTEXT_WEIGHT) > _LEAST_SHARE_BESIDE_A_NAME
        if is_usual and own[form] >= _LEAST_COUNT_BESIDE_A_NAME and word not in _SMALL_WORDS:
            yield entry


def _share(word: str, forms: Counter[str], expected: float, weight: float) -> float:
    """The share of the forms with capitals, drawn towards the expected share."""
    total = forms.total()
    return (total - forms[word] + weight * expected) / (total + weight)


def _phrases(
    stretches: Sequence[Sequence[str]], size: int, so_far: Truecaser, least_count: int
) -> list[str]:
    """The phrases that have one usual form, which the entries so far get wrong."""
    wrong: Counter[str] = Counter()
    for words in stretches:
        usual = [so_far.form(word.lower()) for word in words]
        mistakes = [at for at, word in enumerate(words) if word != usual[at]]
        starts = {start for at in mistakes for start in range(max(at - size + 1, 0), at + 1)}
        phrases = (words[start : start + size] for start in starts if start + size <= len(words))
        wrong.update(" ".join(phrase) for phrase in phrases if _may_be_an_entry(phrase))
    totals = {phrase.lower(): 0 for phrase, count in wrong.items() if count >= least_count}
    for words in stretches:
        for start in range(len(words) - size + 1):
            if (key := " ".join(words[start : start + size]).lower()) in totals:
                totals[key] += 1
    return sorted(
        phrase
        for phrase, count in wrong.items()
        if count >= max(least_count, _LEAST_PHRASE_SHARE * totals.get(phrase.lower(), 0))
        and so_far.recase(phrase.lower().split()) != phrase.split()
    )


def _may_be_an_entry(phrase: Sequence[str]) -> bool:
    """A name such as `Bank of England`, or a pair such as `the US`, `May 5` or `told us`.

    A small word has its capital from a title, which is no guide to other text.
    """
    if ANY_NAME in phrase or any(w.istitle() and w.lower() in _SMALL_WORDS for w in phrase):
        return False
    if phrase[0][0].isupper() and phrase[-1][0].isupper():
        return True
    return len(phrase) == 2 and any(word.lower() in _TOLD_BY_CONTEXT for word in phrase)
