import os
import shutil
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
FIXTURES = ROOT / "tests" / "fixtures"
CONFIGS = ROOT / "moses_configs"
DEMO = ROOT / "oovtranslit" / "jobs" / "demo"
NAMES = FIXTURES / "names.tsv"
DATA = Path(os.environ.get("OOVTRANSLIT_DATA") or ROOT.parent / "shared" / "data").resolve()
MOSES = os.environ.get("OOVTRANSLIT_MOSES") or shutil.which("moses")
COMMAND = [sys.executable, "-m", "oovtranslit"]


def lines_of(path):
    return path.read_text(encoding="utf-8").split("\n")[:-1]


def write(path, *lines):
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path
