"""Trains a phrase-based system that Moses and the embedded decoder both load."""

from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.truecase_model import NAME_BESIDE_CONFIG, write_truecase_model
from oovtranslit.files.writing import atomic_path, write_lines
from oovtranslit.jobs.parallel_text import ParallelText
from oovtranslit.oov.select.tagger import CrfTagger
from oovtranslit.oov.sentence import Sentence
from oovtranslit.progress import log, track
from oovtranslit.smt.arpa import arpa_lines, interpolate, train_language_model, vocabulary_of
from oovtranslit.smt.name_class import keeps_labels, label_names_in_corpus, label_names_in_text
from oovtranslit.smt.phrase_extraction import PhraseTable
from oovtranslit.text.arabic import Token
from oovtranslit.text.case.training import learn_entries
from oovtranslit.text.escaping import unescape

_TRANSLATIONS_PER_PHRASE = 30
_PLAIN_MODEL_WEIGHT = 0.1  # Lee 2014, equation 8
_TOKENS_BEFORE_PRUNING = 1_000_000
_LOWEST_PRUNED_ORDER = 3
_NAME_THRESHOLD = 0.5
_MOSES_INI = """\
# Written by oovtranslit train-mt. Paths are relative to this folder; weights are Moses' defaults.

[input-factors]
0

[mapping]
0 T 0

[distortion-limit]
6

[search-algorithm]
1

[cube-pruning-pop-limit]
1000

[feature]
UnknownWordPenalty
WordPenalty
PhrasePenalty
PhraseDictionaryMemory name=TranslationModel0 num-features=4 path=phrase-table.gz \
input-factor=0 output-factor=0
LexicalReordering name=LexicalReordering0 num-features=6 type=wbe-msd-bidirectional-fe-allff \
input-factor=0 output-factor=0 path=reordering-table.gz
Distortion
KENLM name=LM0 factor=0 path=lm.arpa.gz order={order}

[weight]
UnknownWordPenalty0= 1
WordPenalty0= -1
PhrasePenalty0= 0.2
TranslationModel0= 0.2 0.2 0.2 0.2
LexicalReordering0= 0.3 0.3 0.3 0.3 0.3 0.3
Distortion0= 0.3
LM0= 0.5"""


def train_system(
    text: ParallelText,
    out: Path,
    *,
    monolingual: Sequence[Path] = (),
    order: int = 4,
    longest_phrase: int = 5,
    name_class: bool = False,
) -> None:
    """`out` appears only when all its files are whole."""
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise InputError(f"{out} exists and is not empty; give --out a new folder")
    out = out.absolute()
    out.parent.mkdir(parents=True, exist_ok=True)
    extra = [sentence for path in monolingual for sentence in text.read_english(path) if sentence]
    tokens, corpus = text.align()
    case_entries = learn_entries([*map(unescape, words)] for words in chain(text.english, extra))
    plain = [target for _, target, _ in corpus]
    if name_class:
        corpus = label_names_in_corpus(corpus, _name_positions(tokens))
        labelled = [target for _, target, _ in corpus] + label_names_in_text(extra)
    else:
        plain += [[word.lower() for word in sentence] for sentence in extra]
        labelled = None
    del tokens, extra  # phrase extraction needs the memory

    with atomic_path(out) as folder:
        folder.mkdir()
        _write_language_model(folder / "lm.arpa.gz", plain, labelled, order)
        table = PhraseTable(corpus, longest_phrase)
        pairs = list(filter(keeps_labels, table.pairs(_TRANSLATIONS_PER_PHRASE)))
        phrase_lines = track(table.phrase_lines(pairs), "Scoring", len(pairs))
        write_lines(folder / "phrase-table.gz", phrase_lines)
        write_lines(folder / "reordering-table.gz", table.reordering_lines(pairs))
        if case_entries:
            write_truecase_model(folder / NAME_BESIDE_CONFIG, case_entries)
        write_lines(folder / "moses.ini", [_MOSES_INI.format(order=order)])
    log.info("Wrote %s with %d phrase pairs", out / "moses.ini", len(pairs))


def _name_positions(sentences: list[list[Token]]) -> Iterator[list[int]]:
    tagger = CrfTagger()
    for tokens in track(sentences, "Tagging names", len(sentences)):
        probabilities = tagger.probabilities(Sentence(0, tokens))
        yield [at for at, probability in enumerate(probabilities) if probability > _NAME_THRESHOLD]


def _write_language_model(
    path: Path, plain: Sequence[Sequence[str]], labelled: Sequence[Sequence[str]] | None, order: int
) -> None:
    """A model of `plain`, mixed with one of the text with name labels if there is any."""
    log.info("Training the language model")
    main_text = plain if labelled is None else labelled
    vocabulary = vocabulary_of(plain, labelled or [])
    is_large = sum(map(len, main_text)) > _TOKENS_BEFORE_PRUNING
    prune_from = _LOWEST_PRUNED_ORDER if is_large else None
    model = train_language_model(plain, vocabulary, order, prune_from)
    if labelled is not None:
        class_model = train_language_model(labelled, vocabulary, order, prune_from)
        model = interpolate([model, class_model], [_PLAIN_MODEL_WEIGHT, 1 - _PLAIN_MODEL_WEIGHT])
    write_lines(path, arpa_lines(model, vocabulary))
