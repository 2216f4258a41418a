import itertools
import math
import random

import pytest
from wordfreq import zipf_frequency

from oovtranslit import InputError, Transliterator, train
from oovtranslit.files.pairs import Pair, read_pairs
from oovtranslit.transliterators.papers.al_onaizan import PhoneticParameters
from oovtranslit.transliterators.papers.arabic_corpus import Corpus, normalize_spelling
from oovtranslit.transliterators.papers.corpus_search import CorpusSearch
from oovtranslit.transliterators.papers.kashani_dictionary import NameDictionary, UnigramFilter
from oovtranslit.transliterators.papers.letter_decoder import (
    Derivation,
    LetterDecoder,
    build_texts,
    table_lines,
    weight_vector,
)
from oovtranslit.transliterators.papers.letter_tuning import tune_weights
from oovtranslit.transliterators.papers.name_list import read_names
from oovtranslit.transliterators.papers.position_channel import ChannelEntry, ListSearch
from oovtranslit.transliterators.papers.spontaneous_vowels import VowelParameters
from oovtranslit.transliterators.registry import SYSTEMS, train_model
from oovtranslit.transliterators.word_lists import is_listed, weighted_trie
from tests.paths import NAMES, lines_of, write


def trained(tmp_path, system, pairs=NAMES, **settings):
    train([pairs], tmp_path / "model", system=system, settings=settings)
    return Transliterator(tmp_path / "model")


def texts(model, name, nbest=10):
    return [candidate.text for candidate in model.transliterate(name, nbest)]


def is_english(text):
    return zipf_frequency(text, "en") > 0


def phrases(model, side=1, source=None):
    """One side of a phrase-based model's table, perhaps only for one source phrase."""
    table = model.stored.parameters(VowelParameters).main["table"].tobytes().decode()
    rows = (line.split(" ||| ") for line in table.split("\n"))
    return {row[side] for row in rows if source in (None, row[0])}


@pytest.mark.parametrize("system", [name for name in SYSTEMS if name != "selected-ngram"])
def test_each_system_spells_an_unseen_name_and_drives_a_run(run, out, tmp_path, system):
    model = trained(tmp_path, system)
    assert "Marina" in texts(model, "مارينا")
    assert texts(model, "ظضء")[0].isascii()
    run(["قال مارينا إن الاجتماع انتهى."], "--model", tmp_path / "model", "--method", "replace")
    assert lines_of(out / "replace.txt") == [
        f"{texts(model, 'مارينا')[0]} said that the meeting ended."
    ]


def test_selected_ngram_reads_english_and_cannot_drive_a_run(run, tmp_path):
    assert "مارينا" in texts(trained(tmp_path, "selected-ngram"), "Marina")
    assert "reads Latin" in run(["هوتون"], "--model", tmp_path / "model", status=2).error


def test_a_rule_table_is_a_model(cli, tmp_path):
    rules = write(
        tmp_path / "rules", "sh\tش", "s\tس", "h\tه", "a\tا\t0.9", "a\t-\t0.1", "^a\tأ", "m\tم"
    )
    cli(
        "train",
        "--system",
        "selected-ngram",
        "--set",
        f"rules={rules}",
        "--out",
        tmp_path / "model",
    )
    assert set(texts(Transliterator(tmp_path / "model"), "Asham")) == {"أشام", "أشم"}
    write(rules, "sh\tش", "s\ts")
    with pytest.raises(InputError, match="line 2: not a rule"):
        trained(tmp_path, "selected-ngram", rules=str(rules))


def test_substring_knows_no_script(tmp_path):
    cyrillic = str.maketrans("abdeiklmnorstuv", "абдеиклмнорстув")
    names = [line.split()[1] for line in lines_of(NAMES)]
    rows = [
        f"{name.translate(cyrillic)}\t{name}"
        for name in names
        if set(name) <= set("abdeiklmnorstuv")
    ]
    train([write(tmp_path / "pairs", *rows)], tmp_path / "model", system="substring", reverse=True)
    assert texts(Transliterator(tmp_path / "model"), "Marina")[0] == "Марина"


