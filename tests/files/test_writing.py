"""`--out` never widens who may read a file, and never replaces a link or a device."""

import errno
import os
import shutil
import stat
import struct
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from oovtranslit.errors import InputError
from oovtranslit.files.writing import (
    atomic_path,
    check_writable,
    withdraw,
    write_bytes,
    write_lines,
)
from tests.paths import COMMAND, DEMO, FIXTURES, ROOT, write

MODEL = FIXTURES / "formats/model-1/fast.model"
NOBODY = 65534
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act for another user")


def by_name(path, content):
    with atomic_path(path) as partial:
        partial.write_bytes(content)


@pytest.fixture(
    params=[write_bytes, by_name, lambda path, text: write_lines(path, text.decode().split())],
    ids=["bytes", "by name", "lines"],
)
def save(request):
    return lambda path: request.param(path, b"new\n")


def mode_of(path):
    return stat.S_IMODE(path.stat().st_mode)


def old_file(path, mode=0o600):
    write(path, "the old content").chmod(mode)
    return path


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o666, 0o700])
def test_a_file_keeps_its_mode(save, tmp_path, mode):
    save(path := old_file(tmp_path / ("ن" * 125), mode))
    assert (path.read_text(), mode_of(path)) == ("new\n", mode)
    assert list(tmp_path.iterdir()) == [path]


def test_a_new_file_follows_the_umask(save, tmp_path):
    before = os.umask(0o027)
    try:
        save(tmp_path / "new")
    finally:
        os.umask(before)
    assert mode_of(tmp_path / "new") == 0o640


def test_a_private_file_is_private_while_it_is_written_and_survives_a_failure(tmp_path):
    def lines():
        yield "a secret"
        assert [mode_of(path) for path in tmp_path.iterdir()] == [0o600, 0o600]
        raise InputError("a bad line")

    with pytest.raises(InputError):
        write_lines(old_file(tmp_path / "out"), lines())
    assert [path.read_text() for path in tmp_path.iterdir()] == ["the old content\n"]


@pytest.mark.parametrize("exists", [True, False])
def test_symbolic_links_are_followed(save, tmp_path, exists):
    (tmp_path / "far").mkdir()
    target = old_file(tmp_path / "far/file") if exists else tmp_path / "far/file"
    (tmp_path / "far/link").symlink_to("file")
    (link := tmp_path / "link").symlink_to("far/link")
    check_writable(link)
    save(link)
    assert (link.is_symlink(), target.read_text()) == (True, "new\n")
    assert not exists or mode_of(target) == 0o600


@pytest.mark.parametrize("target", ["link", "missing/file"])
def test_a_link_that_leads_nowhere_is_refused_and_stays(save, tmp_path, target):
    (link := tmp_path / "link").symlink_to(target)
    with pytest.raises(InputError, match="cannot write a file here"):
        check_writable(link)
    with pytest.raises(OSError, match="link'"):
        save(link)
    assert link.is_symlink()


@pytest.mark.parametrize("old", ["", "longer than the new content"])
def test_hard_links_stay_one_file(save, tmp_path, old):
    (other := tmp_path / "other").hardlink_to(path := write(tmp_path / "out", old))
    save(path)
    assert (other.read_text(), other.samefile(path)) == ("new\n", True)


