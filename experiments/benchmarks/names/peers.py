"""The bundled model beside the strongest peer.

python -m experiments.benchmarks.names.peers DATA [--split dev]

The peer is Phonetisaurus, trained on the bundled model's lists of single words, with its 100 best
spellings reranked by word frequencies. It spells a whole name word by word.
"""

from collections.abc import Iterable, Mapping
from functools import cache

import wordfreq

from experiments.benchmarks.names.peer import Phonetisaurus
from experiments.benchmarks.names.whole_names import References, names_of, references_of, top_1
from experiments.harness import arguments, print_table
from experiments.sources.name_sets import split
from experiments.training.bundled_data import bundled_pairs
from experiments.training.fitting import fit
from oovtranslit.evaluation.names.list_accuracy import Scorecard
from oovtranslit.evaluation.names.matching import whole_name_key
from oovtranslit.oov.propose.weights import Features
from oovtranslit.transliterators.training.word_pairs import by_source, word_pairs

SETS = ("foreign-people", "arab-people", "places", "news")
_NBEST = 100
_OTHER_LATIN_LISTS = ("de", "es", "fr", "it", "nl", "pl", "pt", "sv", "fi", "cs", "tr", "id")


@cache
def _frequencies(language: str) -> Mapping[str, float]:
    return wordfreq.get_frequency_dict(language)


def _zipf(word: str, language: str) -> float:
    frequency = _frequencies(language).get(word)
    return wordfreq.freq_to_zipf(frequency) if frequency else 0.0


def features(spelling: str, logprob: float) -> Features:
    english = _zipf(spelling, "en")
    elsewhere = max(_zipf(spelling, language) for language in _OTHER_LATIN_LISTS)
    is_listed = float(english > 0 or elsewhere > 0)
    return {"model": logprob, "english": english, "elsewhere": elsewhere, "listed": is_listed}


def fit_reranker(peer: Phonetisaurus, dev: References) -> Features:
    scored, _ = peer.scored(dev, _NBEST)
    return fit(
        [(features(text, logprob), text in dev[word]) for text, logprob in spellings.items()]
        for word, spellings in scored.items()
        if not spellings.keys().isdisjoint(dev[word])
    )


def word_by_word(
    names: Iterable[str], scored: Mapping[str, Mapping[str, float]], weights: Features
) -> dict[str, list[str]]:
    @cache
    def best(word: str) -> str:
        def score(text: str) -> float:
            own = features(text, scored[word][text])
            return sum(weight * own[name] for name, weight in weights.items())

        return max(scored.get(word, ()), key=score, default=word)

    return {name: [" ".join(map(best, name.split()))] for name in names}


def main() -> None:
    options = arguments(__doc__, splits=True)
    train, _ = bundled_pairs(options.data)
    peer = Phonetisaurus(options.work / "phonetisaurus-bundled", word_pairs(train))
    fitted = fit_reranker(peer, by_source(word_pairs(split(options.data, "news", "dev"))))
    rerankers = {"Phonetisaurus": {"model": 1.0}, "Phonetisaurus with word frequencies": fitted}
    rows: dict[str, list[object]] = {name: [name] for name in (*rerankers, "oovtranslit")}
    for name in SETS:
        names = names_of(options.data, name, options.split)
        references = references_of(names)
        words = {word for source in references for word in source.split()}
        scored, _ = peer.scored(sorted(words), _NBEST)
        for label, weights in rerankers.items():
            spelled = word_by_word(references, scored, weights)
            rows[label].append(Scorecard(references, spelled, whole_name_key).accuracy())
        rows["oovtranslit"].append(top_1(names, whole_name_key))
    print_table("Beside the peers", ["System", *SETS], rows.values())


if __name__ == "__main__":
    main()
