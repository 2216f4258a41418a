import sys
from contextlib import closing

import pytest

from oovtranslit.errors import DecoderError
from oovtranslit.line_process import LineProcess

# So many messages that the line arrives while they are still being read.
CHILD = r"""
import os, sys
os.write(2, b"loading\n" * 50_000 + b"ERROR: malformed XML\nin line 3\nunfinished")
print(flush=True)
sys.stdin.read()
"""


@pytest.mark.parametrize("attempt", range(5))
def test_an_error_logged_before_a_line_fails_that_line_with_all_messages(attempt):
    process = LineProcess("Moses", [sys.executable, "-c", CHILD], None, timeout=30)
    last_messages = r"malformed XML \| in line 3 \| unfinished$"
    with closing(process), pytest.raises(DecoderError, match=last_messages):
        process.receive()
