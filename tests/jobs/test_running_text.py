"""Places, organisations and their neighbours, on the real system. Sentences are model-written."""

import re

import pytest

from tests.conftest import call
from tests.paths import lines_of, write
from tests.sentences import SAID, decisions

# What the translation must have, as a pattern, and what it must not.
CASES = {
    "قصف الجيش بلدة عيتا الشعب.": ("[AE]ita? .*(Sh|Ch)a'?a?b", "people"),
    "وقعت اشتباكات في مخيم عين الحلوة.": ("[AE]+[iy]n .*H[aeiu]lw", "sweet"),
    "دخل الجيش بلدة معرة النعمان.": ("Ma[a']*r+[ae][th]? .*N[ou]+'?a?man", "blood"),
    "انسحب المسلحون من مدينة الباب.": ("Bab", "door"),
    "نزح السكان من بيت لاهيا.": ("B[ae][iy]t Lah", "home"),
    "وصلت القافلة إلى قرية الظاهرية.": ("village.*(?i:(dh|z|d|th)ah[ie]?r)", "virtual"),
    "أعلنت شركة سابك عن أرباحها.": ("(?i:sab[aie]?[ck])", "cry"),
    "ذكرت صحيفة الحياة أن الاجتماع انتهى.": ("Haya", "life"),
    "قالت حركة فتح إن الاجتماع انتهى.": ("Fata?h", "open"),
    "فاز نادي الهلال بالمباراة.": ("H[ei]lal", "crescent"),
    "وقعت شركة الفنار عقدا جديدا.": ("Fanar", "lighthouse"),
    "أعلنت جماعة أنصار الشريعة مسؤوليتها.": ("Ansar al-Sharia", "supporters"),
    "نشرت صحيفة صوت الشعب مقالا.": ("Sawt al-Sha", "voice"),
    "فاز نادي ريال مدريد بالمباراة.": ("Real Madrid", "riyal"),
    "أعلن حزب النور موقفه.": ("N[ou]+r", "light"),
    "انقطعت الكهرباء عن الرقة والطبقة والمنصورة.": ("Taba?qa", "class"),
    "يؤثر الفقر في الأسرة والطبقة والمدرسة.": ("class", "taba?q"),
    "استمر النزاع في دار فور.": ("Darfur", "house"),
    "أعلنت وزارة الصحة عن الأرقام.": ("(?i:health)", "sihha"),
    "تعاني المدينة من حركة المرور.": ("traffic", "murur"),
    "وصل عمرو إلي لبنان.": ("Amr.* (in|to) Lebanon", "aly"),
    "أعلنت دايان فاينشتاين ترشحها.": ("Dian+e? Feinstein", "einstein said"),
    "كانت المرأة مذعورة.": ("frightened", "madh"),
    "بنوا محطة كهرومائية.": ("electr", "kahr"),
}


@pytest.fixture(scope="module")
def translations(data):
    config = data / "mt/system/moses.ini"
    lines = call("translate", "--config", config, "--embedded", stdin="\n".join(CASES)).lines
    return dict(zip(CASES, lines, strict=True))


@pytest.mark.parametrize("source", CASES)
def test_names_are_spelled_and_words_translated(translations, source):
    wanted, unwanted = CASES[source]
    assert re.search(wanted, translations[source]), translations[source]
    assert not re.search(unwanted, translations[source].lower())


def test_a_decision_records_its_rivals(run, out):
    run([SAID.format("هندرسون")])
    (record,) = decisions(out)
    chosen, *rivals = record["readings"]
    assert (chosen["start"], chosen["end"]) == (1, 2)
    assert {"person", "place"} <= {own["as"] for own in record["readings"]}
    assert rivals
    assert all(own["probability"] < chosen["probability"] for own in rivals)
    assert all(own["start"] < 2 and own["end"] > 1 for own in rivals)
    assert all(isinstance(own["score"], float) for own in record["readings"])


@pytest.mark.parametrize(("threshold", "wanted"), [(0.9, "larry"), (0.99, "see")])
def test_a_known_word_is_a_name_only_above_the_threshold(
    run, out, make_system, tmp_path, threshold, wanted
):
    flags = ["--tagger", write(tmp_path / "tags", "1\tلاري\t0.98"), "--name-threshold", threshold]
    run([SAID.format("لاري")], "--config", make_system({"لاري": "see"}), *flags)
    assert wanted in lines_of(out / "auto.tok")[0].split()


def test_an_unknown_word_is_spelled_whatever_the_threshold(run, out):
    run([SAID.format("هندرسون")], "--name-threshold", 1)
    assert "Henderson" in lines_of(out / "auto.txt")[0]