def test_a_pipe_is_written_to(save, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        check_writable(pipe)
        save(pipe)
        assert (reader.read(), pipe.is_fifo()) == (b"new\n", True)


def test_a_pipe_gets_each_line_when_it_is_ready(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as reader:

        def lines():
            yield "first"
            assert reader.read(100) == b"first\n"

        assert write_lines(pipe, lines()) == 1


def test_a_device_stays_one(save, tmp_path):
    device = tmp_path / "null"
    try:
        os.mknod(device, stat.S_IFCHR | 0o666, os.stat(os.devnull).st_rdev)
        device.write_bytes(b"")
    except PermissionError:
        pytest.skip("devices cannot be made here")
    save(device)
    assert device.is_char_device()


def test_an_open_descriptor_is_written_where_it_stands(save, tmp_path):
    with old_file(tmp_path / "log").open("ab") as log:
        (link := tmp_path / "stdout").symlink_to(f"/dev/fd/{log.fileno()}")
        save(link)
        log.write(b"later\n")
    assert (tmp_path / "log").read_text() == "the old content\nnew\nlater\n"


def access_list(user):
    """As Linux stores it: the owner and one other user may read."""
    entries = [(1, 6, -1), (2, 4, user), (4, 0, -1), (16, 4, -1), (32, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


def test_an_access_list_is_kept_and_none_is_gained(save, tmp_path):
    listed, plain = old_file(tmp_path / "listed"), old_file(tmp_path / "plain", 0o640)
    try:
        os.setxattr(listed, "system.posix_acl_access", access_list(1234))
        os.setxattr(tmp_path, "system.posix_acl_default", access_list(4321))
    except (AttributeError, OSError):
        pytest.skip("this file system has no access lists")
    save(listed)
    save(plain)
    assert os.getxattr(listed, "system.posix_acl_access") == access_list(1234)
    assert "system.posix_acl_access" not in os.listxattr(plain)


@as_root
def test_the_owner_and_group_stay(save, tmp_path):
    os.chown(path := old_file(tmp_path / "out"), 1234, 4321)
    save(path)
    assert (path.stat().st_uid, path.stat().st_gid, mode_of(path)) == (1234, 4321, 0o600)


@pytest.fixture
def shared_folder():
    """One that another user can reach, which `tmp_path` is not."""
    folder = Path(tempfile.mkdtemp())
    folder.chmod(0o777)
    yield folder
    shutil.rmtree(folder)


@contextmanager
def as_another_user():
    os.setresuid(NOBODY, NOBODY, 0)
    try:
        yield
    finally:
        os.setresuid(0, 0, 0)


@as_root
@pytest.mark.parametrize("folder_mode", [0o777, 0o1777, 0o755])
def test_a_colleagues_file_stays_theirs(save, shared_folder, folder_mode):
    path = old_file(shared_folder / "out", 0o666)
    shared_folder.chmod(folder_mode)
    with as_another_user():
        check_writable(path)
        save(path)
    assert (path.read_text(), path.stat().st_uid, mode_of(path)) == ("new\n", 0, 0o666)
    assert list(shared_folder.iterdir()) == [path]


@as_root
def test_a_read_only_file_is_refused(save, shared_folder):
    os.chown(path := old_file(shared_folder / "out", 0o444), NOBODY, NOBODY)
    with as_another_user():
        with pytest.raises(InputError, match="out: it is read-only"):
            check_writable(path)
        with pytest.raises(PermissionError):
            save(path)
    assert path.read_text() == "the old content\n"


def test_a_folder_does_not_become_a_file(save, tmp_path):
    with pytest.raises(OSError, match=os.strerror(errno.EISDIR)):
        save(tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_withdrawn_result_comes_back_as_private_or_as_a_link(save, tmp_path):
    (link := tmp_path / "link").symlink_to(old_file(tmp_path / "target"))
    paths = [link, old_file(tmp_path / "private"), old_file(tmp_path / "plain", 0o644)]
    for path in [*paths, tmp_path / "missing"]:
        withdraw(path)
        assert not os.path.lexists(path)
    for path in paths:
        save(path)
    assert (link.is_symlink(), link.read_text(), mode_of(paths[1])) == (True, "new\n", 0o600)
    assert len(list(tmp_path.iterdir())) == 4


@pytest.mark.parametrize("command", ["lines", "sheet", "train"])
def test_each_command_writes_through_a_link_to_a_private_file(cli, tmp_path, command):
    (link := tmp_path / "link").symlink_to(old_file(tmp_path / "target"))
    names = write(tmp_path / "names", "name", "هندرسون")
    pairs = write(tmp_path / "pairs", "هندرسون\tHenderson", "بارك\tPark")
    arguments = {
        "lines": ["transliterate", names, "--model", MODEL],
        "sheet": ["transliterate", names, "--model", MODEL, "--column", "name"],
        "train": ["train", "--system", "single-hmm", "--pairs", pairs],
    }
    cli(*arguments[command], "--out", link)
    assert (link.is_symlink(), mode_of(link)) == (True, 0o600)
    assert b"old content" not in link.read_bytes()


def test_train_mt_fills_a_private_folder_behind_a_link(cli, tmp_path):
    (folder := tmp_path / "folder").mkdir(0o700)
    (link := tmp_path / "link").symlink_to(folder)
    cli("train-mt", "--source", DEMO / "train.ar", "--target", DEMO / "train.en", "--out", link)
    assert (link.is_symlink(), mode_of(folder)) == (True, 0o700)
    assert (folder / "moses.ini").is_file()
    assert not list(folder.glob(".*"))


def test_out_may_be_a_shells_process_substitution(cli):
    reader, writer = os.pipe()
    flags = ["transliterate", "--model", MODEL]
    command = [*COMMAND, *flags, "--out", f"/dev/fd/{writer}"]
    subprocess.run(command, input="هندرسون\n".encode(), cwd=ROOT, pass_fds=[writer], check=True)
    os.close(writer)
    with open(reader, encoding="utf-8") as stream:
        assert stream.read() == cli(*flags, stdin="هندرسون\n").out


def test_a_second_run_keeps_private_results_private_and_links_links(run, out, tmp_path):
    run(["هندرسون"])
    (out / "translation.txt").chmod(0o600)
    (out / "auto.txt").unlink()
    (out / "auto.txt").symlink_to(old_file(tmp_path / "target"))
    run(["ستوكهولم"])
    assert (mode_of(out / "translation.txt"), (out / "auto.txt").is_symlink()) == (0o600, True)
    assert (tmp_path / "target").read_text() == "Stockholm\n"
    assert not list(out.glob(".*.withdrawn"))
