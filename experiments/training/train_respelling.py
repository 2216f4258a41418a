"""Fits the choice between a system's spelling of a name and ours.

    python -m experiments.training.train_respelling DATA

It learns from six systems' translations of the dev split of neural/. A spelling is right if the
reference has it for the same Arabic word. The references of mt/dev and un/dev stand for a system
that is always right: they show how odd a right spelling can look, above all of an Arab name.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from experiments.harness import arguments
from experiments.training.fitting import Rivals, fit
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_json
from oovtranslit.jobs.name_repair.judging import WEIGHTS_FILE, Question, TrackRecord, questions
from oovtranslit.jobs.name_repair.linking import Link, link_names
from oovtranslit.jobs.name_repair.mending import NameMender
from oovtranslit.jobs.name_repair.paraphrases import is_paraphrase
from oovtranslit.jobs.name_repair.phrases import letters_of
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings

COMMERCIAL, OPEN = ("google", "microsoft"), ("bergamot", "nllb", "opusmt", "argos")
SYSTEMS = COMMERCIAL + OPEN


def mender_for(glossary: Path | None = None) -> NameMender:
    settings = Settings(glossary=str(glossary or ""), threads=1)
    mender = NameMender(settings, resources_of(settings), in_markup=False)
    # The systems share their sources.
    mender.reader.mentions = cache(mender.reader.mentions)  # type: ignore[method-assign]
    return mender


def links_in(translation: Path, mender: NameMender) -> Iterator[list[Link]]:
    """Each line's. The source of dev.en and of dev.google.en is dev.ar."""
    source = translation.with_name(f"{translation.name.partition('.')[0]}.ar")
    lines = zip(read_lines(source), read_lines(translation), strict=True)
    for number, (arabic, english) in enumerate(lines, 1):
        yield link_names(mender.reader.mentions(arabic, number), english, mender.reader.names)


def questions_in(translation: Path, mender: NameMender) -> list[list[Question]]:
    """Each line's."""
    record, names = TrackRecord(), mender.reader.names
    return [list(questions(links, names, record)) for links in links_in(translation, mender)]


def system_examples(
    data: Path, mender: NameMender, systems: Iterable[Sequence[Sequence[Question]]]
) -> Iterator[tuple[int, Rivals]]:
    """Each with its line, from 0. A name that the reference words otherwise teaches nothing."""
    right = [
        {link.mention.tokens: link.phrase.text for link in links}
        for links in links_in(data / "neural" / "dev.en", mender)
    ]
    for lines in systems:
        for at, line in enumerate(lines):
            for question in line:
                spelling = right[at].get(question.link.mention.tokens)
                if spelling and not is_paraphrase(question.link, spelling):
                    yield at, _rivals(question, spelling)


def perfect_examples(data: Path, mender: NameMender) -> list[Rivals]:
    """Each spelling once, so that they do not outweigh the systems."""
    texts = (questions_in(data / folder / "dev.en", mender) for folder in ("mt", "un"))
    asked = {own.link.phrase.text: own for lines in texts for line in lines for own in line}
    return [_rivals(question, spelling) for spelling, question in asked.items()]


def _rivals(question: Question, right: str) -> Rivals:
    offered = [letters_of(option.text) for option in question.options]
    wanted = letters_of(right) if letters_of(right) in offered else ""
    rivals = zip(question.options, offered, strict=True)
    return [(option.features, letters == wanted) for option, letters in rivals]


def main() -> None:
    data, mender = arguments(__doc__).data, mender_for()
    systems = (questions_in(data / "neural" / f"dev.{own}.en", mender) for own in SYSTEMS)
    found = [rivals for _, rivals in system_examples(data, mender, systems)]
    write_json(WEIGHTS_FILE, fit(found + perfect_examples(data, mender)))


if __name__ == "__main__":
    main()
