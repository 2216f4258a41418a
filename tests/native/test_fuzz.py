"""Damaged files give a result or one clear line. See also test_sanitizers.py."""

import io
import os
import random
import shutil
import zipfile

import numpy as np
import pytest

from oovtranslit.errors import InputError
from oovtranslit.native.decoder.bindings import CompactPhraseTable, CompactReorderingTable
from oovtranslit.smt import kenlm_file
from tests.conformance import FOLDER
from tests.decoders import compact_tables, systems, test_kenlm
from tests.paths import CONFIGS, FIXTURES

PIECES = [
    b"",
    b" ",
    b"\n",
    b"|||",
    b"||",
    b"-1",
    b"0",
    b"1e99",
    b"nan",
    b"-inf",
    b"99999999999",
    b"\xff",
    b"\xed\xa0\x80",
]
PIECES += [b"\0", b"<", b">", b'"', b"(", b"),", b"=", b"\\2-grams:", b"<s>", b"[", b"null", b"{}"]
ROUNDS = int(os.environ.get("OOVTRANSLIT_FUZZ_ROUNDS", 120))


def damaged(content, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(content) + 1)
        if rng.random() < 0.5:  # whole fields, which get past the first checks
            start = content.find(b" ", start) + 1
            end = max(content.find(b" ", start), start)
        else:
            end = start + rng.choice([0, 1, 1, 5, 50, len(content)])
        content = content[:start] + rng.choice(PIECES) + content[end:]
    return content


def outcomes(cli, path, variants, *arguments, stdin=""):
    statuses = set()
    for content in variants:
        path.write_bytes(content)
        result = cli(*arguments, stdin=stdin, status=None)
        assert result.status == 0 or (result.status == 2 and result.error)
        statuses.add(result.status)
    return statuses


def variants_of(path):
    content, rng = path.read_bytes(), random.Random(path.name)
    return [content, *(damaged(content, rng) for _ in range(ROUNDS))]


@pytest.mark.parametrize(
    "name", ["second-table.ini", "toy/phrase-table", "toy/reordering-table", "toy/lm.arpa"]
)
def test_systems(cli, tmp_path, monkeypatch, name):
    monkeypatch.setenv("OOVTRANSLIT_CACHE", str(tmp_path / "cache"))
    folder = shutil.copytree(CONFIGS, tmp_path / "system")
    flags = [
        "-f",
        folder / "second-table.ini",
        "-i",
        FOLDER / "text.txt",
        "-n-best-list",
        "-",
        3,
        "-print-alignment-info",
    ]
    assert outcomes(cli, folder / name, variants_of(folder / name), "decode", *flags) == {0, 2}


