import pytest

from tests.paths import CONFIGS, lines_of, write

# What a real table learns from misaligned text. Each entry is certain, so the decoder takes it.
JUNK = {
    "uk": "chart", "mcdonald": "pilot", "example": "www.example.com", "org": "the", "i": "in",
    "pdf": "strategy.pdf", "b": "and", "s": "the", "x": "report", "/": "in", "&lt;": "in",
    "&gt;": "the", "%": "% to", "#": "# on", "_": "of", "@": "at the", "-": "the", "=": "is",
    "{": "(", "😀": "today", "⁄": "of", "1": "to", "2": "3", "21": "the", "103": "1 million",
    "19": "covid-19", "2019": "2018", "7": "seven", "في 2020": "in 2010", "يوم 15": "on",
    "الوزير 5": "the minister 5 6", "قال uk": "chart said", "بتوقيت": ": 00 gmt",
}  # fmt: skip
WORDS = {
    "&quot;": "&quot;", ",": ",", ":": ":", "?": "?", "اليونان": "greece", "نيويورك": "new york",
    "المكتب": "the fbi", "الهاتف": "iphone", "البيت الابيض": "the white house", "البيت": "house",
    "مايو": "in may", "ربما": "may be", "البلاد": "the us", "اخبرنا": "told us", "اوباما": "obama",
    "الكاميرا": "camera", "الناتو": "pro-nato",
}  # fmt: skip


@pytest.fixture(scope="session")
def make_system(tmp_path_factory):
    """The toy system with more entries, and with `recase` applied to its table's English."""

    def make(entries, recase=str):
        folder = tmp_path_factory.mktemp("system")
        rows = [line.split(" ||| ") for line in lines_of(CONFIGS / "toy/phrase-table")]
        rows += [[source, target, "1 1 1 1", "0-0"] for source, target in entries.items()]
        table = (" ||| ".join([source, recase(target), *rest]) for source, target, *rest in rows)
        write(folder / "table", *sorted(table))
        ini = (CONFIGS / "plain.ini").read_text(encoding="utf-8")
        ini = ini.replace("toy/phrase-table", "table").replace("path=toy", f"path={CONFIGS}/toy")
        return write(folder / "moses.ini", ini)

    return make


@pytest.fixture(scope="session")
def junk_system(make_system):
    return make_system(JUNK | WORDS)


@pytest.fixture(scope="session")
def translate(cli, junk_system):
    def translate_lines(lines, *flags, config=junk_system):
        chosen = [] if {"--moses", "--embedded"} & set(flags) else ["--embedded"]
        text = "".join(f"{line}\n" for line in lines)
        return cli("translate", "--config", config, *chosen, *flags, stdin=text).lines

    return translate_lines
