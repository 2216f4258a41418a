"""report.html in a real browser."""

import csv
import json
import re
import shutil

import pytest

from oovtranslit.files.pairs import read_pairs
from tests.paths import lines_of, write

HOSTILE = "</script><img src=x onerror=\"document.title='run'\">"


@pytest.fixture
def page():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("Chromium is not on PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program, args=["--disable-background-networking"]
        )
        opened, errors = browser.new_page(), []
        opened.on("pageerror", lambda error: errors.append(error))
        yield opened
        browser.close()
    assert not errors


def test_filters_search_and_candidates(page, run, out, tmp_path):
    reference = write(
        tmp_path / "reference", f"Henderson said {HOSTILE}", "Nakamoora said.", "The minister."
    )
    run([f"قال هندرسون {HOSTILE}", "قال ناكامورا.", "الوزير."], "--reference", reference)
    page.goto((out / "report.html").as_uri())
    cards = page.locator("#list dl")
    assert "BLEU" in page.inner_text("h1")
    assert cards.count() == 2
    assert HOSTILE in cards.first.inner_text()
    assert (page.locator("img").count(), page.title()) == (0, "oovtranslit report")
    assert page.inner_text("dd[dir=rtl] mark.right") == "هندرسون"
    page.select_option("#filter", "wrong")
    assert cards.locator("mark.wrong").all_inner_texts() == [
        "ناكامورا",
        "ناكامورا",
        "Nakamura",
        "Nakamoora",
    ]
    cards.locator("mark").first.click()
    assert "Nakamura (" in page.inner_text(".candidates")
    page.select_option("#filter", "")
    page.fill("#search", "هِندرسون")
    assert cards.count() == 1
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def repeat_sentences(path, times):
    """Lengthens a report's page, since scoring that many lines takes most of a minute."""

    def repeat(block):
        entries = json.loads(block[2])
        lines = range(1, len(entries) * times + 1)
        if isinstance(entries, dict):
            repeated = dict(zip(lines, [*entries.values()] * times, strict=True))
        else:
            repeated = [[line, *row[1:]] for line, row in zip(lines, entries * times, strict=True)]
        return block[1] + json.dumps(repeated)

    blocks = re.compile(r'(json" (?:id="sentences"|data-method="[^"]*")>)([^<]*)')
    write(path, blocks.sub(repeat, path.read_text(encoding="utf-8")))


def test_a_large_report_shows_a_page_at_a_time(page, cli, out, tmp_path):
    def numbered(name, text):
        return write(tmp_path / name, *(f"{text} n{number}x" for number in range(1000)))

    files = ["--source", numbered("source", "قال"), "--reference", numbered("reference", "said")]
    outputs = ["--output", numbered("old", "told"), "--output", tmp_path / "reference"]
    cli("report", *files, *outputs, "--tokenized", "--out", out)
    repeat_sentences(out / "report.html", 20)
    page.goto((out / "report.html").as_uri())
    assert page.locator("#list dl").count() == 50
    page.click("#more")
    assert page.locator("#list dl").count() == 100
    page.fill("#search", "n999x")
    assert page.inner_text("#count").startswith("20 of 20000")


NAMES = [
    "هندرسون",
    "ناكامورا",
    "ستوكهولم",
    "فلايشر",
    "كافانو",
    "مانافورت",
    "روزنشتاين",
    "وودوارد",
    "جارفيس",
    "هيمفيل",
    "أرميتاج",
    "بروكينجز",
]


@pytest.fixture
def run_names(run, tmp_path):
    reference = write(tmp_path / "reference", *("He said." for _ in NAMES))
    lines = [f"قال {name}." for name in NAMES]
    return lambda *flags: run(lines, "--reference", reference, "--method=markup", *flags)


def type_spelling(page, name, spelling):
    page.fill("#review-search", name)
    page.get_by_label(f"Spelling of {name}").fill(spelling)


def save_glossary(page, path):
    with page.expect_download() as download:
        page.press("#save", "Enter")
    download.value.save_as(path)
    return path


