"""Every method, as a row of stages. The defaults come from dev data."""

from oovtranslit.methods.method import Method
from oovtranslit.oov.decide.acronyms import letter_names
from oovtranslit.oov.decide.readings import BestReadings
from oovtranslit.oov.decide.suggesters import (
    doubtful_entry,
    introduced_name,
    listed_place,
    parted_name,
    tagged_name,
    unknown_word,
)
from oovtranslit.oov.decide.surnames import known_surname
from oovtranslit.oov.encode.class_labels import ClassLabels, ConfusionNetwork
from oovtranslit.oov.encode.markup import Markup
from oovtranslit.oov.encode.plain import DropUnknown, FirstPass
from oovtranslit.oov.encode.second_table import SecondTable
from oovtranslit.oov.layout.margins import split_off_margins
from oovtranslit.oov.layout.protection import Protecting, protect_pieces
from oovtranslit.oov.layout.syntax import fitted_to_syntax
from oovtranslit.oov.prepare.conventions import settle_conventions
from oovtranslit.oov.prepare.flattened import restore_prepositions
from oovtranslit.oov.prepare.mending import mend_typing
from oovtranslit.oov.propose.gold import gold_spellings, gold_spellings_in_our_list
from oovtranslit.oov.propose.names import names
from oovtranslit.oov.propose.ordinary_words import meanings, romanisations
from oovtranslit.oov.propose.spellings import (
    glossary_spellings,
    plain_spellings,
    spellings,
    surveyed_spellings,
    table_entries,
)
from oovtranslit.oov.render.chances import note_chances
from oovtranslit.oov.render.choices import (
    choose_first_options,
    note_choices,
    note_dropped_words,
    note_unknown_words,
    spell_stranded_words,
    substitute_choices,
)
from oovtranslit.oov.render.class_labels import spell_labels
from oovtranslit.oov.render.conventions import keep_conventions_in_place, note_conventions
from oovtranslit.oov.render.mended import note_mended_words
from oovtranslit.oov.render.numbers import keep_numbers
from oovtranslit.oov.render.one_spelling import vote_on_spellings
from oovtranslit.oov.render.quotes import keep_quotes_around_their_words
from oovtranslit.oov.render.tags import keep_tags_around_their_words
from oovtranslit.oov.select.tagged import (
    survey_tagged_words,
    surveyed_words,
    tag,
    tag_unlisted_unknown_words,
    tagged_words,
)
from oovtranslit.oov.select.unknown import unknown_words
from oovtranslit.oov.tuning import Tuning

READINGS = BestReadings(
    [
        unknown_word,
        tagged_name,
        introduced_name,
        listed_place,
        parted_name,
        letter_names,
        known_surname,
        doubtful_entry,
    ]
)

TABLE = {
    # The first pass: unknown words stay in Arabic.
    "baseline": Method(encode=FirstPass(), render=[note_unknown_words]),
    # Dropping them raises BLEU without helping a reader, so it is the second baseline.
    "drop": Method(encode=DropUnknown(), render=[note_dropped_words]),
    # Kashani 2007, method 1.
    "tagged-markup": Method(
        prepare=[tag],
        select=[tagged_words],
        propose=[spellings],
        encode=Markup("inclusive"),
        render=[note_choices],
        defaults=Tuning(name_threshold=0.05),
        tunable=("alpha", "top_probability", "name_threshold", "nbest"),
    ),
    # Kashani 2007, method 2.
    "tagged-table": Method(
        survey=survey_tagged_words,
        select=[surveyed_words],
        propose=[surveyed_spellings],
        encode=SecondTable(),
        render=[note_choices],
        defaults=Tuning(alpha=1.0, table_weight=0.5, name_threshold=0.1),
        tunable=("table_weight", "top_probability", "name_threshold", "nbest"),
    ),
    # Kashani 2007, method 3.
    "replace": Method(
        select=[unknown_words],
        propose=[plain_spellings],
        encode=FirstPass(),
        render=[choose_first_options, substitute_choices],
    ),
    # Kashani 2007, method 4.
    "markup": Method(
        select=[unknown_words],
        propose=[spellings],
        encode=Markup("exclusive"),
        render=[note_choices],
        defaults=Tuning(nbest=5),
        tunable=("alpha", "nbest"),
    ),
    # Lee 2014, with the class label in place of the word.
    "name-class": Method(
        prepare=[tag],
        select=[tagged_words, unknown_words],
        propose=[plain_spellings],
        encode=ClassLabels(),
        render=[spell_labels],
        defaults=Tuning(name_threshold=0.99),
        tunable=("name_threshold",),
    ),
    # Lee 2014, with the class label beside the word.
    "confusion": Method(
        prepare=[tag],
        select=[tagged_words, unknown_words],
        propose=[plain_spellings],
        encode=ConfusionNetwork(),
        render=[spell_labels],
        defaults=Tuning(name_threshold=0.1, table_weight=0.2),
        tunable=("name_threshold", "table_weight"),
        obstacle=lambda decoder: decoder.obstacle_to_networks(),
    ),
    # One model decides what each doubtful word is, and each kind is mended in its own way.
    "auto": Method(
        cut=split_off_margins,
        mend=[protect_pieces, settle_conventions, mend_typing],
        prepare=[tag, tag_unlisted_unknown_words, restore_prepositions],
        select=[READINGS],
        propose=[glossary_spellings, names, meanings, romanisations, table_entries],
        encode=Protecting(Markup("inclusive")),
        render=[
            note_choices,
            spell_stranded_words,
            keep_numbers,
            keep_conventions_in_place,
            keep_quotes_around_their_words,
            keep_tags_around_their_words,
        ],
        revise=[vote_on_spellings, note_mended_words, note_conventions, note_chances],
        fit=fitted_to_syntax,
        defaults=Tuning(alpha=5.0, nbest=20, name_threshold=0.001),
        tunable=("alpha", "nbest", "name_threshold"),
        uses_processes=True,
    ),
    # The upper bounds: gold names are marked up, and all other unknown words stay.
    "oracle-list": Method(
        select=[unknown_words],
        propose=[gold_spellings_in_our_list],
        encode=Markup("exclusive"),
        render=[note_choices],
    ),
    "oracle": Method(
        select=[unknown_words],
        propose=[gold_spellings],
        encode=Markup("exclusive"),
        render=[note_choices],
    ),
}
