"""Trains a phrase-based system that Moses and the embedded decoder both load."""

from collections.abc import Sequence
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.files.writing import atomic_path, write_lines
from oovtranslit.jobs.parallel_text import ParallelText
from oovtranslit.oov.select.tagger import CrfTagger
from oovtranslit.oov.sentence import Sentence
from oovtranslit.progress import log, track
from oovtranslit.smt.arpa import arpa_lines, interpolate, train_language_model, vocabulary_of
from oovtranslit.smt.name_class import classed_corpus, classed_text, keeps_labels
from oovtranslit.smt.phrase_extraction import PhraseTable

_TRANSLATIONS_PER_PHRASE = 30
_PLAIN_MODEL_WEIGHT = 0.1  # Lee 2014, equation 8
_TOKENS_BEFORE_PRUNING = 1_000_000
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
    extra = [sentence for path in monolingual for sentence in text.english(path) if sentence]
    tokens, corpus = text.aligned()
    texts = [[target for _, target, _ in corpus] + [[word.lower() for word in s] for s in extra]]
    if name_class:
        tagger = CrfTagger()
        tags = (
            tagger.probabilities(Sentence(0, own))
            for own in track(tokens, "Tagging names", len(tokens))
        )
        corpus = classed_corpus(
            corpus, ([at for at, p in enumerate(own) if p > 0.5] for own in tags)
        )
        texts = [texts[0][: len(corpus)], [target for _, target, _ in corpus] + classed_text(extra)]
    del tokens, extra

    with atomic_path(out) as folder:
        folder.mkdir()
        log.info("Training the language model")
        vocabulary = vocabulary_of(*texts)
        prune_from = 3 if sum(map(len, texts[-1])) > _TOKENS_BEFORE_PRUNING else None
        models = [train_language_model(own, vocabulary, order, prune_from) for own in texts]
        model = (
            interpolate(models, [_PLAIN_MODEL_WEIGHT, 1 - _PLAIN_MODEL_WEIGHT])
            if name_class
            else models[0]
        )
        write_lines(folder / "lm.arpa.gz", arpa_lines(model, vocabulary))

        table = PhraseTable(corpus, longest_phrase)
        pairs = list(filter(keeps_labels, table.pairs(_TRANSLATIONS_PER_PHRASE)))
        write_lines(
            folder / "phrase-table.gz", track(table.phrase_lines(pairs), "Scoring", len(pairs))
        )
        write_lines(folder / "reordering-table.gz", table.reordering_lines(pairs))
        write_lines(folder / "moses.ini", [_MOSES_INI.format(order=order)])
    log.info("Wrote %s with %d phrase pairs", out / "moses.ini", len(pairs))
