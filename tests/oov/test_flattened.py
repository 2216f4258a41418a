import pytest


@pytest.mark.parametrize(
    ("line", "has_name"),
    [
        ("وصل الوزير الي باريس يوم الجمعة .", False),
        ("وافق الوزير علي الخطة .", False),
        ("قال علي لاريجاني ان الاجتماع انتهي .", True),
        ("وصل محمد علي امس .", True),
    ],
)
def test_a_preposition_without_its_letters_is_no_name(cli, config, line, has_name):
    (text,) = cli("translate", "--config", config, "--embedded", "--tokenized", stdin=line).lines
    assert bool({"Ali", "Eli"} & set(text.split())) == has_name, text
