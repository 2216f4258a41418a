import pytest

from oovtranslit.oov.analyze.buckwalter_stems import Stems
from oovtranslit.oov.analyze.buckwalter_tables import Tables, tables_folder


@pytest.fixture(scope="module")
def kin_of():
    """The glosses of all the words that share a lemma's root."""
    tables = Tables(tables_folder())
    stems, rows = Stems(tables), {stem.lemma: row for row, stem in enumerate(tables.stems)}
    return lambda lemma: stems.kindred(stems.stem(rows[lemma]).lemma_number).of_root


@pytest.mark.parametrize(
    ("lemma", "gloss"),
    [("bAS_1", "bus"), ("miykoruwbAS_1", "microbus"), ("kuwnotirobAS_1", "contrabass")],
)
def test_a_word_without_a_root_has_no_kin(kin_of, lemma, gloss):
    assert kin_of(lemma) == {gloss}


def test_the_words_of_a_root_are_kin(kin_of):
    assert {"write", "book", "library"} <= kin_of("kitAb_1")
    assert not {"bus", "ballet"} & kin_of("bar~a>_1")
