"""The words that announce a name or stand inside one. The lists are model-written."""

from functools import lru_cache

from oovtranslit.text.arabic import has_arabic
from oovtranslit.text.clitics import name_splits, prefix_splits
from oovtranslit.text.folding import list_form
from oovtranslit.text.letter_names import letters_named
from oovtranslit.text.ordinals import ROMAN_OF_ORDINAL
from oovtranslit.text.titles import KINDS_OF_PLACE, TITLES


def _words(text: str, *endings: str) -> frozenset[str]:
    return frozenset(list_form(word + ending) for word in text.split() for ending in ("", *endings))


# Those that `TITLES` lacks, since English does not write them before a name.
_ROLES = _words(
    """قيصر دوق شاه خليفة فرعون حاج قس أب مطران كاردينال حاخام وزير سفير نائب سناتور حاكم محافظ عمدة
    مستشار قاضي محامي مدير متحدث ناطق مبعوث زعيم قائد مرشح عميد رائد نقيب ملازم رقيب مشير ضابط
    كابتن مفتش محقق كاتب شاعر روائي أديب صحفي صحافي إعلامي مراسل مذيع مدون ناشط باحث خبير محلل مؤرخ
    فيلسوف فنان ممثل مخرج مغني مطرب ملحن رسام مصور منتج لاعب مدرب مهاجم مدافع حارس نجم بطل طبيب
    معلم طالب مواطن طفل شاب شهيد راحل مرحوم متهم معتقل أسير زميل مدعو""",
    "ة",
)
_TITLES = _ROLES | {list_form(title).removeprefix("ال") for title in TITLES}
_KIN = _words("زوج زوجت ابن ابنت والد والدت شقيق شقيقت صديق صديقت زميل نظير نجل", "ه", "ها")
_SAYING = _words(
    """قال أضاف أكد أوضح صرح أعلن ذكر أشار كتب تابع أردف أفاد نفى اعتبر شدد حذر علق أعرب أجاب
    رد وصف طالب اتهم كشف لفت غرد أخبر سأل اعترف زعم رفض انتقد أقر""",
    "ت",
) | _words("يقول تقول يضيف تضيف يرى ترى يؤكد تؤكد يعتقد تعتقد يكتب يوضح توضح يشير يدعى تدعى")

LEADING_PARTICLES = _words("عبد أبو أبي بن ابن بنت آل ولد آيت فان فون دي دو دا ديل دير لو لا ماك")
"""A name does not end in one of these."""
CLOSING_PARTICLES = _words("الله الدين")

SETTLEMENTS = _words(
    "قرية بلدة مدينة مخيم حي ضاحية ناحية قضاء مديرية عزلة دوار مستوطنة قريتي بلدتي مدينتي قرى بلدات"
)
AREAS = _words(
    "ريف معبر ميناء مطار جبل جبال سهل صحراء واحة محلية معتمدية شارع ساحة ميدان سجن مسجد قلعة حقل"
) | {list_form(kind) for kind in KINDS_OF_PLACE}
STARTS_OF_PLACES = _words(
    """رأس دير خان أم بيت عين كفر بئر بير وادي سيدي تل بني مرسى شرم بندر مزار حفر برج قصر جسر أولاد
    خربة مجدل معرة نجع ميت منية كوم حاسي سوق باب دار أبو"""
)
"""These belong to the name: رأس الخيمة is no "head of the tent"."""
ORGANISATIONS = _words(
    """صحيفة جريدة مجلة قناة فضائية تلفزيون إذاعة راديو شبكة وكالة موقع شركة مجموعة مؤسسة بنك مصرف
    نادي فريق حركة جماعة تنظيم جبهة كتائب حزب ميليشيا ميليشيات لواء منظمة جمعية جامعة فندق مستشفى"""
)
_DIRECTIONS = _words("شمال جنوب شرق غرب", "ي") | _words("قرب الواقعة القريبة التابعة المجاورة")
_FORMS_OF_ADDRESS = _words("السيد السيدة الآنسة الدكتور الدكتورة الأستاذ الشيخ المهندس")

_WITH_ANY_PREFIX = {
    "title": _TITLES | _KIN,
    "saying": _SAYING,
    "leading": LEADING_PARTICLES,
    "closing": CLOSING_PARTICLES,
}
# With the article, as in القرية, these are followed by no name.
_WITHOUT_ARTICLE = {
    "settlement": SETTLEMENTS,
    "area": AREAS,
    "organisation": ORGANISATIONS,
    "place_start": STARTS_OF_PLACES,
}
KIND_AFTER = {"settlement": "place", "area": "place", "organisation": "organisation"}
"""The cues that are translated, and the kind of name that follows each."""


@lru_cache(20_000)
def cues_of(word: str) -> dict[str, str]:
    """The classes of a word, each with the word's stem in list form."""
    word = list_form(word)
    cues: dict[str, str] = {}
    for classes, splits in ((_WITH_ANY_PREFIX, prefix_splits), (_WITHOUT_ARTICLE, name_splits)):
        for _, stem in splits(word):
            cues |= {name: stem for name, members in classes.items() if stem in members}
    if word in ROMAN_OF_ORDINAL:
        cues["ordinal"] = word
    if has_arabic(word) and letters_named(word):
        cues["letter"] = word
    return cues


def is_form_of_address(word: str) -> bool:
    """Unlike other titles, these are hardly ever followed by anything but a name."""
    return any(stem in _FORMS_OF_ADDRESS for _, stem in name_splits(list_form(word)))


@lru_cache(20_000)
def locates_a_place(word: str) -> bool:
    """Whether it can start to say where a place lies, as شمال and بمحافظة can."""
    is_direction = any(stem in _DIRECTIONS for _, stem in name_splits(list_form(word)))
    return is_direction or not {"settlement", "area"}.isdisjoint(cues_of(word))


def introduces_a_person(word: str) -> bool:
    return not {"title", "saying"}.isdisjoint(cues_of(word))
