"""Stands in for Moses, only to inject faults. It copies each word, as one phrase.

The file `fault` in $FAULT_FOLDER says what goes wrong at the 250th line.
"""

import os
import signal
import sys
import time
from pathlib import Path

folder = Path(os.environ["FAULT_FOLDER"])
fault = (folder / "fault").read_text().strip()
(folder / "pid").write_text(str(os.getpid()))
for number, line in enumerate(sys.stdin, 1):
    with (folder / "seen").open("a") as seen:
        print(number, file=seen)
    if number == 250:
        print("last words", file=sys.stderr, flush=True)
        if fault == "killed":
            os.kill(os.getpid(), signal.SIGKILL)
        elif fault == "hangs":
            time.sleep(600)
        elif fault == "error":
            print("ERROR: malformed XML", file=sys.stderr, flush=True)
            line = ""
        elif fault == "drops":
            continue
        elif fault == "adds":
            print(f"{line.strip()} |0-{len(line.split()) - 1}| ")
    print(f"{line.strip()} |0-{len(line.split()) - 1}| " if line else "", flush=True)
if fault == "late error":
    print("ERROR: at the end", file=sys.stderr)
