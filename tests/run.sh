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
# Tests start Python hundreds of times, and it should not compile the package each time.
unset PYTHONDONTWRITEBYTECODE
# mypy uses one core, so it runs beside the tests. Either fails this script.
.venv/bin/mypy &
types=$!
status=0
.venv/bin/python -m pytest --numprocesses 2 --dist worksteal "$@" || status=$?
wait "$types" || { status=$?; echo "mypy failed; its messages are above" >&2; }
exit "$status"
