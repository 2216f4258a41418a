"""The blessings that Arabic writes after a name, with their English. The list is model-written."""

from collections.abc import Sequence

from oovtranslit.text.arabic import normalize

# {} stands for the pronoun, in both languages.
_FORMS = {
    "may God have mercy on {}": (
        *("رحم{} الله", "يرحم{} الله", "الله يرحم{}", "رحمة الله علي{}", "رحمه الله علي{}"),
        *("علي{} رحمة الله", "تغمد{} الله برحمته", "تغمد{} الله بواسع رحمته"),
    ),
    "may God protect {}": (
        *("حفظ{} الله", "يحفظ{} الله", "الله يحفظ{}", "رعا{} الله", "سلم{} الله"),
        *("حفظ{} الله ورعا{}", "حما{} الله"),
    ),
    "may God be pleased with {}": ("رضي الله عن{}", "رضي الله تعالى عن{}", "رضوان الله علي{}"),
    "may God forgive {}": ("غفر الله ل{}", "عفا الله عن{}"),
    "may God support {}": ("أيد{} الله", "نصر{} الله", "نصر{} الله وأيد{}", "أعز{} الله"),
    "may God grant {} success": ("وفق{} الله",),
    "may God grant {} long life": ("أطال الله عمر{}", "أطال الله في عمر{}", "أطال الله بقاء{}"),
    "may God grant {} rest": ("طيب الله ثرا{}",),
    "may God honour {}": ("كرم الله وجه{}",),
    "may God preserve {}": ("دام ظل{}", "أدام{} الله"),
    "may God sanctify {}": ("قدس سر{}", "قدس الله سر{}", "قدس الله روح{}"),
    "peace be upon {}": (
        *("علي{} السلام", "علي{} الصلاة والسلام", "سلام الله علي{}", "صلى الله علي{} وسلم"),
        *("صلى الله علي{} وآل{}", "صلى الله علي{} وآل{} وسلم"),
    ),
}
_PRONOUNS = {"ه": "him", "ها": "her", "هما": "them", "هم": "them", "هن": "them"}

# A final ة is not folded: رحمة الله is the name Rahmatullah, and رحمه الله the blessing.
BLESSINGS = {
    tuple(normalize(arabic.replace("{}", suffix) + ending).split()): english.format(pronoun)
    for english, forms in _FORMS.items()
    for arabic in forms
    for suffix, pronoun in _PRONOUNS.items()
    for ending in (("", " تعالى") if arabic.endswith("الله") else ("",))
}
"""By their words, as `normalize` gives them."""

_FIRST_WORDS = {words[0] for words in BLESSINGS}
_MOST_WORDS = max(map(len, BLESSINGS))


def blessing_at(words: Sequence[str], start: int) -> tuple[int, str] | None:
    """The end and the English of the longest blessing that starts at `start`, if there is one."""
    if normalize(words[start]) not in _FIRST_WORDS:
        return None
    following = tuple(map(normalize, words[start : start + _MOST_WORDS]))
    for length in range(len(following), 1, -1):
        if english := BLESSINGS.get(following[:length]):
            return start + length, english
    return None
