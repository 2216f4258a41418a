"""The parameters of whole names that need no search: counts of spellings, and classifiers."""

from collections import Counter
from pathlib import Path

from experiments.name_models import classifiers, counts
from experiments.name_models.data import ArabLists, ForeignLists
from experiments.name_models.gate_weights import FIRST_GATE_WEIGHTS
from experiments.name_models.listed_names import people_by_word, people_of_2020
from experiments.name_models.lists import Counts, given_names, stems_and_particles
from oovtranslit.transliterators.joint.parameters import RerankerWeights
from oovtranslit.transliterators.names.parameters import NameParameters, Weights
from oovtranslit.transliterators.names.seen import SeenSpellings


def count_and_classify(
    folder: Path,
    arab: ArabLists,
    foreign: ForeignLists,
    script: str,
    word_models: dict[str, RerankerWeights],
) -> NameParameters:
    """The tables lack the names that are kept aside, and the searches have no weights yet."""
    tables = {
        "general.parts": counts.seen_spellings(foreign.words_for_fitting, script),
        "given_names": counts.seen_spellings(given_names(arab.people), script),
        **_arab_tables("arab", arab.all_parts, script),
    }
    words_of_origins = [foreign.words_of_people, arab.parts]
    habits = {}
    if script == "arabic":
        tables |= _arab_tables("arab-place", arab.place_parts, script)
        words_of_origins = [
            foreign.words_of_people,
            foreign.words_of_places,
            arab.parts,
            arab.place_parts,
        ]
        habits = {
            "general": classifiers.fit_nationalities(people_by_word(people_of_2020(folder))),
            "arab": classifiers.fit_arab_habits(arab.parts),
            "arab-place": classifiers.fit_arab_habits(arab.place_parts),
        }
    letters = classifiers.fit_origins([counts.stem_counts(own, script) for own in words_of_origins])
    return NameParameters(tables, habits, letters, Weights({}, {}, FIRST_GATE_WEIGHTS, word_models))


def final_tables(arab: ArabLists, foreign: ForeignLists, script: str) -> dict[str, SeenSpellings]:
    """Those that change when no name is kept aside."""
    places = _arab_tables("arab-place", arab.all_place_parts, script) if script == "arabic" else {}
    return {"general.parts": counts.seen_spellings(foreign.all_words, script), **places}


def _arab_tables(name: str, parts: Counts, script: str) -> dict[str, SeenSpellings]:
    stems, particles = stems_and_particles(parts)
    return {
        f"{name}.parts": counts.seen_spellings(parts, script),
        f"{name}.stems": counts.seen_spellings(stems, script),
        f"{name}.particles": counts.particle_forms(particles if script == "arabic" else Counter()),
    }
