"""Text that a sheet has in a column of names, and that is no name. The words are model-written.

Most Arabic names are ordinary words too, so a dictionary cannot tell them from labels. But the
language of forms is small: headings, totals, and what is typed for a missing name.
"""

import re
from functools import lru_cache

from oovtranslit.files.damage.letters import plain
from oovtranslit.files.damage.words import frequency
from oovtranslit.text.folding import fold
from oovtranslit.text.ordinals import ROMAN_OF_ORDINAL

_WORD = re.compile(r"[^\W\d_]+|\d+")
_ARTICLE = re.compile("^(?:[وب]?ال|لل)(?=..)")
_MAY_BE_A_TOTAL = re.compile("(?i)tota|جـ*م|مـ*ج")  # far quicker than finding the words
_GIVEN_NAME_OR_NAMES = fold("أسماء")
_COMMON_WORD = 1e-5


def _words(text: str) -> list[str]:
    """Folded and without the article. أسماء is also a woman's name, so الأسماء keeps it."""
    spaced = re.sub("(?<=[a-z])(?=Name)", " ", text)
    words = _WORD.findall(" ".join(map(fold, spaced.split())))
    return [w if w.endswith(_GIVEN_NAME_OR_NAMES) else _ARTICLE.sub("", w) for w in words]


def _vocabulary(*texts: str) -> frozenset[str]:
    return frozenset(word for text in texts for word in _words(text))


# A cell that starts with one of these is a label, whatever follows.
_TOTALS = _vocabulary("إجمالي مجموع إجماليات مجاميع total totals subtotal totaux")
_NAMING = _vocabulary("اسم الأسماء بأسماء name names surname firstname lastname fullname prénom")
_OPENERS = _vocabulary(
    "توقيع إمضاء ملاحظة ملاحظات ملحوظة تنبيه عدد كشف قائمة يعتمد يرجى انظر يتم سيتم",
    "بدون signature signed remarks",
)
# These are labels alone, or among the words of the next two lists.
_HEADINGS = _vocabulary(
    "لقب كنية شهرة عائلة رقم تسلسل مسلسل جنسية جنس تاريخ عنوان وظيفة مهنة جوال هوية بيانات",
    "درجة تقدير حالة نوع طلاب طالبات تلاميذ موظف موظفة موظفون موظفين موظفات",
    "ذكور إناث بنين مشاركون مشاركين متقدم متقدمون مستفيد مستفيدون ناجحون راسبون",
    "nom noms first middle last given family number nationality gender date address",
    "student students employee employees staff participants guests father mother grandfather",
)
_STAND_INS = _vocabulary(
    "مجهول مجهولة شاغر شاغرة فارغ فارغة مفقود مفقودة محذوف محذوفة ملغى ملغي ملغاة مكرر مكررة",
    "منسحب منسحبة منقول منقولة متوفى متوفاة محجوز نفسه نفسها أعلاه أدناه سابقه لاحقا لايوجد لاشيء",
    "انتظار يوجد يحدد ينطبق غياب آخرون أخرى متوسط معدل نسبة جملة",
    "none unknown unnamed anonymous vacant empty blank missing deleted cancelled canceled absent",
    "pending reserved withdrawn deceased duplicate ditto idem tbd tba tbc",
    "null undefined unspecified",
    "unassigned unavailable available applicable provided specified known stated listed recorded",
    "above below other others average note notes inconnu inconnue aucun aucune néant",
)
# Each of these may be a name or start one. Two together are a label.
_SECTIONS = _vocabulary(
    "صف فصل شعبة قسم مجموعة فرقة مرحلة مستوى دفعة لجنة فئة صفحة إدارة فرع مدرسة كلية وزارة",
    "مدير مديرة رئيس وكيل مشرف مشرفة class grade section group department page level team",
)
_COMPANIONS = _vocabulary(
    "طالب طالبة تلميذ معلم معلمة عميل مريض أب أم جد والد والدة ولي أمر زوج زوجة قبيلة أسرة شخصي",
    "أخير أوسط كلي فرعي عام نهائي كامل عربية إنجليزية لاتينية لغة ميلاد ابتدائي إعدادي ثانوي",
    "رباعي ثلاثي طلبة هاتف بيان بنون بنات رجال نساء مشارك اعتماد له لها لديه لديها هناك",
    "ليس ليست لا غير بلا قيد تحت نفس كما سبق سابق شيء أحد بعد",
    "معلومات مراجعة إجراء تسجيل تحديد غائب واضح",
    "no not yet applied to be determined confirmed announced same as see of the in de du s data",
    "id full arabic english second third fourth grand sub sum count overall famille père",
)
_NEGATIONS = _vocabulary("لا لم لن غير ليس")
_ORDINALS = frozenset(_ARTICLE.sub("", word) for word in ROMAN_OF_ORDINAL)
_ALL = _TOTALS | _NAMING | _OPENERS | _HEADINGS | _STAND_INS | _SECTIONS | _COMPANIONS | _ORDINALS
_ADDRESS_OR_CODE = re.compile(r"\S*(?:\w@\w|://)\S*|www\.\S+|[A-Za-z]{0,3}[-_ /]?\d[\dA-Z/_-]*")


