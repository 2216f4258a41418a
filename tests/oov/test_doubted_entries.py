from tests.paths import lines_of
from tests.sentences import decisions


def test_a_false_alignment_of_a_known_word_gives_way_to_the_dictionary(run, out, system_with):
    config = system_with(("الفرقاطات", "yesterday", 0.05), ("الغواصات", "submarines", 0.05))
    run(["هندرسون الفرقاطات الغواصات", "الفرقاطات"], "--config", config)
    beside_an_unknown_word, alone = lines_of(out / "auto.tok")
    assert {"frigates", "submarines"} <= set(beside_an_unknown_word.split())
    assert alone == "yesterday"
    assert "الغواصات" not in [record["word"] for record in decisions(out) if record["choice"]]
