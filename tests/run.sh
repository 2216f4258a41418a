#!/usr/bin/env bash
# Installs what the tests need, then runs lint, types and tests. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."
./setup_venv.sh test
# Without its dependencies, which would bring a CUDA build of torch.
.venv/bin/python -c 'import camel_tools' 2>/dev/null ||
  .venv/bin/python -m pip install --quiet --no-deps 'camel-tools>=1.6'
.venv/bin/ruff check .
.venv/bin/ruff format --check .
.venv/bin/mypy
.venv/bin/python -m pytest --numprocesses 2 "$@"
