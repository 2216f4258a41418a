"""The Python object gives what the commands give."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from oovtranslit import InputError, Translator
from tests.paths import write

ARABIC = ["قال هندرسون إن الاجتماع انتهى.", "", '"a": "لندن",', "زار فلايشر لندن. ثم غادر."]


def test_it_translates_as_the_command_does(cli, config, decoder):
    wanted = cli("translate", "--config", config, *decoder, stdin="\n".join(ARABIC)).lines
    options = {"moses": decoder[1]} if decoder[1:] else {"embedded": True}
    with Translator(config, **options) as translator, ThreadPoolExecutor(2) as pool:
        assert translator.translate(iter(ARABIC)) == wanted
        with pytest.raises(InputError, match="line 2"):
            translator.translate(["لندن", "ب" * 2000])
        assert list(pool.map(translator.translate, ARABIC)) == wanted
        translator.close()
        assert translator.translate("\r\n".join(ARABIC)) == "\r\n".join(wanted)


def test_it_repairs_as_the_command_does(cli, tmp_path):
    translator = Translator(mark_doubtful=True)
    sources = ["تحدث القذافي.", "تحدث القذافي.", "قال كوديباك لفلايشر."]
    lines = ["Gaddafi spoke.", "Qaddafi spoke.", "Kodibak told فلايشر."]
    text = "\n".join(lines)
    assert translator.repair(lines) == cli("repair", "--mark-doubtful", stdin=text).lines
    files = ["--source", write(tmp_path / "ar", *sources), "--docs", write(tmp_path / "d", *"aab")]
    wanted = cli("repair", "--mark-doubtful", *files, stdin=text).out
    assert translator.repair(text, "\n".join(sources), docs=["a", "a", "b"]) == wanted != text


def test_a_glossary_may_be_a_mapping(caplog):
    translator = Translator(glossary={"سيمينوف": "Siminoff", "مشهد": "Mashhad"})
    assert translator.repair("Semenov saw a scene.", "زار سيمينوف مشهد.") == "Siminoff saw a scene."
    assert "Mashhad" in caplog.text
    assert translator.repair(["So.\nSemenov said."], ["قال سيمينوف."]) == ["So.\nSiminoff said."]
    assert (translator.repair("", ""), translator.repair([], [])) == ("", [])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Translator().translate("لندن"), "moses.ini"),
        (lambda: Translator(glosary="x"), "did you mean 'glossary'"),
        (lambda: Translator(source="x"), "no setting 'source'"),
        (lambda: Translator().repair(None), "give a string"),
        (lambda: Translator().repair(["a", float("nan")]), "line 2: nan is not text"),
        (lambda: Translator().repair(["a", "b"], ["ب"]), "2 lines, but the source has 1"),
        (lambda: Translator().repair(["a", "b"], docs=[1]), "2 lines, but docs has 1"),
    ],
)
def test_wrong_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
