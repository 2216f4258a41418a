"""Text models in the cache: their entries, damage to them, and compiling that is cut short."""

import gzip
import logging
import math
import random
import resource
import shutil
import threading
import time
from contextlib import ExitStack, contextmanager
from tempfile import TemporaryFile

import numpy as np
import pytest

from oovtranslit.decoders.embedded import EmbeddedDecoder
from oovtranslit.errors import InputError
from oovtranslit.files.cache_locking import sole_builder
from oovtranslit.files.cache_trimming import trim
from oovtranslit.native.decoder.bindings import CompiledFile, TableCompiler, TranslationModel
from oovtranslit.smt import compiled_models
from oovtranslit.smt.compiled_models import load_table
from oovtranslit.smt.moses_ini import read_config
from tests.conformance import FOLDER
from tests.paths import CONFIGS, lines_of, write

PAGE = 4096


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch, caplog):
    monkeypatch.setenv("OOVTRANSLIT_CACHE", str(tmp_path / "cache"))
    caplog.set_level(logging.INFO, "oovtranslit")
    return tmp_path / "cache"


def random_rows(count, seed=0):
    rng = random.Random(seed)
    sources = (" ".join(rng.choices("abcdef", k=rng.randint(1, 4))) for _ in range(count))
    # Some entries span several pages.
    sizes = (rng.choice([9000, *range(40)]) for _ in range(count))
    return [
        (source, f"t{at}{'x' * size}", rng.choice([0.25, 0.5]))
        for at, (source, size) in enumerate(zip(sources, sizes, strict=True))
    ]


def table_lines(rows):
    return [" ||| ".join(map(str, row)) for row in rows]


ROWS = random_rows(200)


@pytest.fixture
def table(tmp_path):
    return write(tmp_path / "table", *table_lines(ROWS))


def assert_holds(compiled, rows):
    """Entries with equal scores must keep the text's order."""
    slots = ["word_slot", "phrase_slot", "unknown_slot", "distortion_slot", "input_slot"]
    model, wanted = TranslationModel([1, 0], **dict.fromkeys(slots, 1)), {}
    model.add_table(compiled, 1, 0, 0)
    for source, target, score in sorted(rows, key=lambda row: -row[2]):
        wanted.setdefault(source, []).append((target, float(np.float32(math.log(score)))))
    others = [source for source, _, _ in random_rows(100, seed=99)]
    assert model.look_up([*wanted, *others], len(rows)) == wanted


@pytest.mark.parametrize("batch_size", [1, 7, 10_000])
@pytest.mark.parametrize("rows", [[], ROWS[:1], ROWS, sorted(ROWS)], ids=len)
def test_any_order_and_any_number_of_sorted_batches_give_the_texts_entries(rows, batch_size):
    compiler = TableCompiler(1)
    with ExitStack() as stack:
        files = [stack.enter_context(TemporaryFile()) for _ in range(3)]
        compiler.use_files(*(own.fileno() for own in files), seed=5, batch_size=batch_size)
        compiler.feed("\n".join(table_lines(rows)).encode())
        compiler.finish()
        # In memory of its own, since ASan sees no borders in a mapped file.
        assert_holds(CompiledFile(np.frombuffer(files[0].read(), np.uint8).copy(), 5), rows)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_lines_may_cross_the_blocks_that_are_read(table, monkeypatch, line_end):
    rows = [row for row in ROWS if len(row[1]) < 50]
    table.write_bytes(gzip.compress(line_end.join(table_lines(rows)).encode()))
    monkeypatch.setattr(compiled_models, "MEGABYTE", 101)
    assert_holds(load_table(table, 1), rows)


def flip_bit(path, offset):
    content = bytearray(path.read_bytes())
    content[offset] ^= 1 << offset % 8
    path.write_bytes(content)


def test_damage_anywhere_is_mended_and_only_what_is_read_is_checked(table, cache, caplog):
    load_table(table, 1)
    (entry,) = cache.iterdir()
    sound, rng = entry.read_bytes(), random.Random(0)
    pages = len(sound) // (PAGE + 8)
    inner_pages = [page * PAGE + rng.randrange(PAGE) for page in range(1, pages - 1)]
    for offset in [*inner_pages, pages * PAGE + 8]:
        flip_bit(entry, offset)
        caplog.clear()
        compiled = load_table(table, 1)
        assert not caplog.messages
        assert_holds(compiled, ROWS)
        assert caplog.messages == ["Compiling table; its copy in the cache is damaged"]
        assert entry.read_bytes() == sound
    swapped = sound[:PAGE] + sound[2 * PAGE : 3 * PAGE] + sound[PAGE : 2 * PAGE] + sound[3 * PAGE :]
    load_table(write(table.with_name("other"), *table_lines(ROWS[::-1])), 1)
    (other,) = set(cache.iterdir()) - {entry}
    cut = [sound[:-1], sound[: -PAGE - 8], sound + sound]
    for content in [*cut, swapped, bytes(len(sound)), other.read_bytes()]:
        entry.write_bytes(content)
        assert_holds(load_table(table, 1), ROWS)


