import random

import lemminflect
import wordfreq

from oovtranslit.oov.analyze.inflection import inflect, lemmas


def test_the_cached_forms_are_those_of_lemminflect():
    common = wordfreq.top_n_list("en", 20_000)
    for plain in [*common[:300], *random.Random(0).sample(common, 500), "", "shall", "ought"]:
        for word in (plain, plain.title(), plain.upper()):
            found = lemminflect.getAllLemmas(word)
            assert lemmas(word) == {part: forms[0] for part, forms in found.items()}
            for tag in ("NNS", "VBD", "VBN", "VBG", "VBZ"):
                forms = lemminflect.getInflection(word, tag, inflect_oov=False)
                assert inflect(word, tag) == (forms[0] if forms else word)
