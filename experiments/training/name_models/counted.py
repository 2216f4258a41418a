"""The parameters of whole names that need no search: counts of spellings, and classifiers."""

from collections import Counter
from pathlib import Path

from experiments.training.name_models import classifiers, counts
from experiments.training.name_models.data import ArabLists, ForeignLists
from experiments.training.name_models.gate_weights import FIRST_GATE_WEIGHTS
from experiments.training.name_models.listed_names import people_by_word, people_of_2020
from experiments.training.name_models.lists import Counts, given_names, stems_and_particles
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
        "place_words": counts.seen_spellings(foreign.words_of_places + arab.city_parts, script),
        **_arab_tables("arab", _arab_parts(arab, script), script),
    }
    words_of_origins = [foreign.words_of_people, arab.parts]
    habits = {}
    if script == "arabic":
        tables |= _place_tables(arab, arab.place_parts)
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
    places = _place_tables(arab, arab.all_place_parts) if script == "arabic" else {}
    return {"general.parts": counts.seen_spellings(foreign.all_words, script), **places}


def _arab_parts(arab: ArabLists, script: str) -> Counts:
    """Towards Arabic they must also serve for places and movements, such as al-Qaeda."""
    if script == "arabic":
        return arab.all_parts
    known = {pair.english for pair in arab.all_parts}
    others = [*arab.with_articles, *arab.all_place_parts]
    return arab.all_parts + Counter(pair for pair in others if pair.english not in known)


def _place_tables(arab: ArabLists, parts: Counts) -> dict[str, SeenSpellings]:
    """Few villages have another particle than the article, so people lend theirs."""
    _, of_people = stems_and_particles(arab.parts)
    _, particles = stems_and_particles(parts)
    particles.update({pair: count for pair, count in of_people.items() if pair.arabic != "ال"})
    own = _arab_tables("arab-place", parts, "arabic")
    return own | {"arab-place.particles": counts.particle_forms(particles)}


def _arab_tables(name: str, parts: Counts, script: str) -> dict[str, SeenSpellings]:
    stems, particles = stems_and_particles(parts)
    return {
        f"{name}.parts": counts.seen_spellings(parts, script),
        f"{name}.stems": counts.seen_spellings(stems, script),
        f"{name}.particles": counts.particle_forms(particles if script == "arabic" else Counter()),
    }