def test_the_unigram_filter_keeps_only_words(tmp_path):
    assert all(map(is_english, texts(trained(tmp_path, "two-phase"), "مارينا", 50)))
    assert not all(
        map(is_english, texts(trained(tmp_path, "two-phase", filter=False), "مارينا", 50))
    )


@pytest.mark.parametrize(("settings", "kept"), [({}, 5), ({"keep": 2}, 2), ({"keep": 0}, 0)])
def test_the_mt_variant_keeps_the_best_few_and_then_only_words(tmp_path, settings, kept):
    free = texts(trained(tmp_path, "three-phase", mt=True, filter=False), "سمرا", 1000)
    words = list(filter(is_english, free))
    assert words, "the filter would let everything pass"
    assert set(free[:2]) - set(words), "the best would pass anyway"
    found = texts(trained(tmp_path, "three-phase", mt=True, **settings), "سمرا", 1000)
    assert set(found) == {*free[:kept], *words}


@pytest.mark.parametrize(
    ("system", "small", "large"),
    [
        ("single-hmm", {"pool": 4}, {"pool": 40}),
        ("two-phase", {"phase_one": 2, "phase_two": 2}, {"phase_one": 20, "phase_two": 2}),
        ("two-phase", {"phase_one": 2, "phase_two": 2}, {"phase_one": 2, "phase_two": 20}),
    ],
)
def test_the_pool_has_the_size_that_is_set(tmp_path, system, small, large):
    few, many = (
        texts(trained(tmp_path, system, filter=False, **limits), "سميرلاندوفي", 100)
        for limits in (small, large)
    )
    assert len(few) <= 4 < len(many)


def test_trigrams_rescore_what_bigrams_cannot_tell_apart():
    """After m, the last letter is as often k as q. The letter before m decides."""
    names = {"بمك": "bmk", "تمك": "tmq"}
    letters = dict(zip("بتمدرس", "btmdrs", strict=True))
    pairs = [Pair(a + b, letters[a] + letters[b]) for a, b in itertools.product(letters, repeat=2)]
    pairs += [Pair(a + name, letters[a] + names[name]) for a in letters for name in names]
    pairs += [Pair(*pair) for pair in names.items()]
    model = train_model("single-hmm", pairs, settings={"filter": False})
    assert [model.spell(name, 1).texts[0] for name in names] == list(names.values())


def test_the_dictionary_gives_the_terms_of_equation_5_5():
    """The HMM's score, the edits, and the number of candidates that match."""
    candidates = [("brennr", -1.0), ("brennire", -2.0), ("brener", -3.0)]
    found, terms = NameDictionary(["brenner"], UnigramFilter(enabled=False)).match(candidates)
    assert found == ["brennr", "brennire", "brener", "brenner"]
    assert terms.tolist() == [[-1, 0, 0], [-2, 0, 0], [-3, 0, 0], [-1, 1, 2]]


def test_the_dictionary_adds_a_close_name(tmp_path):
    assert "Morrison" not in texts(trained(tmp_path, "two-phase"), "مرريسن", 200)
    assert "Morrison" in texts(trained(tmp_path, "three-phase"), "مرريسن", 200)


def test_a_list_of_names_replaces_the_dictionary_and_stays_in_the_model(tmp_path):
    names = write(tmp_path / "names", "Nina Murrisun", "Moorreesoon")
    train([NAMES], tmp_path / "model", system="three-phase", settings={"names": str(names)})
    names.unlink()
    found = texts(Transliterator(tmp_path / "model"), "مرريسن", 1000)
    assert "Murrisun" in found
    assert "Moorreesoon" not in found  # too many edits away
    assert "Morrison" not in found


