import shutil

import pytest

from tests.paths import CONFIGS


@pytest.fixture
def system_with(tmp_path):
    """The toy system, with more rows in its phrase table."""

    def add_rows(*rows):
        system = shutil.copytree(CONFIGS, tmp_path / "system")
        with (system / "toy/phrase-table").open("a", encoding="utf-8") as table:
            for source, target, score in rows:
                table.write(f"{source} ||| {target} ||| {score} {score} {score} {score}\n")
        return system / "plain.ini"

    return add_rows