def test_corrections_by_keyboard_outlive_paging_and_reach_the_next_run(
    page, run_names, out, tmp_path
):
    run_names()
    page.context.set_offline(True)
    page.goto((out / "report.html").as_uri())
    sheet = list(csv.DictReader(lines_of(out / "review.csv"), fieldnames=["arabic"]))[1:]
    order = [row["arabic"] for row in sheet]
    assert page.locator("#names .arabic").all_inner_texts() == order[:10]
    assert page.is_disabled("#save")

    page.focus("#review-search")
    for key in ("Tab", "Tab", "Space"):
        page.keyboard.press(key)
    picked = page.locator("#names button").nth(1).inner_text()
    page.locator("#names input").nth(8).press("Enter")
    page.keyboard.type("Tenth")
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    assert page.locator("#names .arabic").all_inner_texts() == order[10:]
    page.locator("#names input").last.fill("van der Last")
    page.select_option("#review-filter", "checked")
    typed = [field.input_value() for field in page.locator("#names input").all()]
    assert typed == [picked, "Tenth", "van der Last"]
    page.select_option("#review-filter", "open")
    assert page.inner_text("#review-count") == "1–9 of 9 names"

    run_names("--glossary", save_glossary(page, tmp_path / "first.csv"))
    translations = dict(
        zip((n.replace("أ", "ا") for n in NAMES), lines_of(out / "markup.txt"), strict=True)
    )
    for at, spelling in zip((0, 9, 11), typed, strict=True):
        assert spelling.lower() in translations[order[at]].lower()

    # A second round keeps the first one's corrections, which are no longer guesses.
    page.goto((out / "report.html").as_uri())
    assert page.inner_text("#review-count") == "1–9 of 9 names"
    type_spelling(page, order[1], "Second")
    run_names("--glossary", save_glossary(page, tmp_path / "second.csv"))
    text = " ".join(lines_of(out / "markup.txt"))
    assert "Second" in text
    assert "Tenth" in text


def test_a_saved_glossary_runs_no_formula_and_loads_as_typed(page, run_names, out, tmp_path):
    spellings = ['=SUM(A1,"x")', "+Plus", "-Minus", "@At", "a;=B1", "'Abd", "O'Neill, Jr.", HOSTILE]
    run_names()
    page.goto((out / "report.html").as_uri())
    for name, spelling in zip(NAMES, spellings, strict=False):
        type_spelling(page, name, spelling)
    type_spelling(page, NAMES[-1], "بروكنجز")
    assert "Latin letters" in page.inner_text(".problem")
    assert "1 left out" in page.inner_text("#review-status")
    glossary = save_glossary(page, tmp_path / "glossary.csv")
    assert page.locator("img").count() == 0
    for separator in ",;":
        cells = [
            cell for row in csv.reader(lines_of(glossary), delimiter=separator) for cell in row
        ]
        assert not [cell for cell in cells if re.match(r"\s*[=+\-@]", cell)]
    assert dict(read_pairs(glossary)) == dict(zip(NAMES, spellings, strict=False))
    run_names("--glossary", glossary)
    assert "O'Neill, Jr." in lines_of(out / "markup.txt")[6]


def test_the_page_of_repair_saves_a_glossary_for_the_next_call(page, cli, out, tmp_path):
    source = write(tmp_path / "source.ar", f"قال كوديباك {HOSTILE}", "سافر إلى مشهد.")
    text = write(tmp_path / "text.en", f"Kodibak said {HOSTILE}", "He went to a scene.")
    earlier = write(tmp_path / "earlier.tsv", "مشهد\tMashhad")
    cli("repair", text, "--source", source, "--glossary", earlier, "--review", out)
    page.goto((out / "review.html").as_uri())
    assert (page.locator("img").count(), page.title()) == (0, "oovtranslit review")
    assert page.locator("td").all_inner_texts() == ["2", "مشهد", "Mashhad"]
    page.fill("#names input", "Cuddeback")
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(saved := tmp_path / "glossary.csv")
    again = cli("repair", text, "--source", source, "--glossary", saved)
    assert again.lines[0] == f"Cuddeback said {HOSTILE}"
    assert "Mashhad" in again.err
