"""The C++ of the transliterator, against brute force and wordfreq's own lists."""

import math
import random
from collections import defaultdict

import numpy as np
import pytest
import wordfreq

from oovtranslit.native.letters import POOL_FEATURES
from oovtranslit.native.letters.bindings import (
    Beam,
    CandidatePool,
    ListMerger,
    WordTrie,
    compile_pool,
)
from oovtranslit.smt.ngrams import FIRST_WORD, estimate
from oovtranslit.transliterators.names.classifier import LetterClassifier, letter_features
from oovtranslit.transliterators.names.english_names import WordPairs, hash_words, pair_key
from oovtranslit.transliterators.names.letter_traces import traces_of
from oovtranslit.transliterators.word_lists import frequency, is_listed, weighted_trie

BEGIN, END = 1, 2
# é, ï and õ share a slot in a trie, and so do a, р and ـ.
LETTERS = "abéïõрـ"


def random_words(rng, count, longest=5):
    return ["".join(rng.choices(LETTERS, k=rng.randint(1, longest))) for _ in range(count)]


def logprob(model, words):
    """By the definition of a back-off model."""
    ngrams = [()]
    for parent, word in zip(model.parent[1:], model.word[1:], strict=True):
        ngrams.append((*ngrams[parent], word))
    place = {ngram: at for at, ngram in enumerate(ngrams)}

    def of_last(ngram):
        if ngram in place:
            return model.logprob[place[ngram]]
        return (model.backoff[place[ngram[:-1]]] if ngram[:-1] in place else 0) + of_last(ngram[1:])

    whole = (BEGIN, *words, END)
    return sum(of_last(whole[:end]) for end in range(2, len(whole) + 1))


def chunkings(source, chunks):
    if not source:
        yield []
    for at, (letters, _) in enumerate(chunks):
        if source.startswith(letters):
            yield from ([at, *rest] for rest in chunkings(source[len(letters) :], chunks))


@pytest.mark.parametrize("seed", range(4))
def test_a_wide_beam_sums_every_alignment(seed):
    rng = random.Random(seed)
    sources = ["x", "y", "xy", "yy", *(chr(0x4E00 + n) for n in range(70))]  # these share slots
    chunks = sorted({(s, t) for s in sources for t in ["", *random_words(rng, 2, 3)]})
    ids = range(FIRST_WORD, FIRST_WORD + len(chunks))
    sentences = [rng.choices([*ids[:12]] * 20 + [*ids], k=4) for _ in range(150)]
    joint = estimate(sentences, ids.stop, 3)
    letter_ids = {letter: at for at, letter in enumerate(LETTERS, FIRST_WORD)}
    words = ([letter_ids[c] for c in word] for word in random_words(rng, 30))
    letters = estimate(words, FIRST_WORD + len(LETTERS), 3)
    compiled = compile_pool(joint=joint, chunks=chunks, letters=letters, alphabet=LETTERS)
    pool = CandidatePool(compiled, chunks=chunks, alphabet=LETTERS, plain={})

    source = "xy" + rng.choice(sources[50:]) + "y"
    wanted = defaultdict(float)
    for path in chunkings(source, chunks):
        if text := "".join(chunks[at][1] for at in path):
            wanted[text] += math.exp(logprob(joint, [ids[at] for at in path]))
    text = max(wanted, key=wanted.get)
    paths = (p for p in chunkings(source, chunks) if "".join(chunks[at][1] for at in p) == text)
    best = max(logprob(joint, [ids[at] for at in path]) for path in paths)
    aligned = [ids[chunks.index(chunk)] for chunk in pool.align(source, text)]
    assert logprob(joint, aligned) == pytest.approx(best, abs=1e-4)
    assert pool.align(source, "?") == []

    lists = [rng.sample(sorted(wanted), 8) + random_words(rng, 50) for _ in range(2)]
    tries = [weighted_trie({word: rng.uniform(1, 7) for word in own}) for own in lists]
    weights = np.ones(len(POOL_FEATURES) + 2, np.float32)

    for inside, allowed in (([], wanted), ([1], lists[1]), ([0, 1], lists[0] + lists[1])):
        beam = Beam(size=10_000, width=100, lists=inside, lookahead=0.04)
        texts, logprobs, features = pool.rank(source, [beam], tries, weights, 10_000)
        assert sorted(texts) == sorted(set(wanted) & set(allowed))
        assert features[:, 0] == pytest.approx([math.log(wanted[t]) for t in texts], abs=1e-3)
        by_letters = [logprob(letters, [letter_ids[c] for c in text]) for text in texts[:5]]
        assert features[:5, 1] == pytest.approx(by_letters, abs=1e-3)
        totals = features.sum(axis=1)
        assert logprobs == pytest.approx(totals - np.logaddexp.reduce(totals), abs=1e-3)