def test_a_list_of_names_has_words_and_counts(tmp_path):
    rows = [
        "Rank\tName\tCount",
        "1\tNina B. D’Olga\t1,200",
        "2\tNINA-Tinë\t3",
        "3\tNan",
        "\tTotal\t1204",
    ]
    assert read_names(write(tmp_path / "names", *rows)) == {
        "d'olga": 1200,
        "nan": 1,
        "nina": 1203,
        "tinë": 3,
    }


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["مارينا"], "no names in Latin"),
        ([], "no names"),
        (["Nina\t2", "Olga\t0.5"], "line 2: '0.5' is not"),
    ],
)
def test_a_wrong_list_of_names(tmp_path, lines, message):
    with pytest.raises(InputError, match=message):
        trained(tmp_path, "spelling", names=str(write(tmp_path / "names", *lines)))


@pytest.mark.parametrize("system", ["spelling", "phonetic", "combined"])
def test_the_word_model_follows_the_counts_of_names(tmp_path, system):
    for common, rare in (("Carla", "Karla"), ("Karla", "Carla")):
        names = write(tmp_path / "names", f"{common}\t100000", f"{rare}\t1")
        assert texts(trained(tmp_path, system, names=str(names)), "كارلا")[0] == common


def test_the_letter_trigrams_are_those_of_the_names(tmp_path):
    for letter in "ck":
        names = write(tmp_path / "names", *(f"{letter}arl{vowel}n" for vowel in "aeiou"))
        model = trained(tmp_path, "spelling", names=str(names), filter=False)
        assert texts(model, "كارلوني")[0].startswith(f"{letter.upper()}arl")


def test_a_listed_name_passes_the_count_filter(tmp_path):
    names = write(tmp_path / "names", "Nortanilo", "Nina")
    assert not is_english("Nortanilo")
    assert texts(trained(tmp_path, "spelling", names=str(names)), "نورتانيلو")[0] == "Nortanilo"


def test_the_count_filter_drops_what_no_list_has(tmp_path):
    def unlisted(**settings):
        found = texts(trained(tmp_path, "spelling", misspellings=False, **settings), "مارينا", 100)
        return [text for text in found if not is_listed("latin", text.lower())]

    assert unlisted(filter=False)
    assert not unlisted()


@pytest.mark.parametrize("listed", ["Bub", "Nina"])
def test_a_silent_letter_may_follow_a_mapping_that_never_had_one(tmp_path, listed):
    """Both searches find it: the one inside the list of names, and the free one."""
    rng, letters = random.Random(0), dict(zip("تدرسلمنكفجزق", "tdrslmnkfjzq", strict=True))
    rows = []
    for _ in range(150):
        word = rng.choices(list(letters), k=4)
        english = [letters[letter] for letter in word]
        english.insert(rng.randint(1, 3), "u")
        rows.append(f"ب{''.join(word)}ب\tb{''.join(english)}b")
    pairs = write(tmp_path / "pairs", *rows)
    settings = {"names": str(write(tmp_path / "names", listed)), "filter": False}
    assert "Bub" in texts(trained(tmp_path, "spelling", pairs, silent=True, **settings), "بب")
    assert "Bub" not in texts(trained(tmp_path, "spelling", pairs, **settings), "بب")


def test_mappings_to_no_letter_depend_on_the_position():
    entries = [("^", "k", 0.1), ("^ن", "n", 0.9), ("ن", "n", 0.8), ("_", "", 1), ("_", "o", 0.3)]
    entries += [("ت$", "t", 0.7), ("ت", "t", 0.6), ("$", "e", 0.5)]
    channel = sorted(map(ChannelEntry._make, entries), key=lambda e: (e.arabic, -e.probability))
    words = weighted_trie(dict.fromkeys(["nt", "not", "knote", "net", "nkt", "onto"], 3.0))
    found = {text: math.exp(score) for text, score in ListSearch(channel, words, 1).search("نت")}
    wanted = {"nt": 0.9 * 0.7, "not": 0.9 * 0.3 * 0.7, "knote": 0.1 * 0.8 * 0.3 * 0.6 * 0.5}
    assert found == pytest.approx(wanted, rel=1e-3)


def test_a_phoneme_may_map_to_no_letter():
    model = train_model("phonetic", read_pairs(NAMES), settings={"silent": True})
    channel = model.stored.parameters(PhoneticParameters).phonetic
    assert {len(entry.english) for entry in channel if entry.arabic == "_"} == {0, 1}
    assert "nelson" in model.spell("نلسن", 10).texts


