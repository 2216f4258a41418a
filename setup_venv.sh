#!/usr/bin/env bash
# Makes .venv beside this file and installs the checkout into it, unless that is done already.
# The optional argument names extras, as in: ./setup_venv.sh test
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")"
extras=${1:-}

fail() { echo "oovtranslit: error: $1" >&2; exit 1; }

state=$( (pwd; cat setup.cfg setup.py oovtranslit/native/*/*.?pp) | cksum)
stamp=".venv/installed${extras:+-$extras}"
is_built() { compgen -G "oovtranslit/native/$1/bindings*.so" >/dev/null; }
is_current() { [ "$(cat "$1" 2>/dev/null)" = "$state" ] && is_built decoder && is_built letters; }
is_current "$stamp" && exit 0

if command -v flock >/dev/null; then
  exec 9<setup.cfg
  flock 9
  is_current "$stamp" && exit 0
fi

compiler=${CXX:-c++}
command -v "${compiler%% *}" >/dev/null ||
  fail "a C++17 compiler is needed; install g++ (Debian: apt install g++; macOS: xcode-select --install)"
if ! .venv/bin/python -m pip --version >/dev/null 2>&1; then
  python=
  for name in ${PYTHON:-python3 python3.11 python3.12 python3.13 python3.14}; do
    if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      python=$name
      break
    fi
  done
  [ -n "$python" ] || fail "Python 3.11 or later is needed; install it, or name it in PYTHON"
  "$python" -m venv .venv >&2 || fail "cannot make .venv; install Python's venv module (Debian: python3-venv)"
fi

echo "Installing into .venv; this takes a minute or two, once" >&2
.venv/bin/python -m pip install --editable ".${extras:+[$extras]}" >.venv/install.log 2>&1 ||
  fail "the installation failed; the cause is at the end of $PWD/.venv/install.log"
echo "$state" | tee .venv/installed >"$stamp"