@pytest.mark.parametrize("name", ["moses.ini", "f"])
def test_reordering_types(cli, tmp_path, monkeypatch, name):
    monkeypatch.setenv("OOVTRANSLIT_CACHE", str(tmp_path / "cache"))
    types = ["hier-mslr-bidirectional-f-allff", "wbe-leftright-bidirectional-fe-collapseff"]
    flags = ["-f", systems.reordering_system(tmp_path, types), *systems.NBEST]
    variants = variants_of(tmp_path / name)[: ROUNDS // 3]
    assert outcomes(cli, tmp_path / name, variants, "decode", *flags, stdin="f a b x") == {0, 2}


def damaged_in_place(content, rng):
    """The size stays, so most damage gets past the header."""
    header_bytes = 160
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(header_bytes if rng.random() < 0.1 else len(content))
        size = rng.choice([1, 1, 4, 8, 64, 2000])
        flipped = bytes([content[start] ^ 1 << rng.randrange(8)])
        piece = rng.choice([flipped, flipped, bytes(size), b"\xff" * size, rng.randbytes(size)])
        content = (content[:start] + piece + content[start + len(piece) :])[: len(content)]
    return content


@pytest.mark.parametrize("name", test_kenlm.MODELS)
def test_binary_language_models(cli, tmp_path, monkeypatch, name):
    # ASan sees no borders inside a mapped file, so each part gets memory of its own.
    take = kenlm_file._Reader.take
    monkeypatch.setattr(kenlm_file._Reader, "take", lambda reader, size: take(reader, size).copy())
    content, rng = (systems.BINARY_MODELS / name).read_bytes(), random.Random(name)
    # A list of words would give most damage to the vocabulary away before any search.
    sound = [content, *[test_kenlm.without_words(content)] * 3]
    variants = [content, *(damaged_in_place(rng.choice(sound), rng) for _ in range(ROUNDS // 4))]
    flags = ["-f", test_kenlm.system(tmp_path, content), *systems.NBEST]
    text = " ".join(rng.sample(test_kenlm.sentences_for(name), 40))
    assert outcomes(cli, tmp_path / "lm", variants, "decode", *flags, stdin=text) == {0, 2}


def read_compact_table(name, content, rows):
    # In memory of its own, since ASan sees no borders in a mapped file.
    file = np.frombuffer(content, np.uint8).copy()
    if name.endswith(".minphr"):
        table = CompactPhraseTable(name, file, has_factors=True)
        return [table.entries(source) for source, *_ in rows]
    table = CompactReorderingTable(name, file)
    return [table.scores(s, t if table.lists_targets else None) for s, t, *_ in rows]


@pytest.mark.parametrize("name", sorted(own.name for own in systems.COMPACT_TABLES.glob("*.min*")))
def test_compact_tables(name):
    content, rng = (systems.COMPACT_TABLES / name).read_bytes(), random.Random(name)
    rows = compact_tables.rows_of("phrase-table")
    errors, rounds = [], ROUNDS // 3
    for _ in range(rounds):
        try:
            read_compact_table(name, damaged_in_place(content, rng), rows)
        except InputError as error:
            errors.append(str(error))
    assert 0 < len(errors) < rounds
    assert all(error.startswith(name) and "\n" not in error for error in errors)


@pytest.mark.parametrize("name", ["compact.minphr", "compact.minlexr"])
def test_systems_with_compact_tables(cli, tmp_path, name):
    flags = [*systems.compact(tmp_path), "-print-alignment-info"]
    content, rng = (tmp_path / name).read_bytes(), random.Random(name)
    variants = [content, *(damaged_in_place(content, rng) for _ in range(ROUNDS // 4))]
    assert outcomes(cli, tmp_path / name, variants, "decode", *flags) == {0, 2}


@pytest.mark.parametrize(
    ("name", "config"),
    [
        ("markup", CONFIGS / "markup.ini"),
        ("confusion", CONFIGS / "confusion-network.ini"),
        ("lattice", FOLDER / "lattice.ini"),
    ],
)
def test_inputs(cli, tmp_path, name, config):
    flags = ["-f", config, "-i", tmp_path / "input", "-n-best-list", "-", 3]
    assert outcomes(
        cli, tmp_path / "input", variants_of(FOLDER / f"{name}.txt"), "decode", *flags
    ) == {0, 2}


@pytest.mark.parametrize("system", ["default", "two-phase", "substring", "spelling"])
def test_models(cli, tmp_path, system):
    path, rng = FIXTURES / "formats" / "model-1" / f"{system}.model", random.Random(system)
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}

    def repacked():
        """A sound archive around a damaged member, which no checksum catches."""
        name, buffer, member = rng.choice(list(members)), io.BytesIO(), io.BytesIO()
        if name.endswith(".npy") and rng.random() < 0.7:
            array = np.load(io.BytesIO(members[name]))
            array[rng.randrange(len(array))] = np.array(rng.choice([-1, 0, 7, 30_000])).astype(
                array.dtype
            )
            np.save(member, array)
        with zipfile.ZipFile(buffer, "w") as archive:
            for other, content in {
                **members,
                name: member.getvalue() or damaged(members[name], rng),
            }.items():
                archive.writestr(other, content)
        return buffer.getvalue()

    variants = [*variants_of(path)[:20], *(repacked() for _ in range(ROUNDS))]
    model = tmp_path / "model"
    assert outcomes(
        cli, model, variants, "transliterate", "--model", model, "--explain", stdin="مارينا"
    ) == {0, 2}
