"""The words around a name that are translated, not transliterated."""

from oovtranslit.transliterators.names.parts import fold

TITLES = {
    "الدكتور": "Dr.",
    "الدكتورة": "Dr.",
    "دكتور": "Dr.",
    "دكتورة": "Dr.",
    "البروفيسور": "Professor",
    "البروفسور": "Professor",
    "الأستاذ": "Professor",
    "المهندس": "Eng.",
    "السيد": "Mr.",
    "السيدة": "Mrs.",
    "الآنسة": "Miss",
    "الملك": "King",
    "الملكة": "Queen",
    "الأمير": "Prince",
    "الأميرة": "Princess",
    "الإمبراطور": "Emperor",
    "الإمبراطورة": "Empress",
    "السلطان": "Sultan",
    "الشيخ": "Sheikh",
    "الشيخة": "Sheikha",
    "الإمام": "Imam",
    "آية الله": "Ayatollah",
    "البابا": "Pope",
    "القديس": "Saint",
    "القديسة": "Saint",
    "الرئيس": "President",
    "الرئيسة": "President",
    "السيناتور": "Senator",
    "الجنرال": "General",
    "اللواء": "Major General",
    "العقيد": "Colonel",
    "اللورد": "Lord",
    "السير": "Sir",
}
"""They count only before a name. The first Arabic of each English title is the one written."""

SHORT_TITLES = {("أ.", "د."): "Prof. Dr.", ("ا.", "د."): "Prof. Dr.", ("د.",): "Dr."}

BEFORE_A_PLACE = {
    "من": "of",
    "ملك": "King of",
    "ملكة": "Queen of",
    "أمير": "Prince of",
    "أميرة": "Princess of",
    "دوق": "Duke of",
}

KINDS_OF_PLACE = {
    "مقاطعة": {"{} County": 0.6, "{} Province": 0.25, "{} District": 0.15},
    "محافظة": {"{} Governorate": 0.55, "{} Province": 0.35, "{} Prefecture": 0.1},
    "ولاية": {"{} State": 0.5, "{} Province": 0.5},
    "منطقة": {"{} Region": 0.8, "{} District": 0.2},
    "إقليم": {"{} Region": 0.6, "{} Province": 0.4},
    "مدينة": {"{} City": 1.0},
    "بلدية": {"{} Municipality": 1.0},
    "جزيرة": {"{} Island": 1.0},
    "جزر": {"{} Islands": 1.0},
    "نهر": {"{} River": 1.0},
    "بحيرة": {"Lake {}": 1.0},
}
"""The English for each, with its share."""

KINDS_AFTER_A_PLACE = {
    "county": "مقاطعة",
    "parish": "مقاطعة",
    "province": "ولاية",
    "district": "مقاطعة",
    "governorate": "محافظة",
    "prefecture": "محافظة",
    "region": "منطقة",
    "municipality": "بلدية",
    "island": "جزيرة",
    "islands": "جزر",
    "river": "نهر",
}
"""Arabic has them before the name. City is mostly spelled as part of it."""

_UNITS = ("الأول", "الثاني", "الثالث", "الرابع", "الخامس", "السادس", "السابع", "الثامن", "التاسع")
_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_HIGHEST_NUMBER = 29


def roman(number: int) -> str:
    return "X" * (number // 10) + _ROMAN_UNITS[number % 10]


def ordinal(number: int, *, feminine: bool = False) -> str:
    """A regnal number in Arabic."""
    ending = "ة" if feminine else ""
    tens, units = divmod(number, 10)
    if number == 1:
        return "الأولى" if feminine else "الأول"
    if units == 0:
        return f"العاشر{ending}" if tens == 1 else "العشرون"
    unit = ("الحادي" if units == 1 else _UNITS[units - 1]) + ending
    return (unit, f"{unit} عشر{ending}", f"{unit} والعشرون")[tens]


NUMBER_OF_ROMAN = {roman(number): number for number in range(1, _HIGHEST_NUMBER + 1)}
ROMAN_OF_ORDINAL = {
    fold(form): numeral
    for numeral, number in NUMBER_OF_ROMAN.items()
    for written in (ordinal(number), ordinal(number, feminine=True))
    for form in (written, written.replace("عشرون", "عشرين"))
}
