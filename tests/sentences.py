"""A frame that the demo's system translates, for the tests that vary the name in it."""

import json

from tests.paths import lines_of

SAID = "قال {} إن الاجتماع انتهى."
ENDED = "{} said that the meeting ended."


def decisions(out):
    return [json.loads(line) for line in lines_of(out / "decisions.jsonl")]