def test_a_trie_has_its_words_and_no_others():
    rng = random.Random(0)
    listed = {word: rng.randint(1, 9) for word in random_words(rng, 400)}
    asked = ["", "😀", *random_words(rng, 2000)]
    found = weighted_trie(listed).rows(asked)[:, 0]
    assert found == pytest.approx([listed.get(word, 0) for word in asked])


def test_lists_merge_with_their_plain_forms():
    merger = ListMerger({**{c: c for c in "'abeilnost"}, "é": "e", "ß": "ss"}, 10)
    merger.add("belle\no'neil\nit's\nbaß\nab1\n\nbaaaaaaaaaa\nbaaaaaaaab", 0, 5)
    merger.add("bellé\nbaaaaaaaaa", 1, 7)
    merger.add("belle", 2, 3)
    rows = merger.merge().view(np.uint16).reshape(-1, 4).astype(np.uint8)
    trie = WordTrie({"nodes": merger.finish(np.ones(len(rows), np.uint8)), "values": rows})
    wanted = {
        "belle": [5, 7, 3, 1],
        "bellé": [0, 7, 1, 1],
        "bass": [5, 0, 1, 0],
        "o'neil": [5, 0, 1, 1],
        "baaaaaaaaa": [0, 7, 1, 1],
        "baaaaaaaab": [5, 0, 1, 1],
        **{word: [0, 0, 0, 0] for word in ("it's", "ab1", "ab", "", "baaaaaaaaaa")},
    }
    assert np.rint(trie.rows(list(wanted)) * 25).tolist() == list(wanted.values())


def test_frequencies_are_wordfreqs():
    for word in ("the", "london", "kavanaugh", "o'neill"):
        wanted = wordfreq.zipf_frequency(word, "en")
        assert frequency("latin", word) == pytest.approx(wanted, abs=0.021)
    assert is_listed("latin", "jyväskylän")
    assert is_listed("latin", "jyvaskylan")
    assert not is_listed("latin", "qzxqzxq")


def test_a_classifier_sums_the_weights_of_the_features():
    rng = random.Random(0)
    features = sorted({f for word in random_words(rng, 60) for f in letter_features(word)})
    weights = np.random.default_rng(0).normal(size=(len(features), 3)).astype(np.float32)
    rows = dict(zip(features, weights, strict=True))
    words = ["", *random_words(rng, 200)]
    wanted = [sum(rows.get(f, np.zeros(3)) for f in letter_features(word)) for word in words]
    found = LetterClassifier(features, weights).scores(words)
    assert found == pytest.approx(np.array(wanted), abs=1e-4)


def test_pairs_are_found_in_their_order():
    firsts, seconds = hash_words(["joe", "joe", "al"]), hash_words(["biden", "louis", "gore"])
    keys = pair_key(firsts, seconds)
    values = np.array([1, 2, 3], np.uint8)[keys.argsort()]
    found = WordPairs(np.sort(keys), values).of(
        hash_words(["joe", "gore", "al", "joe"]), hash_words(["gore", "louis", "biden"])
    )
    assert found.tolist() == [[0, 2, 1], [0, 0, 0], [3, 0, 0], [0, 2, 1]]


def test_lost_and_invented_consonants_are_counted():
    spellings = ["salim", "sélim", "sali", "salimbek", "kai", ""]
    lost, invented = traces_of("سليم").lost_and_invented(spellings)
    assert lost.tolist() == [0, 0, 1, 0, 3, 3]
    assert invented.tolist() == [0, 0, 0, 2, 1, 0]
