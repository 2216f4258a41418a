"""The small words that Arabic writes apart, in the form that `normalize` gives."""

PREPOSITIONS = "في من علي الي عن مع بين بعد قبل ضد دون حول خلال عند تحت نحو عدم غير"
VERB_PARTICLES = "ان لن لم لا سوف كي لكي الا بان"
BEFORE_A_VERB = "قد لقد كان كانت كانوا ثم حيث عندما بينما كما اذا ما"
RELATIVES = "الذي التي الذين اللذان اللتان اللايي اللاتي"

NAMES_OR_PREPOSITIONS = {"علي": "على", "وعلي": "وعلى", "الي": "إلى", "والي": "وإلى"}
"""Whoever never types ى writes the commonest prepositions like the names Ali and Eli."""
