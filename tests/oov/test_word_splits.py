"""The dictionary's splits of a word, against a search through its tables as they are written."""

import random
from itertools import combinations, product

from oovtranslit.oov.analyze.buckwalter_tables import Tables, tables_folder


def test_the_splits_are_those_that_brute_force_finds():
    folder = tables_folder()
    tables = Tables(folder)
    ab, bc, ac = (
        {tuple(line.split()) for line in (folder / name).read_text("latin-1").splitlines()}
        for name in ("tableAB", "tableBC", "tableAC")
    )
    kinds = (tables.prefixes, tables.stems, tables.suffixes)
    by_spelling = [{} for _ in kinds]
    for entries, index in zip(kinds, by_spelling, strict=True):
        for entry in entries:
            index.setdefault(entry.normalized, []).append(entry)

    def brute_force(word):
        for start, end in combinations(range(len(word) + 1), 2):
            pieces = (word[:start], word[start:end], word[end:])
            rows = (index.get(piece, []) for index, piece in zip(by_spelling, pieces, strict=True))
            for a, b, c in product(*rows):
                first, middle, last = a.category, b.category, c.category
                if (first, middle) in ab and (middle, last) in bc and (first, last) in ac:
                    yield a[1:], b[1:], c[1:]  # rows that differ only in a hamza count as one

    rng = random.Random(0)
    words = ["".join(rng.choice(entries).normalized for entries in kinds) for _ in range(3000)]
    analyzed = 0
    for word in (*words, "", "ا", "وبالكتاب", "abc", "\U0001f600"):
        found = {
            tuple(entries[row][1:] for entries, row in zip(kinds, split, strict=True))
            for split in tables.splitter.splits(word)
        }
        assert found == set(brute_force(word)), word
        analyzed += bool(found)
    assert analyzed > 200