def test_threads_that_meet_damage_in_every_model_translate_as_before(cache, caplog):
    def translations():
        decoder = EmbeddedDecoder(read_config(CONFIGS / "plain.ini"), threads=4)
        return list(decoder.nbest(lines_of(FOLDER / "text.txt"), 2))

    expected = translations()
    for entry in cache.iterdir():
        for page in range(1, entry.stat().st_size // (PAGE + 8) - 1):
            flip_bit(entry, page * PAGE + page)
    assert translations() == expected
    assert sum("is damaged" in message for message in caplog.messages) == 3


def test_damage_is_not_mended_from_a_table_that_has_changed_since(table, cache):
    load_table(table, 1)
    flip_bit(*cache.iterdir(), PAGE)
    compiled = load_table(table, 1)
    write(table, *table_lines(ROWS[::-1]))
    with pytest.raises(InputError, match="table changed while it was in use"):
        assert_holds(compiled, ROWS)


def test_a_copied_or_moved_table_is_not_compiled_again(table, caplog):
    load_table(table, 1)
    caplog.clear()
    assert_holds(load_table(shutil.copy(table, table.with_name("copy")), 1), ROWS)
    assert_holds(load_table(table.rename(table.with_name("moved")), 1), ROWS)
    assert not caplog.messages


def while_compiling(monkeypatch, action):
    @contextmanager
    def meter(label, total):
        yield lambda done: action()

    monkeypatch.setattr(compiled_models, "meter", meter)


def test_a_table_that_changes_while_it_is_compiled_leaves_no_entry(table, cache, monkeypatch):
    while_compiling(monkeypatch, lambda: write(table, *table_lines(ROWS[::-1])))
    with pytest.raises(InputError, match="table changed while it was in use"):
        load_table(table, 1)
    assert not list(cache.iterdir())


def test_an_interruption_leaves_nothing(cli, cache, monkeypatch):
    def interrupt():
        assert list(cache.glob(".*.partial"))
        raise KeyboardInterrupt

    while_compiling(monkeypatch, interrupt)
    assert "interrupted" in cli("decode", "-f", CONFIGS / "plain.ini", status=130).error
    assert not list(cache.iterdir())


@contextmanager
def full_disk():
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (3 * PAGE, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_on_a_full_disk_only_a_small_table_is_compiled_in_memory(cli, cache, monkeypatch):
    monkeypatch.setattr("sys.dont_write_bytecode", True)  # or a module's could be cut short
    with full_disk():
        small = cli("decode", "-f", CONFIGS / "plain.ini", stdin="لندن")
        monkeypatch.setattr(compiled_models, "_LARGEST_FOR_MEMORY", 1000)
        large = cli("decode", "-f", CONFIGS / "plain.ini", stdin="لندن", status=1)
    assert "london" in small.out
    assert small.err.count("cannot write the cache") == 1
    assert f"{cache}: no room to compile phrase-table" in large.error
    assert not list(cache.iterdir())


def test_a_second_process_waits_for_the_first_and_a_killed_ones_file_goes(table, cache, caplog):
    load_table(table, 1)
    (entry,) = cache.iterdir()
    finished = entry.rename(table.with_name("finished"))
    caplog.clear()
    second = threading.Thread(target=load_table, args=[table, 1])
    with sole_builder(entry, "table"):
        second.start()
        while second.is_alive() and not caplog.messages:
            time.sleep(0.01)
        write(cache / f".{entry.name}.0123abcd.partial", "half")
        finished.rename(entry)
    second.join()
    assert caplog.messages == ["Waiting for another process that is compiling table"]
    assert list(cache.iterdir()) == [entry]


def test_a_table_in_use_stays_and_one_over_the_limit_is_warned_of(
    table, cache, caplog, monkeypatch
):
    monkeypatch.setenv("OOVTRANSLIT_CACHE_SIZE", "1K")
    compiled = load_table(table, 1)
    assert "raise or unset OOVTRANSLIT_CACHE_SIZE" in caplog.messages[-1]
    trim(cache, 0, keep_since=math.inf)
    assert len(list(cache.iterdir())) == 1
    del compiled
    trim(cache, 0, keep_since=math.inf)
    assert not list(cache.iterdir())
