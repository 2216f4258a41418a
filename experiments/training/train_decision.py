"""Fits what `auto` makes of each word.

python -m experiments.training.train_decision DATA

It fits the scorer of readings, the weights of a name's candidates, and the chances that the
decisions state. Train the transliterator, the tagger and the meanings first. The text is paired
with `mt/system`, with a stronger system and with none, and never with one that was trained on it.
"""

import random
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import msgspec

from experiments.benchmarks.name_measures import has_place
from experiments.benchmarks.translation.chances import judge_choices, translate_dev
from experiments.harness import arguments
from experiments.training.cover_fitting import Judged, Tangle, fit_scorer, is_instructive
from experiments.training.decision_data import texts
from experiments.training.decision_data.judging import Judge, letters_of
from experiments.training.decision_data.texts import Text
from experiments.training.fitting import Rivals, fit_bundled, yes_or_no
from experiments.training.parallel_text import stronger_system
from experiments.training.tagger_data.labelled import Name
from experiments.training.tagger_data.projected import Projector
from oovtranslit.methods.table import READINGS, TABLE
from oovtranslit.oov.decide.cover import tangles
from oovtranslit.oov.decide.scorer import MODEL_FILE, bundled_scorer
from oovtranslit.oov.decisions import PLACE, Reading, Reason, Span
from oovtranslit.oov.propose.name_candidates import Candidate, name_candidates
from oovtranslit.oov.select.tagged import tag
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.progress import log
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.unknown_words import find_unknown_words
from oovtranslit.text.arabic import Token, flatten, has_arabic, normalize
from oovtranslit.text.clitics import PREFIXES, name_splits
from oovtranslit.text.escaping import escape

_SHARE_FLATTENED = 0.2
# Only a reference shows how far a user's own table can be trusted with a name.
_WEIGHT_OF_A_REFERENCE = 3
_ENGLISH_ARTICLE = re.compile(r"(?i)\b[ae](l|[dnrstz]|sh)[- ]")


class Lesson(NamedTuple):
    """Texts as a user of one system would have them translated."""

    texts: Sequence[Text]
    sentences: Sequence[Sentence]
    context: Context
    repairs: bool
    """No word is left to the system, as in `repair`."""


def lessons(data: Path, work: Path) -> Iterator[Lesson]:
    chance, projector = random.Random(0), Projector(data)
    un, blogs = (texts.parallel(data, corpus, projector) for corpus in ("un", "mt"))
    news = texts.annotated_news(data)
    planted = texts.planted(data, [*news, *blogs, *un[::2]], chance)
    # The documents have as many ordinary uses as names, so they need not be thinned out.
    made = [own._replace(is_planted=not own.document) for own in planted]
    in_documents = [own for own in made if own.document]
    alone = [own for own in made if not own.document]
    stronger = stronger_system(data, work, without_held_out=True)
    yield _lesson(
        [*un, *news, *texts.dev_news(data, projector), *alone[::2], *in_documents],
        data / "mt/system/moses.ini",
        chance,
    )
    yield _lesson([*un, *news, *blogs, *alone[1::2]], stronger, chance)
    lone = texts.lone_words([*news, *blogs, *un], made, chance)
    yield _lesson(lone[::2], None, chance, repairs=True)
    yield _lesson(lone[1::2], stronger, chance, repairs=True)


def _lesson(
    own: Sequence[Text], config: Path | None, chance: random.Random, *, repairs: bool = False
) -> Lesson:
    context = Context(resources_of(Settings(config=str(config or ""))), TABLE["auto"].defaults)
    sentences = []
    for number, ((words, _), _, document, _) in enumerate(own, 1):
        typed = [*map(flatten, words)] if chance.random() < _SHARE_FLATTENED else words
        tokens = [Token(escape(normalize(word)), word) for word in typed]
        arabic = [at for at, word in enumerate(words) if has_arabic(word)]
        sentences.append(tag(Sentence(number, tokens, document, unknown=arabic), context))
    if not repairs:
        sentences = list(find_unknown_words(sentences, context.resources))
        referenced = [at for at, text in enumerate(own) if text.reference]
        decoded = context.resources.decoder.translate(sentences[at].text for at in referenced)
        for at, translation in zip(referenced, decoded, strict=True):
            sentences[at] = replace(sentences[at], first_pass=translation)
    return Lesson(own, sentences, replace(context, batch=sentences), repairs)


