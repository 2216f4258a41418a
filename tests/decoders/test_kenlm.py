"""Binary KenLM models in the embedded decoder, against the kenlm module."""

import gzip
import math
import random
import struct
from pathlib import Path

import pytest

from oovtranslit.decoders.embedded import EmbeddedDecoder
from oovtranslit.errors import InputError
from oovtranslit.smt.moses_ini import read_config
from tests.decoders.kenlm_models import MODELS, ngrams_of
from tests.decoders.systems import BINARY_MODELS
from tests.paths import write

HAS_WORDS_AT = 100


def system(folder, content):
    """It copies its input, so the model scores whatever it is given."""
    (folder / "lm").write_bytes(content)
    write(folder / "table", "z ||| z ||| 1")
    return write(
        folder / "moses.ini",
        "[distortion-limit]\n0\n[feature]\nKENLM name=L path=lm",
        "PhraseDictionaryMemory name=T num-features=1 path=table\n[weight]\nT= 1\nL= 1",
    )


def sentences_for(name):
    """Each n-gram alone, and random chains of them with unknown words between."""
    rng = random.Random(name)
    pieces = [
        " ".join(word for word in ngram if not word.startswith("<")) or "unheard"
        for ngram in ngrams_of(MODELS[name][0])
    ]
    return pieces + [" ".join(rng.choices([*pieces, *["zzz"] * 20], k=4)) for _ in range(100)]


def without_words(content):
    """As `build_binary -v` writes it."""
    end = content.rindex(b"<unk>\0")
    return content[:HAS_WORDS_AT] + b"\0" + content[HAS_WORDS_AT + 1 : end]


@pytest.mark.parametrize("change", [bytes, without_words])
@pytest.mark.parametrize("name", MODELS)
def test_scores_are_kenlms(tmp_path, name, change):
    import kenlm

    ini = system(tmp_path, change((BINARY_MODELS / name).read_bytes()))
    sentences, theirs = sentences_for(name), kenlm.Model(str(tmp_path / "lm"))
    lists = EmbeddedDecoder(read_config(ini), threads=2).nbest(sentences, 1)
    assert [best.features["L"][0] / math.log(10) for (best,) in lists] == pytest.approx(
        [theirs.score(sentence) for sentence in sentences], rel=1e-5
    )


@pytest.mark.skipif(not Path("/proc/self/maps").exists(), reason="needs /proc")
def test_the_file_is_mapped_while_it_is_needed_and_never_copied(tmp_path, monkeypatch):
    monkeypatch.setenv("OOVTRANSLIT_CACHE", str(tmp_path / "cache"))
    ini = system(tmp_path, (BINARY_MODELS / "trie.bin").read_bytes())

    def is_mapped():
        return f"{tmp_path / 'lm'}\n" in Path("/proc/self/maps").read_text()

    decoder = EmbeddedDecoder(read_config(ini))
    assert is_mapped()
    assert len(list((tmp_path / "cache").iterdir())) == 1  # the phrase table
    del decoder
    assert not is_mapped()


def put(offset, layout, *values):
    piece = struct.pack(layout, *values)
    return lambda content: content[:offset] + piece + content[offset + len(piece) :]


SAMPLES = (0, 1, -0.5, 1, 2**32 - 1, 1)


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("trie.bin", put(49, "c", b"4"), "format version 4"),
        ("trie.bin", put(56, ">fffII4xQ", *SAMPLES), "big-endian"),
        ("trie.bin", put(56, "<fffIIQ", *SAMPLES), "old 32-bit format"),
        ("trie.bin", put(34, "11s", b"incomplete\n"), "did not finish"),
        ("trie.bin", put(88, "B", 17), "order 17"),
        ("trie.bin", put(96, "<I", 6), "unknown type 6"),
        ("trie.bin", put(104, "<I", 0), "trie version 0"),
        ("trie.bin", put(116, "<Q", 2**63), "shorter than its header says"),
        ("trie.bin", put(200, "<Q", 0), "vocabulary is out of order"),
        ("trie.bin", gzip.compress, "decompress it"),
        ("trie.bin", lambda content: content[:-1], "list of words is incomplete"),
        ("probing.bin", put(92, "<f", math.nan), "header is wrong"),
        ("probing.bin", put(2000, "7000x"), "stretch of it is blank"),
        ("probing.bin", put(5000, "800s", b"\x3f" * 800), "out of place"),
        ("probing.bin", lambda content: content.replace(b"london", b"lundon"), "does not match"),
    ],
)
def test_what_cannot_be_read_is_named(cli, tmp_path, name, change, message):
    ini = system(tmp_path, change((BINARY_MODELS / name).read_bytes()))
    error = cli("decode", "-f", ini, status=2).error
    assert f"{tmp_path / 'lm'}: " in error
    assert message in error


@pytest.mark.parametrize("name", ["probing.bin", "trie-q-a.bin"])
def test_a_model_cut_anywhere_is_refused(cli, tmp_path, name):
    content = (BINARY_MODELS / name).read_bytes()
    ends = [0, 5, 60, 100, 130, content.rindex(b"<unk>\0"), *range(200, len(content), 997)]
    for end in ends:
        assert (
            str(tmp_path / "lm")
            in cli("decode", "-f", system(tmp_path, content[:end]), status=2).error
        )


@pytest.mark.parametrize("name", ["probing.bin", "trie.bin", "trie-q-a.bin"])
def test_damage_that_only_the_search_meets_is_an_error_too(tmp_path, name):
    """A small model is checked in full at the start, so this one is damaged afterwards."""
    content = (BINARY_MODELS / name).read_bytes()
    decoder = EmbeddedDecoder(read_config(system(tmp_path, content)), threads=2)
    end = content.rindex(b"<unk>\0")
    with (tmp_path / "lm").open("r+b") as stream:
        stream.seek(end // 2)
        stream.write(b"\xff" * (end // 2))
    with pytest.raises(InputError, match="lm: the binary model is damaged"):
        list(decoder.translate(sentences_for(name)))