@lru_cache(4096)
def is_label(cell: str) -> bool:
    """A heading, a total, a stand-in for a name, a remark, an address or a code."""
    words = _words(cell)
    if not words:
        return False
    if cell.endswith(":") or _ADDRESS_OR_CODE.fullmatch(cell):
        return True
    if words[0] in _TOTALS or words[0] in _OPENERS or words[0] in _NAMING or words[-1] in _NAMING:
        return True
    return _is_negated(words) or _is_of_forms(words) or _is_names_of(words)


def is_heading(cell: str) -> bool:
    words = _words(cell)
    if _NAMING.intersection(words) or _is_names_of(words):
        return _NEGATIONS.isdisjoint(words) and words[0] not in ("بدون", "بلا", "no")
    return _is_of_forms(words) and not _HEADINGS.isdisjoint(words)


def is_total(cell: str) -> bool:
    words = _words(cell) if _MAY_BE_A_TOTAL.search(cell) else []
    return bool(words) and (words[0] in _TOTALS or (words[-1] in _TOTALS and _is_of_forms(words)))


def starts_a_section(cell: str) -> bool:
    """As "قسم المحاسبة" does. So do the names of places, so it is no proof by itself."""
    words = _words(cell)
    return len(words) > 1 and (words[0] in _SECTIONS | _HEADINGS or words[-1] == "department")


def _is_of_forms(words: list[str]) -> bool:
    if not all(word in _ALL or word.isdecimal() or len(word) == 1 for word in words):
        return False
    if not _HEADINGS.isdisjoint(words) or not _STAND_INS.isdisjoint(words):
        return True
    return len(words) > 1 and sum(word in _ALL for word in words) > _SECTIONS.isdisjoint(words)


def _is_names_of(words: list[str]) -> bool:
    """أسماء الطلاب, but not أسماء الطالب."""
    return words[:1] == [_GIVEN_NAME_OR_NAMES] and not _HEADINGS.isdisjoint(words[1:2])


def _is_negated(words: list[str]) -> bool:
    """لا أعرف and غير مسجل, but not La Paz: a common verb or participle follows."""
    if len(words) < 2 or words[0] not in _NEGATIONS:
        return False
    is_inflected = words[1].startswith("م" if words[0] == "غير" else ("ي", "ت", "ا", "ن"))
    is_la = words[0] in ("لا", "ليس")
    forms = (words[1], "أ" + words[1][1:]) if words[1][0] == "ا" else words[1:2]
    return is_inflected and not (is_la and max(frequency(plain(w)) for w in forms) < _COMMON_WORD)
