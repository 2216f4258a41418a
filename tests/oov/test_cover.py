import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from oovtranslit.oov.decide.cover import best_cover, with_probabilities
from oovtranslit.oov.decisions import Reading

WORDS = 4
SPANS = [(start, end) for start in range(WORDS) for end in range(start + 1, WORDS + 1)]
SCORES = st.lists(st.floats(-9, 9), min_size=len(SPANS), max_size=len(SPANS))


def readings_of(scores):
    return [Reading(*span, "person", score) for span, score in zip(SPANS, scores, strict=True)]


def all_covers(readings, start=0):
    if start == WORDS:
        yield []
    for first in (own for own in readings if own.start == start):
        yield from ([first, *rest] for rest in all_covers(readings, first.end))


def total(cover):
    return sum(own.score for own in cover)


@given(SCORES)
def test_no_cover_beats_the_chosen_one(scores):
    readings = readings_of(scores)
    chosen = best_cover(readings)
    assert [at for own in chosen for at in own.positions] == list(range(WORDS))
    assert total(chosen) == pytest.approx(max(map(total, all_covers(readings))), abs=1e-9)


@given(SCORES)
def test_a_readings_probability_is_that_of_its_covers(scores):
    readings = readings_of(scores)
    weighed = [(cover, math.exp(total(cover))) for cover in all_covers(readings)]
    whole = sum(weight for _, weight in weighed)
    wanted = [sum(w for cover, w in weighed if own in cover) / whole for own in readings]
    assert [own.probability for own in with_probabilities(readings)] == pytest.approx(wanted)


def test_a_name_of_uncertain_kind_is_still_a_name():
    shares = {"table": 0.4, "person": 0.25, "place": 0.35}
    (chosen,) = best_cover([Reading(0, 1, kind, math.log(p)) for kind, p in shares.items()])
    assert chosen.kind == "place"