@pytest.mark.parametrize("system", ["spelling", "phonetic"])
def test_the_misspelling_model_mends_letters_and_spaces(tmp_path, system):
    slips = {"عاردنر": "Gardner", "ميلرنيلسون": "Miller Nelson", "روبر تسون": "Robertson"}
    model, strict = trained(tmp_path, system), trained(tmp_path, system, misspellings=False)
    for arabic, english in slips.items():
        assert english in texts(model, arabic)
        assert english not in texts(strict, arabic)


def test_selected_ngrams_act_as_one_letter(tmp_path):
    def spellings(**settings):
        return texts(trained(tmp_path, "selected-ngram", tune=False, **settings), "Shosh", 100)

    assert all(text.startswith("ش") for text in spellings())
    assert not all(text.startswith("ش") for text in spellings(ngrams=0))


def test_the_threshold_drops_unlikely_rules(tmp_path):
    rules = str(write(tmp_path / "rules", "m\tم\t0.95", "m\tن\t0.05", "a\tا"))
    assert set(texts(trained(tmp_path, "selected-ngram", rules=rules), "Ma")) == {"ما", "نا"}
    assert texts(trained(tmp_path, "selected-ngram", rules=rules, threshold=0.1), "Ma") == ["ما"]


def test_the_corpus_filter_sees_all_paths(tmp_path):
    """The one path that is a word is the least likely of 128."""
    rows = [f"{english}\t{arabic}" for english, arabic in zip("barsylo", "برشلونة", strict=True)]
    rows += [f"{english}\tظ\t1e4" for english in "barsylo"]
    settings = {"rules": str(write(tmp_path / "rules", *rows)), "tune": False, "threshold": 0}
    assert "برشلونة" not in texts(trained(tmp_path, "selected-ngram", **settings), "Barsylo")
    model = trained(tmp_path, "selected-ngram", all_paths=True, **settings)
    assert texts(model, "Barsylo")[0] == "برشلونة"


def test_the_corpus_search_agrees_with_a_decoder_that_lists_every_path():
    rng = random.Random(0)
    pieces = ["", "ا", "ب", "ت", "ا ب"]
    table = {
        (english, arabic): rng.random() for english in "abc" for arabic in rng.sample(pieces, 3)
    }
    words = {"".join(rng.choices("ابت", k=rng.randint(1, 5))) for _ in range(150)}
    weights = weight_vector(table=[0.7], languages=[0.4], length=-0.3, steps=0.2)
    model = build_texts(table_lines(table), sorted(words)[:8], orders=[2])
    decoder, search = (
        LetterDecoder("test", model, weights),
        CorpusSearch(model, weights, Corpus(words)),
    )
    for segments in itertools.product("abc", repeat=3):
        wanted = {path.text: path for path in decoder.paths(segments, 1000) if path.text in words}
        found = {path.text: path for path in search.paths(segments)}
        assert found.keys() == wanted.keys() != set()
        for text, path in found.items():
            assert path.features == pytest.approx(wanted[text].features, abs=1e-4)
            assert path.score == pytest.approx(wanted[text].score, abs=1e-4)


def test_normalised_arabic(tmp_path):
    assert normalize_spelling("أإآ ؤئ\nىلى\nةرة") == "ااا ؤئ\nىلي\nةره"
    assert "ألبرت" in texts(trained(tmp_path, "selected-ngram"), "Albert")
    model = trained(tmp_path, "selected-ngram", normalize=True)
    assert "البرت" in texts(model, "Albert")
    assert not set("أإآ") & set("".join(texts(model, "Albert", 50)))


def test_substring_may_read_accents_as_plain_letters(tmp_path):
    pairs = write(tmp_path / "pairs", "ше\tšo", "се\tso", "ша\tša", "са\tsa", "сас\tsas")

    def best(name, **settings):
        train([pairs], tmp_path / "model", system="substring", reverse=True, settings=settings)
        return texts(Transliterator(tmp_path / "model"), name)

    assert best("Ša")[0] == "Ша"
    assert best("Sa")[0] == "Са"
    assert best("Ša", fold_accents=True) == best("Sa", fold_accents=True) != ["Са"]


