"""The selected n-gram model of AbdulJaleel and Larkey 2003, from English to Arabic."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any, ClassVar

from oovtranslit.errors import InputError
from oovtranslit.files.pairs import Pair, number_in, read_rows
from oovtranslit.smt.word_alignment import align_one_way
from oovtranslit.text.arabic import clean, has_arabic
from oovtranslit.transliterators.base import Stored
from oovtranslit.transliterators.papers.inventory import marked, segmented, select_ngrams, unmarked
from oovtranslit.transliterators.papers.letter_decoder import (
    Derivation,
    LetterDecoder,
    conditional,
    put_language_model,
    put_table,
    table_lines,
)
from oovtranslit.transliterators.papers.letter_tuning import DEV_WORDS, TunedModel
from oovtranslit.transliterators.training.word_pairs import with_dev
from oovtranslit.transliterators.word_lists import is_listed

_GENERAL_ARABIC_WORDS = 30_000
_SEARCHED = 50
# Channel, bigram model, length, segments, corpus filter.
_PAPER_WEIGHTS = [1, 1, 0, 0, 100]
_FIRST_WEIGHTS = [1, 0.5, -1.3, 0, 1]

Rules = Counter[tuple[str, str]]
"""Weights of (Arabic letters, English segment)."""


class SelectedNgram(TunedModel):
    """`ngrams=0` is the paper's unigram model. `rules` names a table of the user's own.

    `tune=false` is the paper's plain product and strict filter, which favour short spellings.
    """

    settings: ClassVar[dict[str, Any]] = {
        "ngrams": 50,
        "threshold": 0.01,
        "filter": True,
        "tune": True,
        "rules": "",
    }

    def __init__(self, stored: Stored) -> None:
        super().__init__(stored)
        self._inventory = frozenset(stored.values["inventory"])
        self._segments = frozenset(stored.values["segments"])
        self._filter = stored.values["settings"]["filter"] and self.target_script == "arabic"
        self._decoder = LetterDecoder(stored, "main", self.weights[:-1])

    @classmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        import wordfreq

        pairs, dev_words = with_dev(pairs, dev, DEV_WORDS) if settings["tune"] else (pairs, {})
        if settings["rules"]:
            counts = _read_rules(Path(settings["rules"]))
            inventory = [form for _, s in counts for form in (s, f"^{s}", f"{s}$", f"^{s}$")]
            letters = "".join(sorted(set(unmarked("".join(inventory)))))
            stored.values.update(
                source_script="latin", target_script="arabic", source_letters=letters
            )
        else:
            words = [(marked(source), target) for source, target in pairs]
            inventory = select_ngrams(words, settings["ngrams"], "ibm4")
            counts = _aligned_counts(
                [(segmented(source, inventory), target) for source, target in words]
            )
        likely = {
            pair: counts[pair]
            for pair, p in conditional(counts).items()
            if p >= settings["threshold"]
        }
        probabilities = conditional(Counter(likely))
        stored.values["inventory"] = sorted(set(inventory))
        stored.values["segments"] = sorted({segment for _, segment in probabilities})
        put_table(
            stored,
            "main",
            table_lines({(e, " ".join(a)): p for (a, e), p in probabilities.items()}),
        )
        general = filter(has_arabic, wordfreq.top_n_list("ar", _GENERAL_ARABIC_WORDS))
        text = [*filter(str.isalpha, general)] * (stored.values["target_script"] == "arabic")
        put_language_model(stored, "main", [*text, *(pair.target for pair in pairs)], 2)
        cls.tune(stored, _FIRST_WEIGHTS if settings["tune"] else _PAPER_WEIGHTS, dev_words)

    def paths(self, word: str, nbest: int) -> list[Derivation]:
        """The last feature is -1 for a spelling that the corpus filter rejects."""
        paths = []
        for steps, features, score in self._decoder.paths(
            self._tokens(word), max(nbest, _SEARCHED)
        ):
            rejected = self._filter and not is_listed("arabic", Derivation(steps, [], 0).text)
            paths.append(
                Derivation(steps, [*features, -rejected], score - rejected * self.weights[-1])
            )
        return paths

    def _tokens(self, word: str) -> list[str]:
        """A segment that training never met at a word's edge goes without its mark."""
        return [
            next(
                (form for form in (s, s.lstrip("^"), s.rstrip("$")) if form in self._segments),
                unmarked(s),
            )
            for s in segmented(marked(word), self._inventory)
        ]


def _aligned_counts(pairs: list[tuple[list[str], str]]) -> Rules:
    counts: Rules = Counter()
    for (segments, target), (_, links) in zip(pairs, align_one_way(pairs, "ibm4"), strict=True):
        counts.update(
            ("".join(target[j] for i, j in links if i == at), s) for at, s in enumerate(segments)
        )
    return counts


def _read_rules(path: Path) -> Rules:
    """Rows of English letters, Arabic letters (`-` for none) and perhaps a weight."""
    rules: Rules = Counter()
    for number, cells in read_rows(path):
        english, arabic, given = [*cells, "", ""][:3]
        weight = number_in(given or "1")
        if (
            not (unmarked(english).isalpha() and english.isascii() and len(unmarked(english)) <= 4)
            or not (arabic == "-" or (has_arabic(arabic) and clean(arabic).isalpha()))
            or not 0 < weight < 1e12
        ):
            raise InputError(
                f"{path}, line {number}: not a rule; write up to 4 English letters, "
                "Arabic letters or `-`, and perhaps a weight, with tabs between"
            )
        rules[clean(arabic).strip("-"), english.lower()] = round(weight * 1e6) or 1
    if not rules:
        raise InputError(
            f"{path}: no rules; write English letters, a tab and Arabic letters on each line"
        )
    return rules
