"""Words that tend to stand before a person's name, or inside one. The lists are model-written."""

from oovtranslit.oov.select.name_words import list_form
from oovtranslit.text.clitics import prefix_splits


def _in_list_form(text: str) -> frozenset[str]:
    return frozenset(map(list_form, text.split()))


def _with_endings(text: str, *endings: str) -> frozenset[str]:
    return frozenset(list_form(word + ending) for word in text.split() for ending in ("", *endings))


RULERS = _with_endings("ملك إمبراطور امبراطور سلطان قيصر أمير دوق بابا شاه خليفة فرعون", "ة")
_TITLES = RULERS | _with_endings(
    """سيد آنس دكتور أستاذ بروفيسور بروفسور مهندس شيخ حاج إمام قس أب مطران كاردينال حاخام سير لورد
    رئيس وزير سفير نائب سيناتور سناتور حاكم محافظ عمدة مستشار قاضي محامي مدير متحدث ناطق مبعوث
    زعيم قائد مرشح جنرال لواء عميد عقيد رائد نقيب ملازم رقيب مشير ضابط كابتن مفتش محقق
    كاتب شاعر روائي أديب صحفي صحافي إعلامي مراسل مذيع مدون ناشط باحث خبير محلل مؤرخ فيلسوف
    فنان ممثل مخرج مغني مطرب ملحن رسام مصور منتج لاعب مدرب مهاجم مدافع حارس نجم بطل
    طبيب معلم طالب مواطن طفل شاب شهيد راحل مرحوم متهم معتقل أسير زميل مدعو""",
    "ة",
)
HONORIFICS = _with_endings("السيد الآنس الدكتور الأستاذ الشيخ الحاج", "ة")
_KIN = _with_endings("زوج زوجت ابن ابنت والد والدت شقيق شقيقت صديق صديقت زميل نظير نجل", "ه", "ها")
_SAYING = _with_endings(
    """قال أضاف أكد أوضح صرح أعلن ذكر أشار كتب تابع أردف أفاد نفى اعتبر شدد حذر علق أعرب أجاب
    رد وصف طالب اتهم كشف لفت غرد أخبر سأل اعترف زعم رفض انتقد أقر""",
    "ت",
) | _in_list_form("يقول تقول يضيف تضيف يرى ترى يؤكد تؤكد يعتقد تعتقد يكتب يوضح توضح يشير يدعى تدعى")

LEADING_PARTICLES = _in_list_form(
    "عبد أبو بن ابن بنت آل ولد آيت فان فون دي دو دا ديل دير لو لا ماك"
)
"""A name does not end in one of these."""
CLOSING_PARTICLES = _in_list_form("الله الدين")
ORDINALS = _with_endings(
    "الأول الثاني الثالث الرابع الخامس السادس السابع الثامن التاسع العاشر", "ة"
)
ORDINALS |= _in_list_form("الأولى الحادي")
TEENS = _in_list_form("عشر عشرة")
LETTER_NAMES = _in_list_form("إيه بي سي دي إف جي جيه إتش كيه إل إم كيو آر إس تي دبليو إكس زد آي")
"""Those that no sentence ends in, so that a dot after one marks an initial."""

_CLASSES = {
    "title": _TITLES | _KIN,
    "saying": _SAYING,
    "leading": LEADING_PARTICLES,
    "closing": CLOSING_PARTICLES,
    "ordinal": ORDINALS,
}
_ALL_CUES = frozenset().union(*_CLASSES.values())


def stems(word: str) -> set[str]:
    """A word in list form, with and without each prefix that it may have."""
    return {stem for _, stem in prefix_splits(word)}


def cues_of(word: str) -> list[str]:
    """The classes of a word in list form."""
    forms = stems(word)
    if _ALL_CUES.isdisjoint(forms):
        return []
    return [name for name, members in _CLASSES.items() if not members.isdisjoint(forms)]


def introduces_a_person(word: str) -> bool:
    """Whether a word in list form is a title or a verb of saying."""
    return not {"title", "saying"}.isdisjoint(cues_of(word))


def is_definite_title(word: str) -> bool:
    """After الطبيب, a bare كريم is a name. After طبيب, it is an adjective."""
    splits = prefix_splits(word)
    return any(stem in (_TITLES if prefix.article else _KIN) for prefix, stem in splits)


def is_verb_of_saying(word: str) -> bool:
    return not _SAYING.isdisjoint(stems(word))
