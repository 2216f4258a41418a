"""Whole names: their words, conventions and capitals.

A `Speller` finds the names in a line and applies the glossary. It hands each name to a `Grammar`,
which spells it word by word or, with the bundled models, whole:

1. Rules set aside titles, blessings, "and", initials, acronyms and regnal numbers.
2. The gate says how likely each origin is, from the words' letter n-grams, how often training saw
   them, and whether the first is an Arab given name. A given kind rules two origins out, and an
   unlikely origin is spelled with less effort or not at all.
3. In each origin, a part's candidates are its spellings in training, smoothed with the word model.
   A compound is built from its particle and its stem, and a spelling that loses or invents a
   particle such as Abd or Ben is dropped. Without a country, a name loses its article only where
   training saw it so.
4. A beam search picks a candidate for each part, and a logistic model calibrates the result.
5. The gate weighs the origins again, by how well each could spell the name, and mixes their lists.
6. If a place has that name, its English name joins the list. Its share depends on the size of the
   place, against the number of people with that name.
"""
