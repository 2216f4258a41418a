"""Moses' own tuning script, with `oovtranslit-decode` as its decoder."""

import configparser
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import sacrebleu

from oovtranslit.smt.moses_ini import read_config
from tests.decoders import systems
from tests.paths import ROOT, lines_of, write

# With its first weights, the toy system gets the order or the length of these wrong.
PAIRS = {
    "زار الوزير لندن امس .": "the minister visited london yesterday .",
    "رفض التقرير السفير يوم الجمعة .": "the report rejected the ambassador on friday .",
    "قال الوزير ان المحادثات مستمرة .": "the minister said that the talks are continuing .",
    "التقي هوتون مع الرييس سميث في برلين .": "hutton met with president smith in berlin .",
}


@pytest.fixture
def program(tmp_path):
    """What pip installs for the entry point, but running this checkout."""
    settings = configparser.ConfigParser()
    settings.read(ROOT / "setup.cfg")
    scripts = settings["options.entry_points"]["console_scripts"]
    module, function = re.search(r"oovtranslit-decode = (.+):(.+)", scripts).groups()
    path = write(
        tmp_path / "oovtranslit-decode",
        f"#!{sys.executable}\nimport sys\nsys.path.insert(0, {str(ROOT)!r})",
        f"from {module} import {function}\nsys.exit({function}())",
    )
    path.chmod(0o755)
    return path


@pytest.fixture
def tuner(moses, tmp_path):
    """The start of the script's command line."""
    programs = Path(moses).resolve().parent
    scripts = Path(os.environ.get("SCRIPTS_ROOTDIR") or programs.parent / "scripts")
    script = scripts / "training/mert-moses.pl"
    if not (script.exists() and (programs / "mert").exists() and shutil.which("perl")):
        pytest.skip("needs Perl, mert beside Moses, and Moses' scripts (see SCRIPTS_ROOTDIR)")
    folder = tmp_path / "bin"
    folder.mkdir()
    # The script insists on the last three, though plain MERT never starts them.
    for name in ("mert", "extractor", "pro", "kbmira", "evaluator"):
        (folder / name).symlink_to(shutil.which(programs / name) or shutil.which("false"))
    return ["perl", script, "--mertdir", folder, "--predictable-seeds"]


def test_the_program_takes_moses_flags(program, tmp_path):
    command = [program, *systems.CASES["weights"](tmp_path / "system")]
    printed = subprocess.run(command, capture_output=True, check=True, text=True).stdout
    assert printed.splitlines() == lines_of(systems.RECORDINGS / "weights.moses")


@pytest.mark.parametrize("flags", [[], ["--no-filter-phrase-table", "--inputtype", "0"]])
def test_the_script_tunes_the_toy_system(cli, tuner, program, tmp_path, flags):
    folder = tmp_path / "system"
    changes = {
        "path=": f"path={folder}/",
        "num-features=4": "num-features=4 tuneable-components=1,0,1,1",
    }
    _, ini, *_ = systems.toy(folder, changes)
    source, reference = write(tmp_path / "ar", *PAIRS), write(tmp_path / "en", *PAIRS.values())
    flags = [*flags, "--decoder-flags", "-threads 2", "--maximum-iterations", "3"]
    command = [*tuner, *flags, source, reference, program, ini]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr[-2000:]

    def bleu(config):
        lines = cli("decode", "-f", config, "-i", source).lines
        return sacrebleu.corpus_bleu(lines, [list(PAIRS.values())], tokenize="none").score

    tuned = tmp_path / "mert-work/moses.ini"
    assert bleu(tuned) > bleu(ini)
    assert read_config(tuned).weights["TranslationModel0"][1] == 0.2
    assert (tmp_path / "mert-work/filtered").exists() == ("--no-filter-phrase-table" not in flags)
