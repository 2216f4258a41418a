"""A line is answered when it comes, and the answers do not depend on when the lines come."""

import os
import pty
import queue
import random
import signal
import subprocess
import sys
import termios
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from oovtranslit.files.pairs import read_pairs
from oovtranslit.files.reading import read_lines
from tests.paths import COMMAND, DEMO, FIXTURES, NAMES, ROOT, lines_of, write

PATIENCE = 120  # seconds, and only against hanging
LINES = ["", "قال هندرسون إن الاجتماع انتهى.", "plain", "", "زار فلايشر لندن.", '"a": "لندن",']
TEST_SET = [
    '<srcset setid="s" srclang="ar">',
    *('<doc docid="d">', '<seg id="1">زار فلايشر لندن.</seg>', "</doc>", "</srcset>"),
]


class Partner:
    """The other end of a running command."""

    def __init__(self, writing, reading):
        self.writing, self._answers = writing, queue.SimpleQueue()
        threading.Thread(target=self._listen, args=[reading], daemon=True).start()

    def _listen(self, reading):
        with suppress(OSError), open(reading, encoding="utf-8") as stream:  # a terminal hangs up
            for line in stream:
                self._answers.put(line.removesuffix("\n"))
        self._answers.put(None)

    def send(self, *lines, encoding="utf-8"):
        os.write(self.writing, "".join(f"{line}\n" for line in lines).encode(encoding))

    def answer(self):
        return self._answers.get(timeout=PATIENCE)

    def ask(self, line, encoding="utf-8"):
        self.send(line, encoding=encoding)
        return self.answer()


def heed_interrupts():
    """A shell that starts the tests in the background has them ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@contextmanager
def running(*arguments, terminal=False, blocking=True, status=0):
    if terminal:
        writing, its_input = pty.openpty()
        reading, its_output = os.dup(writing), os.dup(its_input)
        modes = termios.tcgetattr(its_input)
        modes[3] &= ~termios.ECHO
        termios.tcsetattr(its_input, termios.TCSANOW, modes)
    else:
        (its_input, writing), (reading, its_output) = os.pipe(), os.pipe()
        os.set_blocking(its_input, blocking)
    streams = {"stdin": its_input, "stdout": its_output, "stderr": subprocess.PIPE}
    command = [*COMMAND, *map(str, arguments)]
    with subprocess.Popen(command, cwd=ROOT, preexec_fn=heed_interrupts, **streams) as child:
        os.close(its_input)
        os.close(its_output)
        partner = Partner(writing, reading)
        partner.child = child
        try:
            yield partner
            os.write(writing, b"\x04") if terminal else os.close(writing)
            partner.errors = child.communicate(timeout=PATIENCE)[1].decode()
        finally:
            child.kill()
    if terminal:
        os.close(writing)
    assert child.returncode == status, partner.errors
    assert "Traceback" not in partner.errors


@pytest.fixture
def converse(cli):
    """Each line's answer comes before the next line, and is the one that a file gets."""

    def check(*arguments, lines=LINES, encoding="utf-8", **how):
        wanted = cli(*arguments, stdin="".join(f"{line}\n" for line in lines)).lines
        with running(*arguments, **how) as partner:
            assert [partner.ask(line, encoding) for line in lines] == wanted
        assert partner.answer() is None

    return check


@pytest.mark.parametrize(("threads", "terminal"), [(1, False), (3, True)])
def test_translate(converse, config, decoder, threads, terminal):
    converse("translate", "--config", config, *decoder, "--threads", threads, terminal=terminal)


def test_translate_with_moses2(converse, config, moses):
    if not (moses2 := Path(moses).with_name("moses2")).exists():
        pytest.skip("there is no moses2 beside Moses")
    converse("translate", "--config", config, "--moses", moses2, "--threads", 2)


def test_translate_with_tables_that_only_moses_reads(converse, moses):
    chart = FIXTURES / "systems" / "chart.ini"
    converse("translate", "--config", chart, "--moses", moses, "--threads", 2)


def test_markup(converse, config):
    converse("markup", "--config", config, "--method", "auto", "--threads", 2)


def test_repair(converse):
    converse("repair", "--threads", 2, terminal=True)


def test_transliterate(converse):
    converse("transliterate", "--threads", 2, lines=["", "لندن", "London"], terminal=True)