def judged_tangles(lesson: Lesson, *, planted: bool) -> Iterator[Tangle]:
    for text, sentence in zip(lesson.texts, lesson.sentences, strict=True):
        if text.is_planted != planted:
            continue
        suggestions = READINGS.suggestions(sentence, lesson.context)
        judge = Judge(text, sentence, lesson.context.resources)
        judged = []
        for own in suggestions:
            right = judge.right_kinds(own)
            judged.append(
                Judged(own.span, own.features, {kind: kind in right for kind in own.kinds})
            )
        for indices in tangles([own.span for own in judged]):
            if is_instructive(tangle := [judged[at] for at in indices]):
                yield tangle


def judged_spellings(lesson: Lesson) -> Iterator[Rivals]:
    """Each name once. One without English teaches only whether it has a prefix."""
    found: dict[str, tuple[Span, Name, str]] = {}
    for text, sentence in zip(lesson.texts, lesson.sentences, strict=True):
        for name in text.labelled.names:
            is_guessed = text.reference and name.end - name.start == 1
            reading = Reading(name.start, name.end, name.kind, 0.0, float(not is_guessed))
            span = Span(sentence, name.start, name.end, Reason.CHOSEN, readings=[reading])
            may_have_prefix = len(name_splits(sentence.tokens[name.start].raw)) > 1
            if name.prefix in PREFIXES and (name.english or may_have_prefix):
                found.setdefault(span.raw, (span, name, text.reference))
    spans = [span for span, _, _ in found.values()]
    candidates = name_candidates(spans, lesson.context.tuning.nbest, lesson.context.resources)
    for (_, name, reference), own in zip(found.values(), candidates, strict=True):
        rivals = [(each.features, _is_right(each, name, reference)) for each in own]
        yield from [rivals] * (_WEIGHT_OF_A_REFERENCE if reference and name.english else 1)


def _is_right(candidate: Candidate, name: Name, reference: str) -> bool:
    if candidate.prefix.english != PREFIXES[name.prefix or ""].english:
        return False
    if not name.english:
        return True
    if reference:
        first = re.escape(name.english.split()[0])
        has_article = re.search(_ENGLISH_ARTICLE.pattern + first, reference) is not None
    else:
        has_article = _ENGLISH_ARTICLE.match(name.english) is not None
    if not reference and name.kind == PLACE:  # the lists' English varies most for villages
        is_same = has_place([name.english], candidate.english)
    else:
        is_same = letters_of(candidate.english) == letters_of(name.english)
    return is_same and bool(_ENGLISH_ARTICLE.match(candidate.english)) == has_article


def main() -> None:
    options = arguments(__doc__)
    real: list[Tangle] = []
    planted: list[Tangle] = []
    spellings: list[Rivals] = []
    for lesson in lessons(options.data, options.work.parent):
        real += judged_tangles(lesson, planted=False)
        planted += judged_tangles(lesson, planted=True)
        if not lesson.repairs:
            spellings += judged_spellings(lesson)
        log.info("%d groups of spans, and %d names", len(real + planted), len(spellings))
    MODEL_FILE.write_bytes(
        msgspec.json.encode(fit_scorer(real, planted)).replace(b"],", b"],\n") + b"\n"
    )
    bundled_scorer.cache_clear()
    fit_bundled("spelling", spellings)
    choices = judge_choices(translate_dev(options.data / "mt"), options.data / "mt")
    fit_bundled("choice", (yes_or_no(choice.features, choice.is_right) for choice in choices))


if __name__ == "__main__":
    main()
