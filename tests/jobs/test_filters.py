import re

from tests.paths import DEMO, lines_of, write


def test_translate_matches_run_in_one_pass(cli, run, out, config, decoder):
    run(lines_of(DEMO / "test.ar"), *decoder)
    assert cli("translate", DEMO / "test.ar", "--config", config, *decoder).lines == lines_of(
        out / "auto.txt"
    )


def test_markup_filter(cli, config, tmp_path):
    def markup(*flags):
        return cli("markup", "--nbest", 2, *flags, stdin="قال هندرسون: 3 < 5\n\n").lines

    line, empty = markup("--config", config)
    assert line.startswith('قال <name translation="henderson||')
    assert line.endswith('">هندرسون</name> : 3 &lt; 5')
    assert 'prob="0.1||' in line
    assert empty == ""
    assert (
        markup("--unknowns", write(tmp_path / "unknowns", "هندرسون ", "")) == markup() == [line, ""]
    )
    portage = line.replace("name", "NAME").replace("translation", "target").replace("||", "|")
    assert markup("--syntax", "portage")[0] == portage
    decoded = cli("decode", "-f", config, "-xml-input", "exclusive", stdin=line).out
    assert sorted(decoded.split()) == ["&lt;", "3", "5", ":", "henderson", "said"]


def test_markup_offers_five_spellings_even_of_a_made_up_word(cli, tmp_path):
    unknowns = write(tmp_path / "unknowns", "زظغخثزظ")
    _, spellings, _, probabilities, _ = cli(
        "markup", "--unknowns", unknowns, stdin="زظغخثزظ"
    ).out.split('"')
    assert len(set(spellings.split("||"))) == len(probabilities.split("||")) == 5


def test_repair_changes_only_the_arabic(cli, config):
    text = "He met  هندرسون وماكلين، (in \u200fستوكهولم) <b>\n"
    text += "plain  text\n\nthe ميزانيتهم يتخنبظون x\n"
    assert cli("repair", "--config", config, "--other-unknowns", "drop", stdin=text).lines == [
        "He met  Henderson and McLean, (in Stockholm) <b>",
        "plain  text",
        "",
        "the their budget x",
    ]
    assert cli("repair", "--tokenized", stdin="said أوكونور .").out == "said o&apos;connor .\n"


def test_repair_spells_a_lone_name_that_is_also_a_word(cli):
    assert re.fullmatch("He met Asmaa? today.\n", cli("repair", stdin="He met اسماء today.").out)


def test_repair_reads_a_letter_with_a_dot_as_an_initial(cli):
    wanted = {
        "by ج.ك. رولينغ": r"by J\. ?K\. Rowling",
        "met جورج و. بوش": r"met George W\. Bush",
        "ف. Scott and ل. Ron": r"F\. Scott and L\. Ron",
        "إتش.جي. Wells": r"H\.? ?G\. Wells",
        "on بي بي سي. في London": r"on BBC\. in London",
    }
    lines = cli("repair", stdin="\n".join(wanted)).lines
    for pattern, line in zip(wanted.values(), lines, strict=True):
        assert re.fullmatch(pattern, line)


def test_more_than_twenty_spellings_are_offered_on_request(cli, config):
    (line,) = cli("markup", "--config", config, "--nbest", 60, stdin="فلايشر").lines
    assert line.split('"')[1].count("||") == 59


def test_every_letter_may_be_an_unknown_word(cli, config):
    letters = "ءابتثجحخدذرزسشصضطظعغفقكلمنهوىيةئؤ"
    text = "".join(f"قال {letter} الوزير\n" for letter in letters)
    assert all(cli("translate", "--config", config, "--embedded", stdin=text).lines)
