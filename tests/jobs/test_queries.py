from oovtranslit.jobs.queries.syntax import indri, lucene
from tests.paths import write


def test_query_expansion_strategies(cli, tmp_path):
    dictionary = write(tmp_path / "dictionary", "city\tمدينة", "city\tبلدة كبيرة", "london\tلوندرا")

    def expand(strategy, *flags):
        common = ["--dictionary", dictionary, "--nbest", 1, "--transliterate", strategy, *flags]
        return cli("expand-query", *common, stdin="the city of London's Peter, radar 12\n\n").lines

    city = '(مدينة OR "بلدة كبيرة")'
    assert expand("none") == [f"{city} (لوندرا) (peter) (radar) (12)", ""]
    assert expand("names")[0] == f"{city} (لوندرا OR لندن) (بيتر) (radar) (12)"
    assert expand("unknown-names")[0] == f"{city} (لوندرا) (بيتر) (radar) (12)"
    assert expand("unknown-words", "--syntax", "indri")[0] == (
        "#combine(#syn(مدينة #1(بلدة كبيرة)) #syn(لوندرا) #syn(بيتر) #syn(رادار) #syn(12))"
    )


def test_a_dictd_database_is_a_dictionary(cli, tmp_path):
    entry = "City /x/\n1. مَدينة\n2. بلدة\n".encode()
    (tmp_path / "d.dict").write_bytes(b"." * 64 + entry)
    index = write(tmp_path / "d.index", f"city\tBA\t{chr(ord('a') + len(entry) - 26)}")
    assert cli("expand-query", "--dictionary", index, stdin="city").out == "(مدينة OR بلدة)\n"


def test_query_terms_stay_text():
    assert lucene([["c++", 'a "b"', "or"]]) == r'(c\+\+ OR "a \"b\"" OR "or")'
    assert indri([["#x)"]]) == "#combine(#syn(#base64(I3gp)))"
