"""What each paper claims, how it tested that, and the settings that come closest to its systems."""

from dataclasses import dataclass

from experiments.benchmarks.names.paper_claims.bench import Run
from experiments.benchmarks.names.paper_claims.name_files import ALL_NAMES, CMU_NAMES
from experiments.benchmarks.names.paper_claims.trials import Trial


@dataclass(frozen=True, kw_only=True)
class Claim:
    """That `first` beats `second` at top 1, or with `margin` that it is at most so far behind.

    `paper` has the paper's two accuracies, and `paper_says` its words where we lack those.
    `difference` is how our systems still differ from the paper's.
    """

    text: str
    trial: Trial
    first: Run
    second: Run
    paper: tuple[float, float] | None = None
    paper_says: str = ""
    margin: float | None = None
    difference: str = ""


# The thesis's table 6.1 and sections 4.2 and 4.3. Three times its names: the pool is slow.
KASHANI = Trial(
    title="Kashani",
    folder="names/google",
    training_pairs=4247,
    dev_pairs=273,
    seen_share=192 / 291,
    seen=576,
    unseen=297,
)
# Its test names are taken from the corpus that its filter uses, and none is in training.
ABDULJALEEL = Trial(
    title="AbdulJaleel and Larkey",
    folder="names/wikidata",
    reverse=True,
    training_pairs=37_000,
    seen_share=0.0,
    unseen=1000,
    seen=200,
    in_corpus=True,
)
NOEMAN = Trial(
    title="Noeman, Russian",
    folder="names/wikidata-russian",
    reverse=True,
    training_pairs=5977,
    dev_pairs=943,
    unseen=3000,
)
NOEMAN_CHINESE = Trial(
    title="Noeman, Chinese",
    folder="names/wikidata-chinese",
    reverse=True,
    training_pairs=31_961,
    dev_pairs=2896,
    seen=0,
)
# Its names are Iraqi, and Arab names have far more unwritten vowels than foreign ones.
LEE = Trial(
    title="Lee",
    folder="whole-names/arab-people",
    training_pairs=9737,
    dev_pairs=500,
    seen_share=448 / 500,
    seen=2000,
    unseen=800,
)
AL_ONAIZAN = Trial(
    title="Al-Onaizan and Knight",
    folder="names/google",
    seen=200,
    difference="edited single words, not newspapers' whole names with typos",
)
TRIALS = (KASHANI, ABDULJALEEL, NOEMAN, NOEMAN_CHINESE, LEE, AL_ONAIZAN)

# On dev names, these limits give the thesis's pool of about 1,000 distinct spellings.
_ONE_PHASE = Run("single-hmm", {"pool": 1800})
_TWO_PHASES = Run("two-phase", {"phase_one": 200})
_THREE_PHASES = Run("three-phase", {"phase_one": 200, "names": ALL_NAMES})
SELECTED_NGRAM = Run("selected-ngram", {"tune": False, "all_paths": True, "normalize": True})
_TUNED_NGRAM = SELECTED_NGRAM.but(tune=True)._replace(pairs=5000)  # to save time
SUBSTRING = Run("substring", {"tune": False})
_SYSTEM_4 = Run("spontaneous-vowels", {"unlink_vowels": True, "names": ALL_NAMES})
_SYSTEM_3 = _SYSTEM_4.but(alignment="ibm4")
_SPELLING = Run("spelling", {"silent": True, "names": CMU_NAMES})
_PHONETIC = _SPELLING._replace(system="phonetic")

_KASHANI_DIFFERS = "another aligner, and a far smaller list in the filter"
# On dev names it reaches about a third of the paper's accuracy, so it cannot be the same.
_FORMULA_DIFFERS = "the printed formula falls far short of the paper's accuracy"
_LEE_DIFFERS = "Moses' phrase extraction and scores, not IBM's"
_WEB_DIFFERS = "word lists in place of web counts"
_NOEMAN_DIFFERS = "our own rule selects the inventory"
_LOST = "illegible in our copy"

CLAIMS = (
    Claim(
        text="Two phases beat one",
        trial=KASHANI,
        first=_TWO_PHASES,
        second=_ONE_PHASE,
        paper=(41, 38),
        difference=_KASHANI_DIFFERS,
    ),
    Claim(
        text="The dictionary lifts top 1",
        trial=KASHANI,
        first=_THREE_PHASES,
        second=_TWO_PHASES,
        paper=(46, 41),
        difference=_KASHANI_DIFFERS,
    ),
    Claim(
        text="Selected n-grams beat unigrams",
        trial=ABDULJALEEL,
        first=SELECTED_NGRAM,
        second=SELECTED_NGRAM.but(ngrams=0),
        paper=(69.3, 53.9),
        difference=_FORMULA_DIFFERS,
    ),
    Claim(
        text="The same, with our tuned weights",
        trial=ABDULJALEEL,
        first=_TUNED_NGRAM,
        second=_TUNED_NGRAM.but(ngrams=0),
        paper=(69.3, 53.9),
        difference="tuned weights",
    ),
    # The margin is half the 95% interval of the paper's own accuracy, 69.3% of 815 names.
    Claim(
        text="500 pairs do about as well as all",
        trial=ABDULJALEEL,
        first=SELECTED_NGRAM._replace(pairs=500),
        second=SELECTED_NGRAM,
        paper_says="similar",
        margin=3.2,
        difference=_FORMULA_DIFFERS,
    ),
    Claim(
        text="Lower case beats true case",
        trial=NOEMAN,
        first=SUBSTRING,
        second=SUBSTRING.but(capitals=True),
        paper_says=_LOST,
        difference="only first letters are capitals",
    ),
    # The paper has 70.5, and says that normalising loses "around 2.5%".
    Claim(
        text="Keeping accents beats removing them",
        trial=NOEMAN,
        first=SUBSTRING.but(ngrams=0),
        second=SUBSTRING.but(ngrams=0, fold_accents=True),
        paper=(70.5, 68),
    ),
    Claim(
        text="The n-gram inventory helps",
        trial=NOEMAN,
        first=SUBSTRING,
        second=SUBSTRING.but(ngrams=0),
        paper_says=_LOST,
        difference=_NOEMAN_DIFFERS,
    ),
    Claim(
        text="Spontaneous vowels help",
        trial=LEE,
        first=_SYSTEM_3,
        second=_SYSTEM_3.but(spontaneous=False),
        paper=(89.2, 21.6),
        difference=_LEE_DIFFERS,
    ),
    Claim(
        text="All decoder features beat two",
        trial=LEE,
        first=_SYSTEM_4,
        second=_SYSTEM_4.but(all_features=False),
        paper=(90.0, 74.4),
        difference=_LEE_DIFFERS,
    ),
    Claim(
        text="Spelling beats phonetic",
        trial=AL_ONAIZAN,
        first=_SPELLING,
        second=_PHONETIC,
        paper=(52.8, 37.2),
        difference=_WEB_DIFFERS,
    ),
    Claim(
        text="The misspelling model helps phonetic",
        trial=AL_ONAIZAN,
        first=_PHONETIC,
        second=_PHONETIC.but(misspellings=False),
        paper=(37.2, 35.8),
        difference="our own weights, since the paper gives none",
    ),
    Claim(
        text="Count filtering helps spelling",
        trial=AL_ONAIZAN,
        first=_SPELLING,
        second=_SPELLING.but(filter=False),
        paper=(52.8, 50.9),
        difference=_WEB_DIFFERS,
    ),
)
