import pytest

from oovtranslit.text.english import tokenize_english
from oovtranslit.text.escaping import unescape
from oovtranslit.text.spacing import Word, join_words


@pytest.mark.parametrize(
    "line", ["It's 7 o'clock.", "O'Connor didn't fly to Xi'an.", "They call it 'home' now."]
)
def test_words_that_moses_splits_at_an_apostrophe_are_whole_again(line):
    tokens = tokenize_english(line, lower=False)
    assert join_words([Word(unescape(token)) for token in tokens]) == line
