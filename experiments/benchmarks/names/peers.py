"""The peers of the bundled transliterator. `whole_names` prints their figures.

Each spells a name part by part, and is tried with all the pairs that our models learn from, and
with only those of the set's own kind. Their spellings are stored by the data alone, since they do
not depend on our models.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path

import wordfreq

from experiments.benchmarks.names.peer import Phonetisaurus
from experiments.benchmarks.names.sets import names_of, training_lists
from experiments.harness import compute_once
from experiments.sources.name_sets import split
from experiments.training.bundled_data import bundled_pairs
from experiments.training.fitting import fit
from experiments.training.name_models.arab_places import place_pairs
from experiments.training.name_models.word_alignment import PartPair, WholeName, align_parts
from oovtranslit.files.cache import digest, file_digest
from oovtranslit.files.pairs import Pair
from oovtranslit.oov.propose.weights import Features
from oovtranslit.text.arabic import clean
from oovtranslit.text.folding import fold
from oovtranslit.transliterators.names.parts import arabic_parts, english_parts, place_parts
from oovtranslit.transliterators.training.word_pairs import sample_by_source

Spellings = Mapping[str, str]
Scored = Mapping[str, Mapping[str, float]]

_NBEST = 100
_FITTED_WORDS = 400
_GROUPERS = {"arab-people": arabic_parts, "arab-places": place_parts}
_OTHER_LATIN_LISTS = ("de", "es", "fr", "it", "nl", "pl", "pt", "sv", "fi", "cs", "tr", "id")


def peer_spellings(data: Path, store: Path, name: str, part: str) -> dict[str, Spellings]:
    """Each peer's first spelling of each name of a set."""
    lists = sorted([*data.glob("*names/**/*.tsv*"), *data.glob("mt/train.*")])
    folder = store / f"peers-{digest([*map(file_digest, lists)])[:12]}"
    folder.mkdir(exist_ok=True)
    spell = partial(_spell, data, folder, name, part)
    return dict(compute_once(folder / f"{name}-{part}.json", spell))


def _spell(data: Path, folder: Path, name: str, part: str) -> dict[str, Spellings]:
    group = _GROUPERS.get(name, list)
    parts_of = {
        own.arabic: [*map(_joined, group(clean(own.arabic).split()))]
        for own in names_of(data, name, part)
    }
    words = sorted({word for parts in parts_of.values() for word in parts})
    dev = sample_by_source(_pairs(_parts(name, names_of(data, name, "dev"))), _FITTED_WORDS)
    pools, kind = _training_pairs(data), name if name in _GROUPERS else "foreign"

    peers: dict[str, Spellings] = {}
    dev_scores: dict[str, int] = {}
    for label, pool in (("all pairs", "all"), ("own kind", kind)):
        decode = partial(_decode, folder / pool, pools[pool], sorted({*words, *dev}))
        scored = compute_once(folder / f"{name}-{part}-{pool}.nbest.json", decode)
        peers[f"Phonetisaurus, {label}"] = _best(scored, {"model": 1.0})
        reranked = f"Phonetisaurus reranked, {label}"
        peers[reranked] = _best(scored, _fit_reranker(scored, dev))
        dev_scores[reranked] = sum(peers[reranked].get(w) in right for w, right in dev.items())
    fallback = peers[max(dev_scores, key=dev_scores.__getitem__)]
    peers["Look-up, all pairs"] = commonest(pools["all"], words, fallback)
    peers["Look-up, own kind"] = commonest(pools[kind], words, fallback)
    return {
        label: {
            arabic: " ".join(own.get(w, w) for w in parts) for arabic, parts in parts_of.items()
        }
        for label, own in peers.items()
    }


def _decode(folder: Path, pairs: Counter[Pair], words: list[str]) -> Scored:
    scored, _ = Phonetisaurus(folder, list(pairs)).scored(words, _NBEST)
    return {word: scored[word] for word in words}


@cache
def _training_pairs(data: Path) -> dict[str, Counter[Pair]]:
    """By kind, each with the number of names that have it."""
    arab, foreign = training_lists(data)
    train, held_out = bundled_pairs(data)
    for_fitting = set(split(data, "news", "dev"))
    mined = (pair for pair in (*train, *held_out) if pair not in for_fitting)
    pools = {
        "foreign": _pairs(foreign.all_words) | _pairs(Counter(PartPair(*pair) for pair in mined)),
        "arab-people": _pairs(_parts("arab-people", arab.people) + Counter(arab.with_articles)),
        "arab-places": _pairs(arab.all_place_parts + arab.city_parts),
    }
    return {**pools, "all": sum(pools.values(), Counter())}


def _parts(name: str, names: Sequence[WholeName]) -> Counter[PartPair]:
    if name == "arab-places":
        return place_pairs(names)
    if name == "arab-people":
        return Counter(align_parts(names, arabic_parts, english_parts))
    return Counter(align_parts(names))


def _pairs(parts: Counter[PartPair]) -> Counter[Pair]:
    pairs: Counter[Pair] = Counter()
    for part, count in parts.items():
        pairs[Pair(_joined(part.arabic), _joined(part.english))] += count
    return pairs


def _joined(part: str) -> str:
    """Phonetisaurus takes no spaces, and scoring ignores hyphens."""
    return part.replace(" ", "-")


def commonest(pairs: Counter[Pair], words: Iterable[str], fallback: Spellings) -> Spellings:
    """Each word's commonest spelling. The fallback breaks ties, and spells the other words."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for (source, target), count in pairs.items():
        counts[fold(source)][target] += count

    def spell(word: str) -> str:
        own, guess = counts[fold(word)], fallback.get(word, word)
        return max([guess, *own], key=own.__getitem__)

    return {word: spell(word) for word in words}


@cache
def _frequencies(language: str) -> Mapping[str, float]:
    return wordfreq.get_frequency_dict(language)


def _zipf(word: str, language: str) -> float:
    frequency = _frequencies(language).get(word)
    return wordfreq.freq_to_zipf(frequency) if frequency else 0.0


def _features(spelling: str, logprob: float) -> Features:
    stem = spelling.rpartition("-")[2]
    english = _zipf(stem, "en")
    elsewhere = max(_zipf(stem, language) for language in _OTHER_LATIN_LISTS)
    is_listed = float(english > 0 or elsewhere > 0)
    return {"model": logprob, "english": english, "elsewhere": elsewhere, "listed": is_listed}


def _fit_reranker(scored: Scored, dev: Mapping[str, list[str]]) -> Features:
    return fit(
        [(_features(text, logprob), text in right) for text, logprob in scored[word].items()]
        for word, right in dev.items()
        if not scored[word].keys().isdisjoint(right)
    )


def _best(scored: Scored, weights: Features) -> Spellings:
    def score(candidate: tuple[str, float]) -> float:
        features = _features(*candidate)
        return sum(weight * features[name] for name, weight in weights.items())

    return {word: max(own.items(), key=score)[0] for word, own in scored.items() if own}