def test_substring_may_learn_capitals_apart_but_writes_as_any_model():
    pairs = [Pair("با", "ba"), Pair("اب", "ap"), Pair("بب", "bp")]
    model = train_model("substring", pairs, settings={"capitals": True, "tune": False})
    assert "B" in phrases(model)
    assert model.spell("با", 5).texts[0] == "ba"


def test_substring_merges_its_inventory():
    pairs = read_pairs(NAMES, reverse=True)
    assert "sh" in phrases(train_model("substring", pairs), side=0)
    assert "sh" not in phrases(train_model("substring", pairs, settings={"ngrams": 0}), side=0)


def test_only_spontaneous_vowels_join_a_phrase():
    def spellings_of_meem(**settings):
        settings = {"alignment": "ibm4", **settings}
        model = train_model("spontaneous-vowels", read_pairs(NAMES), settings=settings)
        return phrases(model, source="م")

    assert {"m a", "a m", "m"} <= spellings_of_meem()
    assert spellings_of_meem(spontaneous=False) == {"m", "m m"}


def test_short_vowels_can_be_unlinked_from_consonants():
    """In these pairs every ظ comes with a u, so the aligner links the two."""
    pairs = read_pairs(NAMES)
    pairs += [Pair(f"{source}ظ", f"{target}zu") for source, target in pairs]

    def spellings(**settings):
        settings = {"alignment": "ibm4", "spontaneous": False, **settings}
        return phrases(train_model("spontaneous-vowels", pairs, settings=settings), source="ظ")

    assert "z u" in spellings()
    assert spellings(unlink_vowels=True) == {"z"}


def test_lees_letter_model_learns_from_a_list_of_names(tmp_path):
    for ending in ("ina", "yna"):
        names = write(
            tmp_path / "names", *(f"{a}{b}r{ending}" for a in "bdklmnst" for b in "aeiou")
        )
        model = trained(tmp_path, "spontaneous-vowels", names=str(names))
        assert texts(model, "تارينا")[0] == f"Tar{ending}"


def test_two_features_leave_the_others_out():
    def used(**settings):
        model = train_model("spontaneous-vowels", read_pairs(NAMES), settings=settings)
        return sum(map(bool, model.stored.parameters(VowelParameters).weights))

    assert (used(), used(all_features=False)) == (7, 2)


def test_tuning_moves_the_weights_to_the_right_spelling():
    def search_with(weights):
        return lambda word, nbest: [
            Derivation([([word], ["right"])], [-1.0, -2.07], 0.0),
            Derivation([([word], ["wrong"])], [-2.0, -1.0], 0.0),
        ]

    first, second = tune_weights(search_with, [1.0, 1.0], {"name": ["right"]})
    assert -first - 2.07 * second > -2 * first - second


def test_the_mix_runs_from_one_model_to_the_other(tmp_path):
    for weight, system in ((1.0, "spelling"), (0.0, "phonetic")):
        assert texts(trained(tmp_path, "combined", weight=weight), "مارينا") == texts(
            trained(tmp_path, system), "مارينا"
        )


@pytest.mark.parametrize(
    ("system", "setting", "message"),
    [
        ("nothing", "a=1", "choose from default"),
        ("fast", "colour=1", "no setting 'colour'"),
        ("fast", "order=high", "wrong type"),
        ("substring", "order=0", "order=0"),
        ("three-phase", "names=no-such-file", "no-such-file"),
        ("single-hmm", "beam=-1", "beam=-1"),
        ("spontaneous-vowels", "alignment=x", "choose from ibm4+hmm"),
    ],
)
def test_wrong_settings(cli, tmp_path, system, setting, message):
    flags = ["--system", system, "--set", setting, "--pairs", NAMES, "--out", tmp_path / "m"]
    assert message in cli("train", *flags, status=2).error
