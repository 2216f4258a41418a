from hypothesis import given
from hypothesis import strategies as st

from oovtranslit.memo import Memo


def recording(asked):
    def compute(keys):
        asked.extend(keys)
        return {key: -key for key in keys}

    return compute


@given(st.lists(st.lists(st.integers(0, 30), max_size=12)))
def test_a_memo_gives_each_value_and_knows_the_last_ones(batches):
    memo = Memo(10)
    for keys in batches:
        assert memo.get_all(keys, recording([])) == {key: -key for key in keys}
        memo.get_all(keys, recording(asked_again := []))
        assert not asked_again


def test_a_memo_forgets_what_goes_unused():
    memo, asked = Memo(10), []
    for key in range(1, 100):
        memo.get_all([0, key], recording(asked))
    memo.get_all([1], recording(asked))
    assert (asked.count(0), asked.count(1)) == (1, 2)
