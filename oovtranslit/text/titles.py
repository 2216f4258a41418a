"""The words around a name that are no names themselves. Most are translated."""

TITLES = {
    "الدكتور": "Dr.",
    "الدكتورة": "Dr.",
    "دكتور": "Dr.",
    "دكتورة": "Dr.",
    "البروفيسور": "Professor",
    "البروفسور": "Professor",
    "الأستاذ": "Professor",
    "الأستاذة": "Professor",
    "المهندس": "Eng.",
    "المهندسة": "Eng.",
    "مهندس": "Eng.",
    "مهندسة": "Eng.",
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

LINEAGE = ("بن", "ابن", "بنت", "ولد", "bin", "ibn", "bint", "ould")
"""They stand between a child's name and the father's, and are transliterated with them."""

SHORT_TITLES: dict[tuple[str, ...], str] = {
    **{("ا.", end): "Prof. Dr." for end in ("د", "د.", "د/")},
    ("د.", "م/"): "Dr. Eng.",
    **{(letter,): "Dr." for letter in ("د", "د.", "د/")},
    ("م/",): "Eng.",
    ("ا/",): "Mr./Ms.",
    ("ش/",): "Sheikh",
}
"""Without hamzas. A slash tells a title from an initial."""

ALSO_NAMES = ("Mr.", "Mrs.", "Miss")
"""The Arabic of these is also a name: of people (El-Sayed), and of places (Sayyida Zaynab)."""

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
