"""report.html in a real browser."""

import shutil

import pytest

from tests.paths import write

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


def test_a_large_report_shows_a_page_at_a_time(page, cli, out, tmp_path):
    def numbered(name, text):
        return write(tmp_path / name, *(f"{text} n{number}x" for number in range(20_000)))

    files = ["--source", numbered("source", "قال"), "--reference", numbered("reference", "said")]
    outputs = ["--output", numbered("old", "told"), "--output", tmp_path / "reference"]
    cli("report", *files, *outputs, "--tokenized", "--out", out)
    page.goto((out / "report.html").as_uri())
    assert page.locator("#list dl").count() == 50
    page.click("#more")
    assert page.locator("#list dl").count() == 100
    page.fill("#search", "n19999x")
    assert page.inner_text("#count").startswith("1 of 20000")