def test_decode_from_a_pipe_that_does_not_block(converse, config):
    converse("decode", "-f", config, "-threads", 2, blocking=False)


@pytest.mark.parametrize("encoding", ["cp1256", "iso8859-6", "utf-16-le", "utf-16-be"])
def test_the_encoding_is_told_from_the_first_line(converse, config, encoding):
    converse("decode", "-f", config, encoding=encoding)


@pytest.mark.parametrize("encoding", ["cp1256", "iso8859-6"])
def test_no_first_name_makes_a_pipe_take_the_wrong_code_page(encoding):
    names = [pair.source for pair in read_pairs(NAMES)][:150]
    for at in range(len(names)):
        turned = [*names[at:], *names[:at]]
        reading, writing = os.pipe()
        os.write(writing, "\n".join(turned).encode(encoding))
        os.close(writing)
        assert list(read_lines(f"/dev/fd/{reading}", mend=False)) == turned
        os.close(reading)


def test_a_first_line_of_other_markup_does_not_wait(converse):
    converse("repair", lines=["<!DOCTYPE html><p>هندرسون</p>", "لندن"])


def test_a_test_set_is_recognised_unless_blank_lines_have_been_answered(cli, config):
    arguments = ["markup", "--config", config]
    with running(*arguments) as partner:
        partner.send("", *TEST_SET)
    assert [partner.answer()] == cli(*arguments, stdin="\n".join(TEST_SET)).lines
    with running(*arguments, status=2) as partner:
        assert partner.ask("") == ""
        partner.send(*TEST_SET)
    assert "give the test set as a file" in partner.errors


def test_a_document_is_answered_with_its_last_line(cli, config, tmp_path):
    docs = write(tmp_path / "docs", "a", "b", "b", "c")
    arguments = ["translate", "--config", config, "--embedded", "--docs", docs]
    # Alone, the surname is taken for a word.
    lines = ["لندن", "قال بيل إن الاجتماع انتهى.", "زار الرئيس غاريث بيل لندن.", "باريس"]
    wanted = cli(*arguments, stdin="\n".join(lines)).lines
    assert wanted != cli(*arguments[:-2], stdin="\n".join(lines)).lines
    with running(*arguments) as partner:
        answers = [partner.ask(lines[0])]
        partner.send(lines[1])
        time.sleep(0.2)  # a pause inside the document
        answers += [partner.ask(lines[2]), partner.answer(), partner.ask(lines[3])]
    assert answers == wanted


def test_bytes_in_pieces_of_any_size_give_the_same(cli, config, decoder):
    text = "".join(f"{line}\r\n" for line in lines_of(DEMO / "train.ar")[:260]).encode("utf-8-sig")
    arguments = ["translate", "--config", config, *decoder, "--threads", 2]
    rng, unsent = random.Random(0), text
    with running(*arguments) as partner:
        while unsent:
            size = rng.choice([1, 3, 40, 300, 8000]) if len(unsent) < len(text) - 2 else 1
            unsent = unsent[os.write(partner.writing, unsent[:size]) :]
            time.sleep(0.02)
    assert list(iter(partner.answer, None)) == cli(*arguments, stdin=text).lines


def test_the_lines_before_a_faulty_one_are_answered(config):
    with running("translate", "--config", config, "--embedded", status=2) as partner:
        partner.send("لندن", "ب" * 2000, "باريس")
    assert list(iter(partner.answer, None)) == ["London"]
    assert "line 2" in partner.errors


def test_an_interrupt_ends_the_wait_for_a_line(config, decoder):
    with running("translate", "--config", config, *decoder, status=130) as partner:
        assert partner.ask("لندن") == "London"
        partner.child.send_signal(signal.SIGINT)
        assert partner.answer() is None


def test_a_decoder_that_loses_the_last_line_of_a_pipe_is_not_waited_for(config, tmp_path):
    (tmp_path / "fault").write_text("drops")
    script = ROOT / "tests" / "faulty_decoder.py"
    faulty = write(tmp_path / "moses", "#!/bin/sh", f"exec '{sys.executable}' '{script}'")
    faulty.chmod(0o755)
    result = subprocess.run(
        [*COMMAND, "translate", "--config", config, "--moses", faulty],
        input="قال\n" * 250,
        env=os.environ | {"FAULT_FOLDER": str(tmp_path)},
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
    )
    assert "returned fewer lines" in result.stderr
