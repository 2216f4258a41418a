"""What users may rely on in every later release: the API, the flags and their stored files."""

import inspect
import json
import re
import shutil
import zipfile

import pytest

import oovtranslit
from oovtranslit.cli.main import SUBCOMMANDS, main
from oovtranslit.evaluation.report.schema import Report
from oovtranslit.transliterators.registry import SYSTEMS
from tests.paths import FIXTURES, lines_of, write

FORMATS = FIXTURES / "formats"
FLAGS = json.loads((FORMATS / "flags.json").read_bytes())
SPELLINGS = json.loads((FORMATS / "model-1/spellings.json").read_bytes())
# Those after * are given by name, so only those before it must keep their places.
PARAMETERS = {
    "Transliterator": "model * glossary lexicon encoding",
    "Translator": "config * glossary options",
    "Candidate": "text probability",
    "RunResult": "folder decoder texts report",
    "run": "config source out * reference method options",
    "train": "pairs out * system dev reverse settings encoding",
}


def test_the_api_keeps_its_names_and_parameters():
    assert {*PARAMETERS, "DecoderError", "InputError", "OovTranslitError"} <= set(
        oovtranslit.__all__
    )
    for name, parameters in PARAMETERS.items():
        by_place, _, by_name = (part.split() for part in parameters.partition("*"))
        now = inspect.signature(getattr(oovtranslit, name)).parameters
        assert list(now)[: len(by_place)] == by_place
        assert all(now[own].kind is inspect.Parameter.POSITIONAL_OR_KEYWORD for own in by_place)
        assert set(by_name) <= set(now)


@pytest.mark.parametrize("subcommand", sorted({*FLAGS, *SUBCOMMANDS}))
def test_help_keeps_its_flags_and_has_an_example(capsys, subcommand):
    with pytest.raises(SystemExit):
        main([subcommand, "--help"])
    text = capsys.readouterr().out
    assert f"oovtranslit {subcommand}" in text.partition("example:")[2]
    # Each flag's own entry, since a description or an example may still name one that is gone.
    entries = re.findall(r"^  (-\S+(?: \S+)*)", text, re.MULTILINE)
    assert set(FLAGS[subcommand].split()) <= set(re.split("[ ,]", " ".join(entries)))


@pytest.mark.parametrize("system", sorted({*SPELLINGS, *SYSTEMS}))
def test_models_of_version_1_spell_as_they_did(system):
    name, *wanted = SPELLINGS[system]
    found = oovtranslit.Transliterator(FORMATS / f"model-1/{system}.model").transliterate(
        name, len(wanted)
    )
    assert [candidate.text for candidate in found] == wanted


@pytest.mark.parametrize("name", ["run-1", "run-1-test-set"])
def test_a_run_of_version_1_gives_its_report(cli, out, name):
    cli("report", FORMATS / name, "--out", out)
    then, now = (
        json.loads((folder / "report.json").read_bytes()) for folder in (FORMATS / name, out)
    )
    for field in ("methods", "sentences"):
        assert released_fields(now[field], then[field]) == then[field]
    assert list(now["methods"]) == list(then["methods"])


@pytest.mark.parametrize("name", ["run-1", "run-1-test-set"])
def test_a_report_of_version_1_opens(name):
    stored = json.loads((FORMATS / name / "report.json").read_bytes())
    assert released_fields(Report.from_dict(stored).to_dict(), stored) == stored


def released_fields(now, then):
    """A format may gain fields."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: released_fields(now[key], then[key]) for key in then}
    return now


def test_a_corrected_review_sheet_of_version_1_is_a_glossary(run, out):
    run(["هندرسون", "وناكامورا", "ستوكهولم"], "--glossary", FORMATS / "review-1-corrected.csv")
    first, second, third = lines_of(out / "translation.txt")
    assert (first, second, third) == ("Hendersson", "And Nakamoora", "Stockholm")


def test_a_run_of_version_1_and_its_settings_are_taken_up_again(run, out):
    shutil.copytree(FORMATS / "run-1", out)
    run(["هندرسون"], "--settings", FORMATS / "settings-1.toml")
    assert lines_of(out / "translation.txt") == ["Henderson"]
    assert not (out / "report.json").exists()
    manifest = json.loads((out / "run.json").read_bytes())
    assert manifest["settings"]["weights"] == {"LM0": [0.4]}
    tuning = manifest["tuning"]["auto"]
    assert (tuning["alpha"], tuning["nbest"], tuning["name_threshold"]) == (2.5, 10, 0.3)


def test_later_versions_ask_for_an_upgrade(cli, run, out, tmp_path):
    with zipfile.ZipFile(tmp_path / "model", "w") as archive:
        archive.writestr("manifest.json", '{"format": "oovtranslit-model", "version": 99}')
    assert "upgrade" in cli("transliterate", "--model", tmp_path / "model", status=2).error
    assert "upgrade" in run([], "--settings", write(tmp_path / "s", "version = 99"), status=2).error
    out.mkdir()
    write(out / "run.json", '{"format": "oovtranslit-run", "version": 99}')
    assert "upgrade" in cli("report", out, status=2).error
    assert "upgrade" in run([], status=2).error
