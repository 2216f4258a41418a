"""Fits the choice between a system's spelling of a name and ours.

    python -m experiments.training.train_respelling DATA

It learns from six systems' translations of the dev split of neural/. A spelling is right if the
reference has it for the same Arabic word.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

from experiments.harness import arguments
from experiments.training.fitting import Rivals, fit
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_json
from oovtranslit.jobs.name_repair.choosing import is_open
from oovtranslit.jobs.name_repair.judging import WEIGHTS_FILE, questions
from oovtranslit.jobs.name_repair.linking import link_names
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


def examples(folder: Path, mender: NameMender) -> Iterator[tuple[int, Rivals]]:
    """Each with its line. A name that the reference words otherwise teaches nothing."""
    names = mender.reader.names
    sources = enumerate(read_lines(folder / "dev.ar"), 1)
    mentions = [mender.reader.mentions(line, number) for number, line in sources]
    right: list[Mapping[range, str]] = [
        {link.mention.tokens: link.phrase.text for link in link_names(own, reference, names)}
        for own, reference in zip(mentions, read_lines(folder / "dev.en"), strict=True)
    ]
    for system in SYSTEMS:
        for at, line in enumerate(read_lines(folder / f"dev.{system}.en")):
            links = link_names(mentions[at], line, names)
            for question in filter(is_open, questions(links, names)):
                options = question.options
                spelling = right[at].get(question.link.mention.tokens)
                if spelling and not is_paraphrase(question.link, spelling):
                    offered = [letters_of(option.text) for option in options]
                    wanted = letters_of(spelling) if letters_of(spelling) in offered else ""
                    rivals = zip(options, offered, strict=True)
                    yield at + 1, [(option.features, own == wanted) for option, own in rivals]


def main() -> None:
    found = examples(arguments(__doc__).data / "neural", mender_for())
    write_json(WEIGHTS_FILE, fit(rivals for _, rivals in found))


if __name__ == "__main__":
    main()
