#!/usr/bin/env bash
# Sets .venv up on first use. Then runs `oovtranslit run ARGS`, or the demo if there are none.
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
"$root/setup_venv.sh" </dev/null
if [ $# -eq 0 ]; then
  exec "$root/.venv/bin/oovtranslit" demo
fi
exec "$root/.venv/bin/oovtranslit" run "$@"
