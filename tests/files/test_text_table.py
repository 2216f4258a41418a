import pytest
from hypothesis import given
from hypothesis import strategies as st

from oovtranslit.files.cache import digest
from oovtranslit.files.text_table import cached_table

TEXTS = st.text("aب\t\n\xfe\xff ", max_size=3)


@pytest.fixture(scope="module", autouse=True)
def _own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("OOVTRANSLIT_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@given(entries=st.dictionaries(TEXTS, TEXTS, max_size=30), others=st.lists(TEXTS))
def test_a_table_answers_as_a_dictionary_does(entries, others):
    table = cached_table("test-table", digest(entries), lambda: entries)
    for key in (*entries, *others, "\udc80"):
        assert table.get(key) == entries.get(key)
