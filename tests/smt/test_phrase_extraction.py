import itertools
import random

import pytest

from oovtranslit.smt.phrase_extraction import PhraseTable


@pytest.mark.parametrize("seed", range(20))
def test_extraction_finds_the_consistent_pairs_of_brute_force(seed):
    rng = random.Random(seed)
    source, target = "ABCDE", "abcdef"
    links = sorted({(rng.randrange(5), rng.randrange(6)) for _ in range(4)})
    wanted = {
        (" ".join(source[a:b]), " ".join(target[c:d]))
        for a, b in itertools.combinations(range(6), 2)
        for c, d in itertools.combinations(range(7), 2)
        if max(b - a, d - c) <= 4
        and any(a <= i < b for i, _ in links)
        and all((a <= i < b) == (c <= j < d) for i, j in links)
    }
    assert set(PhraseTable([(source, target, links)], 4).pairs(99)) == wanted


def test_only_spontaneous_vowels_attach():
    table = PhraseTable([("دب", "dahb", [(0, 0), (1, 3)])], 2, "aeiou".__contains__)
    assert table.pairs(9) == [("ب", "b"), ("د", "d"), ("د", "d a")]


def test_scores_of_a_worked_example():
    straight, crossed = [(0, 0), (1, 1)], [(0, 1), (1, 0)]
    table = PhraseTable([("AB", "xy", straight)] * 30 + [("AB", "yz", crossed)] * 10, 1)
    assert list(table.phrase_lines([("A", "z")])) == ["A ||| z ||| 1 1 0.25 0.25 ||| 0-0"]
    (line,) = table.reordering_lines([("A", "z")])
    rare, usual = 0.5 / 11.5, 10.5 / 11.5
    assert [*map(float, line.split()[4:])] == pytest.approx(
        [rare, usual, rare, rare, rare, usual], abs=1e-3
    )
